import { expect, test } from 'vitest';
import { meshFaces } from '../../src/core/mesh/build.ts';
import { meshQuality } from '../../src/core/mesh/quality.ts';
import {
  button,
  choose,
  choosePreset,
  colouredPixels,
  drag,
  dragHandle,
  enter,
  field,
  plot,
  pointIn,
  settled,
} from './gestures.ts';
import { startElectron } from './hosts.ts';
import { eventually, expectAccessible, openSession } from './session.ts';

const qualityOf = (mesh) => meshQuality(meshFaces(mesh, [0, 1]));

async function openDesign(preset) {
  const session = await openSession(startElectron);
  await choosePreset(session.page, preset);
  return {
    ...session,
    meshWhen: async (check) => (await session.draftWhen(({ mesh }) => check(mesh))).mesh,
  };
}

test('handles are dragged, added, typed, nudged and deleted, and each step is undone', async () => {
  const { page, meshWhen } = await openDesign('sod');
  await dragHandle(page, 2, 0.7, 0.3);
  const dragged = await meshWhen(({ type }) => type === 'curve');
  expect(dragged.points[1][0]).toBeLessThan(dragged.points[2][0]);
  await page.keyboard.press('ControlOrMeta+z');
  await meshWhen(({ type }) => type === 'random');
  await page.keyboard.press('ControlOrMeta+Shift+z');
  expect(await meshWhen(({ type }) => type === 'curve')).toEqual(dragged);

  await settled(page);
  await page.mouse.dblclick(...(await pointIn(plot(page, 'Cell widths'), 0.88, 0.1)));
  await meshWhen(({ points }) => points.length === 6);
  await enter(page, 'at x', '9/10');
  await enter(page, 'relative width', 2);
  await button(page, 'Handle 5').press('ArrowUp');
  await meshWhen(({ points }) => points[4].join() === '0.9,2.2');
  await expectAccessible(page);
  await button(page, 'Handle 5').press('Delete');
  await page.keyboard.press('Delete');
  await settled(page);
  expect(await plot(page, 'Handles').getByRole('button').count()).toBe(5);
  expect(await meshWhen(({ points }) => points.length === 5)).toEqual(dragged);
});

test('a layer is typed by its widths, counts its cells, and is mirrored as a layer', async () => {
  const { page, meshWhen } = await openDesign('sod');
  await field(page, 'Type').selectOption('layer');
  await page.getByText('200 cells. Widths grow').waitFor();
  await field(page, 'First width').fill('0.002');
  await field(page, 'Ratio').fill('1.1');
  await field(page, 'Largest width').fill('0.001');
  await page.getByText('Must be at least the first width').first().waitFor();
  await field(page, 'Largest width').fill('0.02');
  await field(page, 'Finest at').selectOption('position');
  await field(page, 'Position').fill('0.25');
  await button(page, 'Mirror').click();
  const mesh = await meshWhen(({ at }) => at === 0.75);
  expect(mesh).toEqual({ type: 'layer', firstWidth: 0.002, ratio: 1.1, maxWidth: 0.02, at: 0.75 });
  await page.getByText(`${qualityOf(mesh).cells} cells. Widths grow`).waitFor();
  await expectAccessible(page);
});

test('the brush, single faces, smoothing and mirroring', async () => {
  const { page, meshWhen } = await openDesign('sod');
  await field(page, 'Type').selectOption('uniform');
  await choose(page, 'Finer');
  await settled(page);
  const widths = plot(page, 'Cell widths');
  await drag(page, await pointIn(widths, 0.3, 0.1), await pointIn(widths, 0.3, 0.7));
  const brushed = qualityOf(await meshWhen(({ type }) => type === 'curve'));
  expect(brushed.smallestAt).toBeCloseTo(0.25, 1);
  await button(page, 'Mirror').click();
  await meshWhen((mesh) => Math.abs(qualityOf(mesh).smallestAt + brushed.smallestAt - 1) < 1e-6);

  await field(page, 'Type').selectOption('uniform');
  await choose(page, 'Faces');
  await enter(page, 'x from', 0.4875);
  await enter(page, 'to', 0.5125);
  await settled(page);
  const strip = page.getByRole('slider');
  await drag(page, await pointIn(strip, 0.5), await pointIn(strip, 0.95));
  const { faces } = await meshWhen(({ type }) => type === 'faces');
  expect(faces[100]).toBeGreaterThan(0.504);
  expect(faces[100]).toBeLessThan(faces[101]);
  await page.getByText(/sliver cell/).waitFor();
  await expectAccessible(page);
  await page.mouse.dblclick(...(await pointIn(strip, 0.2)));
  await meshWhen((mesh) => mesh.faces.length === 202);
  await strip.press('Delete');
  await strip.press('Delete');
  expect((await meshWhen((mesh) => mesh.faces.length === 201)).faces).toEqual(faces);
  await button(page, 'Smooth').click();
  const smooth = await meshWhen((mesh) => qualityOf(mesh).worstRatio < 1.1001);
  expect(smooth.faces).toHaveLength(201);

  await choose(page, 'Problem');
  await field(page, 'Domain: right end').fill('2');
  expect((await meshWhen((mesh) => mesh.faces[200] === 2)).faces).toEqual(
    smooth.faces.map((x) => 2 * x),
  );
});

