/** Our plots in programs that we did not write: librsvg, Python's XML parser and Pillow. */

import { execFileSync, spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { openTerminal } from '../support/terminal.ts';

const PYTHON = '/usr/bin/python3';
const isEquipped = [
  ['rsvg-convert', ['--version']],
  [PYTHON, ['-c', 'import PIL, numpy']],
].every((command) => spawnSync(...command).status === 0);

const NAME = '<b>R&D "1" ]]> ξ';

/** The solution's height at x = 0.1, 0.6, 0.8 and 0.95, in pixels, where its colour is found. */
const INSPECTION = `
import json, numpy, xml.etree.ElementTree as xml
from PIL import Image
page = xml.parse('a.svg').getroot()
frame = page.find('{*}g/{*}rect')
box = {key: float(frame.get(key)) for key in ('x', 'y', 'width', 'height')}
def heights(file):
    pixels = numpy.asarray(Image.open(file).convert('RGB')).astype(int)
    scale = pixels.shape[1] / 340
    plot = pixels[round(box['y'] * scale):round((box['y'] + box['height']) * scale)]
    columns = [plot[:, round((box['x'] + x * box['width']) * scale)] for x in (0.1, 0.6, 0.8, 0.95)]
    return [numpy.flatnonzero(column[:, 2] - column[:, 0] > 100).mean() for column in columns]
print(json.dumps(dict(title=page.findtext('{*}title'), ours=heights('a.png'), theirs=heights('b.png'))))`;

test.skipIf(!isEquipped)('the SVG and the PNG of Sod’s tube show its four plateaus', async () => {
  const { run, folder } = openTerminal();
  await run('run', 'sod', '--set', `name=${NAME}`, '--out', 'a.svg');
  await run('export', '1', '--out', 'a.png');
  const outside = (...command) => execFileSync(...command, { cwd: folder, encoding: 'utf8' });
  outside('rsvg-convert', ['--dpi-x=300', '--dpi-y=300', '--output=b.png', 'a.svg']);
  const { title, ...pictures } = JSON.parse(outside(PYTHON, ['-c', INSPECTION]));

  expect(title).toBe(NAME);
  for (const heights of Object.values(pictures)) {
    const densities = heights.map(
      (y) => 1 - (0.875 * (y - heights[0])) / (heights[3] - heights[0]),
    );
    expect(densities).toEqual([1, 0.42632, 0.26557, 0.125].map((rho) => expect.closeTo(rho, 2)));
  }
});

test.each([
  ['--time=0'],
  ['--range=0,0.1'],
  ['--range=0.85,0.85000001'],
  ['--range=0.9,5', '--layout=space-time'],
])('a plot with %s, whose lines may all be out of sight, is drawn', async (...flags) => {
  const { status, err } = await openTerminal().run('run', 'sod', '--out=a.png', ...flags);
  expect([status, err]).toEqual([0, '']);
});
