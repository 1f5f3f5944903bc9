import type { CaseInput } from '../src/core/index.ts';
import { bestOf, report, stageCost } from './measure.ts';

const WAVE = '0.1*sin(2*pi*x)';
const WATER = { type: 'shallow-water' } as const;
const GAS = { type: 'euler' } as const;

type Problem = Exclude<CaseInput['problem'], string>;

const PAIRS: Record<string, [Problem['equation'], Problem['equation'], Problem['initial']]> = {
  'a bed': [WATER, { ...WATER, bed: WAVE }, [{ h: `1 + ${WAVE}`, v: 0.5 }]],
  'an area': [GAS, { ...GAS, area: `1 + ${WAVE}` }, [{ rho: `1 + ${WAVE}`, v: 0.5, p: 1 }]],
};

export async function balanceLaws(): Promise<void> {
  for (const [name, [plainEquation, shapedEquation, initial]] of Object.entries(PAIRS)) {
    for (const type of ['random', 'uniform'] as const) {
      const caseOf = (equation: Problem['equation']): CaseInput => ({
        problem: { equation, domain: [0, 1], initial, boundary: 'periodic', endTime: 0.05 },
        mesh: { type, cells: 2000 },
      });
      const { plain, shaped } = await bestOf(9, {
        plain: stageCost(caseOf(plainEquation)),
        shaped: stageCost(caseOf(shapedEquation)),
      });
      report(`with ${name}, on a ${type} mesh`, shaped / plain, '×', { most: 1.6 });
    }
  }
}