test('every mesh type, equation and panel gives a case that can run; a fault stands by its field', async () => {
  const { page } = await openDesign('sod');
  const canRun = async () => (
    await settled(page),
    (await page.getByRole('alert').count()) === 0 && button(page, 'Run alone').isEnabled()
  );
  const unexplained = () =>
    page
      .locator('aside :is(.labelled, .rows) :is(input, select):not([aria-description])')
      .evaluateAll((all) => all.map(({ outerHTML }) => outerHTML));
  const chooseEach = async (name) => {
    for (const value of await field(page, name)
      .locator('option')
      .evaluateAll((all) => all.map(({ value }) => value))) {
      await field(page, name).selectOption(value);
      expect(await canRun(), `${name}: ${value}`).toBe(true);
      expect(await unexplained()).toEqual([]);
    }
  };
  await chooseEach('Type');
  await choose(page, 'Time');
  await chooseEach('Step rule');
  await choose(page, 'Scheme');
  await chooseEach('Flux');
  await choose(page, 'Problem');
  await field(page, 'End time').fill('0.1');
  await page.keyboard.press('Shift+Tab');
  await page.getByRole('tooltip').getByText('The left and the right end').waitFor();
  await chooseEach('Left');
  await chooseEach('Equation');

  await field(page, 'Equation').selectOption('shallow-water');
  const piece = plot(page, 'Initial state, piece 1');
  await piece.getByLabel('Depth h').fill('1 + sinn(x)');
  await piece.getByText('did you mean "sin"?').waitFor();
  expect(await canRun()).toBe(false);
  await page.emulateMedia({ colorScheme: 'dark' });
  await settled(page);
  await expectAccessible(page);
  await piece.getByLabel('Depth h').fill('1 + sqrt(x)');
  await piece.locator('.katex .sqrt').waitFor();
  expect(await canRun()).toBe(true);
});

test('live errors follow the mesh, the fit improves it, and the library takes it to another domain', async () => {
  const { page, meshWhen, draftWhen } = await openDesign('delta');
  const live = () => page.getByRole('status', { name: 'Live error' }).textContent();
  await field(page, 'Type').selectOption('uniform');
  await field(page, 'Live').check();
  await eventually(live).toMatch(/about the same/);
  await eventually(() => colouredPixels(plot(page, 'Error along x'))).toBeGreaterThan(50);
  await button(page, 'Fit mesh to solution').click();
  await page.getByText(/fitted mesh’s error is \d+ times lower/).waitFor();
  await eventually(() =>
    colouredPixels(plot(page, 'Widths of the fitted mesh and of yours')),
  ).toBeGreaterThan(200);
  await expectAccessible(page);
  await button(page, 'Use fitted mesh').click();
  await eventually(live).toMatch(/This mesh’s error is \d+ times lower/);
  const fitted = await meshWhen(({ type }) => type === 'curve');

  await enter(page, 'Name for this mesh', 'Spike');
  await button(page, 'Remove Spike from the library').waitFor();
  await choosePreset(page, 'sod');
  await page.getByRole('button', { name: /^Spike/ }).click();
  const { mesh } = await draftWhen(
    ({ name, mesh }) => name === 'Sod’s tube' && mesh.type === 'curve',
  );
  expect(mesh.points).toHaveLength(fitted.points.length);
  expect(qualityOf(mesh).smallestAt).toBeCloseTo(0.5, 2);
});
