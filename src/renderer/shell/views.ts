import ChartLine from '@lucide/svelte/icons/chart-line';
import Library from '@lucide/svelte/icons/library';
import Spline from '@lucide/svelte/icons/spline';
import type { Component } from 'svelte';
import CompareView from '../compare/CompareView.svelte';
import DesignView from '../design/DesignView.svelte';
import HistoryView from '../history/HistoryView.svelte';
import type { ViewName } from '../state/navigation.ts';

/** The views, in the order of the rail. */
export const VIEWS: Record<ViewName, { title: string; icon: Component; content: Component }> = {
  design: { title: 'Design', icon: Spline, content: DesignView },
  compare: { title: 'Compare', icon: ChartLine, content: CompareView },
  history: { title: 'History', icon: Library, content: HistoryView },
};
