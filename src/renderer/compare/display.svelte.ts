import type { Layout } from '../../core/figure/figure.ts';
import type { Zoom } from '../charts/viewport.svelte.ts';
import { Remembered } from '../state/remembered.svelte.ts';

/** How Compare shows its runs. It outlasts the view. */

interface Display {
  layout: Layout;
  variable: string;
  showsError: boolean;
  /** Until the user says, the widths are plotted where a mesh adapts. */
  showsWidths?: boolean;
  isLog?: boolean;
}

export const display = new Remembered<Display>('compare.display', {
  layout: 'beside',
  variable: '',
  showsError: true,
});

export const zoom = new Remembered<Zoom | null>('compare.zoom', null);

/**
 * The user's data that the errors are against. The choice is made for one comparison, and ends with
 * its `runs`. Without them it waits for the next comparison of its problem.
 */
export const chosenData = new Remembered<{ id?: number; runs?: number[] }>('compare.data', {});

export const exporting = $state({ isOpen: false });
