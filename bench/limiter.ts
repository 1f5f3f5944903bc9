import { preset, type CaseInput } from '../src/core/index.ts';
import { bestOf, report, stageCost } from './measure.ts';

const BOX = { ...preset('advection-step').problem, endTime: 8 };

/** Plateaus on a bound keep the scalar limiter busiest. */
const CASES: Record<string, CaseInput> = {
  'a box on 400 cells': { problem: BOX, mesh: { type: 'uniform', cells: 400 } },
  'Jiang and Shu’s shapes on 400 cells': {
    problem: 'jiang-shu',
    mesh: { type: 'random', cells: 400 },
  },
  'a Burgers shock on 4,000 cells': {
    problem: 'burgers-step',
    mesh: { type: 'uniform', cells: 4000 },
  },
  'a smooth wave on 2,000 cells': {
    problem: 'advection-sine',
    mesh: { type: 'uniform', cells: 2000 },
  },
};

export async function limiter(): Promise<void> {
  for (const [name, input] of Object.entries(CASES)) {
    const { limited, plain } = await bestOf(15, {
      limited: stageCost(input),
      plain: stageCost({ ...input, scheme: { positivity: false } }),
    });
    report(`with the scalar limiter, ${name}`, limited / plain, '×', { most: 1.25 });
  }
}
