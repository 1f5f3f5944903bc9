import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';

const DOTS_PER_INCH = 300;
/** SVG has 96 pixels to an inch. */
const ZOOM = DOTS_PER_INCH / 96;
/** The font comes with the program, since a cluster may have none. */
const SCRIPTS = ['latin', 'latin-ext', 'greek', 'cyrillic', 'vietnamese'];

const installed = (file: string): Buffer =>
  readFileSync(createRequire(import.meta.url).resolve(file));

let started: Promise<void> | undefined;

export async function pngOf(svg: string): Promise<Uint8Array> {
  await (started ??= initWasm(installed('@resvg/resvg-wasm/index_bg.wasm')));
  const fontBuffers = SCRIPTS.map((script) =>
    installed(`@fontsource-variable/inter/files/inter-${script}-wght-normal.woff2`),
  );
  const drawing = new Resvg(svg, {
    dpi: 96,
    fitTo: { mode: 'zoom', value: ZOOM },
    font: { fontBuffers },
  });
  const image = drawing.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    drawing.free();
  }
}
