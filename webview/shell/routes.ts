// A set has seven tabs, so some pages that are tabs of a single file lie inside another tab there.
import type { TabName } from '../../src/viewer/navigation';
import type { ViewState } from './view-state';

/** The pages that show one file. A set has them under Kernels. */
export const FILE_PAGES: TabName[] = ['Header', 'Comments', 'Hex'];

const isFilePage = (tab: TabName | undefined): boolean => FILE_PAGES.some((page) => page === tab);

/** Completes a move from one view to the next, given the tabs that the bar has. */
export function routed(from: ViewState, to: ViewState, tabs: TabName[]): ViewState {
  if (to.tab === 'Orientation' && !tabs.includes('Orientation') && tabs.includes('Frames')) {
    return { ...to, tab: 'Frames', showsOrientation: true };
  }
  return isFilePage(to.tab) && !isFilePage(from.tab) ? { ...to, cameFrom: from.tab ?? tabs[0] } : to;
}

/** The page that is shown, and the tab that is selected for it. */
export function shownPage({ tab }: ViewState, tabs: TabName[], usual: TabName): { page: TabName; selected: TabName } {
  if (tab && tabs.includes(tab)) return { page: tab, selected: tab };
  if (tab && isFilePage(tab) && tabs.includes('Kernels')) return { page: tab, selected: 'Kernels' };
  return { page: usual, selected: usual };
}
