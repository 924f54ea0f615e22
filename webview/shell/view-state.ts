import type { Interval } from '../../src/core/base/intervals';
import type { Arrangement } from '../../src/viewer/tabs/segments/segment-list';
import type { FolderArrangement } from '../../src/viewer/folder/folder-rows';
import type { Counterpart, PlotNavigation, TabName } from '../../src/viewer/navigation';
import type { PictureKind } from '../../src/viewer/tabs/plot/pictures';
import type { TypedQuery, TypedSpan } from '../../src/reports/typed-query';
import type { SegmentRef } from '../../src/core/set/kernel-set';
import type { Folding } from '../../src/viewer/folding';
import type { OrientationForm } from '../../src/core/geometry/sampling/orientation-curves';

/** Raise it, and migrate in `restoreView`, when a field changes its meaning. A new optional field needs neither. */
const FORMAT_VERSION = 2;

export interface ByteSelection {
  offset: number;
  length: number;
}

export interface SubsetChoice {
  span: Interval;
  /** All of them, if absent. */
  bodies?: number[];
}

/** What was entered in one field of a form, and for what. See `useStored`. */
export interface StoredField {
  value: unknown;
  owner?: string;
}

/** Where the user is. It is stored with the editor, so it holds only JSON. What is absent has its default. */
export interface ViewState extends PlotNavigation {
  tab?: TabName;
  /** The tabs of jobs that have been opened: Export, Subset and Compare. */
  jobTabs?: TabName[];
  /** Where a set's Header, Comments and Hex lead back to. */
  cameFrom?: TabName;
  /** The part of Constants. */
  constants?: 'Bodies' | 'Variables';
  /** Whether Frames shows the orientation of the query's frame. */
  showsOrientation?: boolean;
  frameFolding?: Folding;
  query?: TypedQuery;
  /** Tells whether the fields that count files still mean the same ones. */
  filesKey?: number;
  /** The file in Header, Comments, Hex and Subset. */
  file?: number;
  bytes?: ByteSelection;
  segment?: SegmentRef;
  /** The selected record of `segment`, counted from 0. */
  record?: number;
  /** The records that serve an epoch that was asked for. */
  served?: { first: number; count: number };
  /** A segment of the body whose gaps are listed, while no segment is open. */
  gapsOf?: SegmentRef;
  arrangement?: Partial<Arrangement>;
  timeWindow?: Interval;
  cut?: SubsetChoice;
  commentPage?: number;
  plotQuantity?: string;
  /** The third body of a plotted separation. */
  plotOther?: string;
  plotPicture?: PictureKind;
  /** While `plotSpan` is this span about one event, the events listed are still those of `searched`. */
  closeUp?: { span: Interval; searched: Interval };
  exportQuantities?: string[];
  /** What is plotted of an orientation. */
  plotForm?: OrientationForm;
  plotOthers?: string[];
  plotBoundaries?: boolean;
  counterpart?: Counterpart;
  /** The path of a folder that is browsed, from which VS Code restores its panel. */
  folder?: string;
  folderArrangement?: FolderArrangement;
  /** The paths that are ticked in it. */
  ticked?: string[];
  /** Set from when a command asks for the full check until it starts. */
  startCheck?: boolean;
  /** The fields that only one form reads, by name. */
  fields?: Record<string, StoredField | undefined>;
}

export const isSameSpan = (a?: Interval, b?: Interval): boolean => !!a && !!b && a[0] === b[0] && a[1] === b[1];

/** The plot's span as it was typed, if it was. Only the user changes such a span. */
export const typedPlotSpan = ({ typedSpan, plotSpan }: ViewState): TypedSpan | undefined =>
  isSameSpan(typedSpan?.span, plotSpan) ? typedSpan : undefined;

/** How far each scrolled list has been scrolled, by name. */
export type ScrollPositions = Record<string, number | undefined>;

export const storedView = (view: ViewState, scrolls: ScrollPositions): unknown => ({
  version: FORMAT_VERSION,
  place: view,
  scrolls,
});

/** Bodies and Variables were tabs of their own. */
function fromVersion1(view: ViewState): ViewState {
  const tab: string | undefined = view.tab;
  return tab === 'Bodies' || tab === 'Variables' ? { ...view, tab: 'Constants', constants: tab } : view;
}

export function restoreView(stored: unknown): { view: ViewState; scrolls: ScrollPositions } {
  const {
    version,
    place: view,
    scrolls,
  } = (stored ?? {}) as { version?: number; place?: ViewState; scrolls?: ScrollPositions };
  if (version !== 1 && version !== FORMAT_VERSION) return { view: {}, scrolls: {} };
  return { view: version === 1 ? fromVersion1(view ?? {}) : (view ?? {}), scrolls: scrolls ?? {} };
}

/** The view of the files as they now are: what pointed into other `contents` is dropped. */
export function viewOfFiles(view: ViewState, contents: string[]): ViewState {
  let filesKey = 0;
  for (const character of contents.join('\n')) filesKey = (Math.imul(filesKey, 31) + character.charCodeAt(0)) | 0;
  if (filesKey === view.filesKey) return view;
  const dropped = { file: undefined, bytes: undefined, segment: undefined, gapsOf: undefined };
  return { ...view, filesKey, ...dropped, timeWindow: undefined, plotSpan: typedPlotSpan(view) && view.plotSpan };
}
