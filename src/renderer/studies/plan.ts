import { shownValue } from '../../core/study/members.ts';
import { CELLS_FIELD, parseValues, type Study, type Variation } from '../../core/study/spec.ts';
import { openCaseOf } from '../../core/study/weights.ts';
import { draft } from '../design/draft.svelte.ts';
import { currentView } from '../state/navigation.ts';
import { notices } from '../state/notices.svelte.ts';
import { Remembered } from '../state/remembered.svelte.ts';

/** A varied field as it is typed. */
export interface PlanRow {
  field: string;
  text: string;
}

export type StudiesPanel = 'new' | 'stored' | 'paper';

export const panel = new Remembered<StudiesPanel>('studies.panel', 'new');

/** What the next study varies in the case that is in Design. */
export const plan = new Remembered<PlanRow[]>('studies.plan', [
  { field: CELLS_FIELD, text: '40, 80, 160, 320' },
]);

/** Fields that are often varied, each with values to start from. */
export const COMMON_FIELDS: Record<string, string> = {
  [CELLS_FIELD]: '40, 80, 160, 320',
  'scheme.weights': 'efficient, efficient-optimal, z',
  'scheme.order': '3, 5, 7',
  'scheme.flux': 'llf, hll',
  'scheme.variables': 'conserved, characteristic',
  'mesh.type': 'uniform, random',
  'mesh.xi': '0, 0.1, 0.25',
  'mesh.ratio': '1.02, 1.05, 1.1',
  'mesh.firstWidth': '0.004, 0.002, 0.001',
  'time.integrator': 'rk2, rk3, rk4',
  'time.step': 'local, accuracy',
  'time.cfl': '0.2, 0.5, 0.8',
};

export function variationsOf(rows: PlanRow[]): Variation[] {
  return rows.map(({ field, text }) => ({
    field: field.trim(),
    values: parseValues(text, field.trim()),
  }));
}

/** Takes a study's case into Design, where one undo takes it out again, and its fields into the plan. */
export function editStudy(study: Study): void {
  const source = openCaseOf(study);
  draft.replace(source);
  plan.value = study.vary.map(({ field, values }) => ({
    field,
    text: values.map(shownValue).join(', '),
  }));
  panel.value = 'new';
  currentView.value = 'studies';
  notices.show({ text: `${source.name} is now the case in Design.`, undo: () => draft.undo() });
}
