import BookOpen from '@lucide/svelte/icons/book-open';
import ChartLine from '@lucide/svelte/icons/chart-line';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import LayoutGrid from '@lucide/svelte/icons/layout-grid';
import Library from '@lucide/svelte/icons/library';
import Spline from '@lucide/svelte/icons/spline';
import TrendingDown from '@lucide/svelte/icons/trending-down';
import type { Component } from 'svelte';
import CompareView from '../compare/CompareView.svelte';
import DesignView from '../design/DesignView.svelte';
import GalleryView from '../gallery/GalleryView.svelte';
import HistoryView from '../history/HistoryView.svelte';
import LabView from '../lab/LabView.svelte';
import ManualView from '../manual/ManualView.svelte';
import type { ViewName } from '../state/navigation.ts';
import StudiesView from '../studies/StudiesView.svelte';

/** The views, in the order of the rail. */
export const VIEWS: Record<ViewName, { title: string; icon: Component; content: Component }> = {
  gallery: { title: 'Gallery', icon: LayoutGrid, content: GalleryView },
  design: { title: 'Design', icon: Spline, content: DesignView },
  compare: { title: 'Compare', icon: ChartLine, content: CompareView },
  studies: { title: 'Studies', icon: TrendingDown, content: StudiesView },
  lab: { title: 'Lab', icon: FlaskConical, content: LabView },
  history: { title: 'History', icon: Library, content: HistoryView },
  manual: { title: 'Manual', icon: BookOpen, content: ManualView },
};
