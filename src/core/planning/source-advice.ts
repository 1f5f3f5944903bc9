import { between } from '../arithmetic/intervals.ts';
import { brief, grouped } from '../base/phrases.ts';
import { real } from '../formula/evaluate.ts';
import { mentions } from '../formula/parse.ts';
import { cellAt } from '../mesh/quality.ts';
import { findFeatures } from '../numerics/features.ts';
import { RUNGE_KUTTA } from '../scheme/integrators.ts';
import type { Setup } from '../solver/setup.ts';
import { hasFixedStep } from '../solver/step-size.ts';
import type { Advice } from './advice.ts';

/** A source is stiff where it is this many times as fast as the waves cross a cell. */
const STIFF = 2;
/** A feature of a source is missed if it fills panels of less than this share of a cell. */
const NARROW = 0.25;

function stiffSource({
  case: source,
  stiffness,
  waves,
  estimatedSteps,
}: Setup): Advice | undefined {
  const { step, integrator } = source.time;
  const opening = `The source is stiff: it acts within a time of ${brief(1 / stiffness, 3)}`;
  if (hasFixedStep(source)) {
    if (real(step) * stiffness <= 2 * RUNGE_KUTTA[integrator].stabilityRadius) return undefined;
    const message = `${opening}, and a step of ${brief(real(step))} may be unstable.`;
    return { kind: 'stiff-source', message, fix: { field: 'time.step', value: 'local' } };
  }
  if (stiffness <= STIFF * waves.rate || estimatedSteps < 2 * source.snapshots) return undefined;
  const without = Math.max(
    source.snapshots,
    (estimatedSteps * waves.rate) / (waves.rate + stiffness),
  );
  const message = `${opening}, and shortens the time step. The run takes about ${grouped(estimatedSteps)} steps, where the waves alone would need about ${grouped(without)}.`;
  return { kind: 'stiff-source', message };
}

/** A cell samples the source at a few points, between which a narrow one is lost or overrated. */
function narrowSource({ model, grid, case: source }: Setup): Advice | undefined {
  const forcings = model.equation.source?.forcings.filter((term) => mentions(term, 'x')) ?? [];
  if (forcings.length === 0 || source.adapt || !model.problem.source) return undefined;
  const { faces, widths } = grid;
  const narrow = [0, 0.5, 1].flatMap((share) => {
    const time = between(share * model.endTime, share * model.endTime);
    const { panels } = findFeatures(forcings, model.domain, (x) => [x, time]);
    // A panel beside a jump may be narrow by chance, so it counts only with the next.
    return panels.slice(1).flatMap(({ to, kind }, k) => {
      const { from } = panels[k];
      const [before, after] = [panels[k - 1]?.kind, panels.at(k + 2)?.kind];
      const isPeak = [before, panels[k].kind, kind, after].every((one) => one === 'plain');
      const isBox = panels[k].kind === 'corner' && after === 'corner';
      return (isPeak || isBox) && to - from < 2 * NARROW * widths[cellAt(faces, from)] ? from : [];
    });
  });
  if (narrow.length === 0) return undefined;
  const message = `Near x = ${brief(narrow[0], 3)} the source varies within a part of one cell, so its total will be wrong. Refine the mesh there, or let it adapt.`;
  return { kind: 'narrow-source', message };
}

export function sourceAdvice(setup: Setup): Advice[] {
  return [stiffSource, narrowSource].flatMap((advise) => advise(setup) ?? []);
}
