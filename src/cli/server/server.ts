import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '../../core/base/input-error.ts';
import { LIMITS } from '../../core/base/limits.ts';
import { fromWire, toWire } from '../../core/formats/wire.ts';
import { answer, answering, type Answer } from '../../workspace/api/index.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { admittedPath } from './admission.ts';
import { readPages } from './pages.ts';
import { download, upload } from './transfers.ts';

export interface Serving {
  /** With the token. */
  url: string;
  close(): void;
}

const LINGER_MS = 1000;

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

function send(
  response: ServerResponse,
  status: number,
  body: string | Buffer,
  type = 'text/plain',
): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': type }).end(body);
}

/** Hanging up on a client that is still sending may cost it the answer, so it gets a moment to read. */
async function refuseUnread(response: ServerResponse, status: number, text: string): Promise<void> {
  const framing = { 'Content-Length': Buffer.byteLength(text), Connection: 'close' };
  response.writeHead(status, { ...HEADERS, ...framing, 'Content-Type': 'text/plain' }).write(text);
  await setTimeout(LINGER_MS, undefined, { ref: false });
}

function streamEvents(workspace: Workspace, response: ServerResponse): void {
  response.writeHead(200, { ...HEADERS, 'Content-Type': 'text/event-stream' }).flushHeaders();
  response.on(
    'close',
    workspace.subscribe((event) => response.write(`data: ${toWire(event)}\n\n`)),
  );
}

/** A call of the API, an archive to import, or a request for a file, which is then sent at once. */
async function carryOut(
  workspace: Workspace,
  path: string,
  request: IncomingMessage,
  response: ServerResponse,
  uploadLimit: number,
): Promise<Answer | void> {
  const [, route, name] = /^([^/]*)\/?(.*)$/.exec(path) ?? [];
  if (route === 'import') {
    const reply = await answering(() =>
      upload(workspace, decodeURIComponent(name), request, uploadLimit),
    );
    if (request.readableEnded || 'value' in reply) return reply;
    return 'refusal' in reply
      ? refuseUnread(response, 413, reply.refusal.reason)
      : refuseUnread(response, 500, reply.fault);
  }
  if (route !== 'api' && route !== 'export') return send(response, 404, 'Not found.');
  if (!(Number(request.headers['content-length']) <= LIMITS.fileBytes))
    return refuseUnread(
      response,
      413,
      `A request must state its length, of at most ${LIMITS.fileBytes / 1e6} MB.`,
    );
  const argument = fromWire(await text(request));
  if (route === 'api') return answer(workspace, name, argument);
  const headers = { ...HEADERS, 'Content-Type': 'application/octet-stream' };
  return answering(() =>
    download(workspace, argument, (file) => pipeline(file, response.writeHead(200, headers))),
  );
}

/** Offers the renderer in `folder`, and the workspace's API, on loopback. Port 0 takes a free one. */
export async function startServer(
  workspace: Workspace,
  folder: string,
  port: number,
  uploadLimit: number = LIMITS.uploadBytes,
): Promise<Serving> {
  const pages = readPages(folder);
  const token = randomBytes(24).toString('base64url');

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = admittedPath(request, token);
    if (path === undefined)
      return send(response, 403, 'Open the address that "shockgrid serve" printed.');
    if (request.method === 'POST') {
      const reply = await carryOut(workspace, path, request, response, uploadLimit);
      if (response.headersSent) return void response.end();
      return send(response, 200, toWire(reply), 'application/json');
    }
    if (path === 'events') return streamEvents(workspace, response);
    const page = pages.get(path);
    return page ? send(response, 200, page.body, page.type) : send(response, 404, 'Not found.');
  }

  const server = createServer((request, response) => {
    respond(request, response).catch(() => send(response, 400, 'The request cannot be read.'));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch(
    (error: NodeJS.ErrnoException) => {
      throw new InputError(
        `${port} ${error.code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${error.code})`}; choose another.`,
        '--port',
      );
    },
  );
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    close: () => server.close().closeAllConnections(),
  };
}
