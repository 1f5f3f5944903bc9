import { Remembered } from './remembered.svelte.ts';

export type ViewName = 'gallery' | 'design' | 'compare' | 'studies' | 'lab' | 'history' | 'manual';

export const currentView = new Remembered<ViewName>('view', 'design');
export const comparedIds = new Remembered<number[]>('compared', []);

export function showRuns(ids: number[]): void {
  comparedIds.value = ids;
  currentView.value = 'compare';
}
