import { studyFields, type StudyField } from '../../core/study/fields.ts';
import { checkSomeMemberIsValid } from '../../core/study/members.ts';
import { parseStudy } from '../../core/study/parse.ts';
import { CELLS_FIELD, LEVELS_FIELD } from '../../core/study/spec.ts';
import { refinementOf, startingValues } from '../../core/study/starting-values.ts';
import { draft } from '../design/draft.svelte.ts';
import { attempt } from '../state/attempt.ts';
import { plan, rowOf, variationOf, type PlanRow } from './plan.ts';

/** The plan, applied to the case in Design: the fields to list, and the study that it makes. */
export class PlannedStudy {
  readonly offered: StudyField[] = $derived(draft.error ? [] : studyFields(draft.case));
  /** Older plans had their fields typed, so these may be padded, blank or given twice. */
  readonly rows: PlanRow[] = $derived(
    (plan.value ?? (draft.error ? [] : [rowOf(refinementOf(draft.case))]))
      .map(({ field, text }) => ({ field: field.trim(), text }))
      .filter(({ field }, k, all) => field && all.findIndex((row) => row.field === field) === k),
  );
  /** A plan that was made for another case, or by a command, may vary fields that are not offered. */
  readonly fields: StudyField[] = $derived([
    ...this.offered,
    ...this.rows.filter(({ field }) => !this.isOffered(field)).map(({ field }) => ({ field })),
  ]);

  readonly #checked = $derived(
    attempt(() => {
      if (draft.error || this.rows.length === 0) return undefined;
      const study = parseStudy(draft.case, this.rows.map(variationOf));
      checkSomeMemberIsValid(study);
      return study;
    }),
  );
  readonly study = $derived(this.#checked.value);
  readonly error = $derived(this.#checked.error);

  isOffered(field: string): boolean {
    return this.offered.some((one) => one.field === field);
  }

  /** The field's values as they are typed, if it is varied. */
  textOf(field: string): string | undefined {
    return this.rows.find((row) => row.field === field)?.text;
  }

  vary(chosen: StudyField): void {
    const values = startingValues(draft.case, chosen);
    plan.value = [...this.rows, rowOf({ field: chosen.field, values })];
  }

  change(changed: PlanRow): void {
    plan.value = this.rows.map((row) => (row.field === changed.field ? changed : row));
  }

  drop(field: string): void {
    plan.value = this.rows.filter((row) => row.field !== field);
  }

  varyLevelsForCells(): void {
    this.drop(CELLS_FIELD);
    this.vary({ field: LEVELS_FIELD });
  }
}
