// The tab bar stays short, so some pages lie inside another tab: a set's file pages, and what a file's added kernels bring.
import type { FileInfo } from '../../src/reports/files';
import type { TabName } from '../../src/viewer/navigation';
import type { ViewState } from './view-state';

/** The pages that show one file. A set has them under Kernels. */
export const FILE_PAGES: TabName[] = ['Header', 'Comments', 'Hex'];

export const hasHeader = ({ binary, isShape }: FileInfo): boolean => binary !== undefined || isShape;

/** Those that one file has. */
export const pagesOfFile = (file: FileInfo): TabName[] =>
  file.isShape ? ['Shape', ...FILE_PAGES] : hasHeader(file) ? FILE_PAGES : ['Hex'];

export interface Pages {
  /** The tabs of the bar. */
  tabs: TabName[];
  /** The pages that have no tab, and lie under Kernels. */
  underKernels: TabName[];
}

export const isFilePage = (tab: TabName | undefined): boolean =>
  tab === 'Shape' || FILE_PAGES.some((page) => page === tab);

/** Completes a move from one view to the next. */
export function routed(from: ViewState, to: ViewState, { tabs, underKernels }: Pages): ViewState {
  if (to.tab === 'Orientation' && !tabs.includes('Orientation') && [...tabs, ...underKernels].includes('Frames')) {
    return { ...to, tab: 'Frames', showsOrientation: true, framePart: 'Orientation' };
  }
  return isFilePage(to.tab) && !isFilePage(from.tab) ? { ...to, cameFrom: from.tab ?? tabs[0] } : to;
}

/** The page that is shown, and the tab that is selected for it. */
export function shownPage(
  { tab }: ViewState,
  { tabs, underKernels }: Pages,
  usual: TabName,
): { page: TabName; selected: TabName } {
  if (tab && tabs.includes(tab)) return { page: tab, selected: tab };
  if (tab && underKernels.includes(tab)) return { page: tab, selected: 'Kernels' };
  return { page: usual, selected: usual };
}
