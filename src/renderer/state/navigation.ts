import { isRecalled, Remembered } from './remembered.svelte.ts';

export type ViewName = 'gallery' | 'design' | 'compare' | 'studies' | 'lab' | 'history' | 'manual';

/** Release 0.1 opened on Design, so one who never left it has a draft, but no view. */
const FIRST_VIEW = isRecalled('draft') ? 'design' : 'gallery';

export const currentView = new Remembered<ViewName>('view', FIRST_VIEW);
export const comparedIds = new Remembered<number[]>('compared', []);

export function showRuns(ids: number[]): void {
  comparedIds.value = ids;
  currentView.value = 'compare';
}
