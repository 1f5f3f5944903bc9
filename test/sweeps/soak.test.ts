import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import cards from '../../resources/examples/gallery/index.json' with { type: 'json' };
import { chooseBackend } from '../../src/native/choice.ts';
import { liveMemories } from '../support/soak/resources.ts';
import { workspaceFolder } from '../support/workspaces.ts';

// Under this limit, in KiB, Node has room for as many WebAssembly memories as Electron: about 128.
const ELECTRON_LIMIT = 1_107_296_256;

/** `npm run test:soak` takes the full plan. */
const PLAN =
  import.meta.env.MODE === 'full'
    ? { rounds: 10, previews: 1000, studyRuns: 300, examples: cards.map(({ name }) => name) }
    : { rounds: 3, previews: 120, studyRuns: 102, examples: ['laboratory-tube'] };

async function soak(kernel) {
  const plan = JSON.stringify({ ...PLAN, databaseFile: workspaceFolder().path('runs.db') });
  const session = promisify(execFile)(
    'sh',
    [
      '-c',
      `ulimit -v ${ELECTRON_LIMIT} && exec "$@"`,
      'sh',
      process.execPath,
      'test/support/soak/session.ts',
      plan,
    ],
    { env: { ...process.env, SHOCKGRID_KERNEL: kernel } },
  );
  // The peak is watched from here, so that watching takes none of the session's memory.
  let mostMemories = 0;
  const watch = () => (mostMemories = Math.max(mostMemories, liveMemories(session.child.pid)));
  const watching = setInterval(watch, 100);
  session.child.on('exit', () => clearInterval(watching));
  const lines = (await session).stdout.trim().split('\n');
  return { rounds: lines.map((line) => JSON.parse(line)), mostMemories };
}

test.runIf(process.platform === 'linux').each([...new Set([chooseBackend().name, 'wasm'])])(
  'a long session on %s and 128 cores fits in Electron’s address space, and does not grow',
  async (kernel) => {
    const { rounds, mostMemories } = await soak(kernel);
    console.table(rounds);
    console.log(`At most ${mostMemories} memories were alive at once.`);
    const [first, last] = [rounds[0], rounds.at(-1)];
    expect(last).toMatchObject({ round: PLAN.rounds, studied: PLAN.studyRuns, kernels: [kernel] });
    expect(first.solvers).toBeGreaterThanOrEqual(16);
    // The count includes what each solver has reserved, so it cannot pass by counting nothing.
    expect(first.memories).toBeGreaterThan(2 * first.solvers);
    expect(mostMemories).toBeLessThanOrEqual(128);
    const mostOf = (figure) => Math.max(...rounds.map((round) => round[figure] ?? 0));
    for (const figure of ['memories', 'retainedMB', 'openFiles', 'threads'])
      expect(mostOf(figure), figure).toBeLessThan(1.15 * first[figure]);
    // The rest of what is resident is garbage, which each thread lets gather between two collections.
    expect(mostOf('residentMB')).toBeLessThan(2.5 * first.retainedMB);
  },
  3_600_000,
);
