import type { Interval } from '../../src/core/base/intervals';
import type { Arrangement } from '../../src/viewer/tabs/segments/segment-list';
import type { FolderArrangement } from '../../src/viewer/folder/folder-rows';
import type { Counterpart, FramesNavigation, PlotNavigation, TabName } from '../../src/viewer/navigation';
import type { PictureKind } from '../../src/viewer/tabs/plot/pictures';
import type { TypedQuery, TypedSpan } from '../../src/reports/typed-query';
import type { SegmentRef } from '../../src/core/set/kernel-set';
import type { DisplayScale } from '../../src/core/time/format';
import type { ChosenSpan } from '../../src/viewer/span';
import type { Folding } from '../../src/viewer/folding';
import type { OrientationForm } from '../../src/core/geometry/sampling/orientation-curves';

/** Raise it, and migrate in `restoreView`, when a field changes its meaning. A new optional field needs neither. */
const FORMAT_VERSION = 3;

export interface ByteSelection {
  offset: number;
  length: number;
}

/** What was dragged over in the timeline, to be extracted. */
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
export interface ViewState extends PlotNavigation, FramesNavigation {
  tab?: TabName;
  /** The tabs of jobs that have been opened: Export, Subset and Compare. */
  jobTabs?: TabName[];
  /** Where a set's Header, Comments and Hex lead back to. */
  cameFrom?: TabName;
  /** The part of Constants. */
  constants?: 'Bodies' | 'Variables';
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
  plotInstrument?: string;
  /** The surface of a plotted point or altitude, and how the point is found. */
  plotShape?: string;
  plotMethod?: string;
  plotPicture?: PictureKind;
  /** The span that Plot suggested, kept in view while epochs are picked in it. The user's `span` goes before it. */
  heldSpan?: Interval;
  /** The scale of the times in Plot, Export and Subset: the one last typed or switched to. */
  timeScale?: DisplayScale;
  /** While the user's span is this one, about one event, the events listed are still those of `searched`. */
  closeUp?: { span: Interval; searched: Interval; searchedAs?: ChosenSpan };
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

export const isSameSpan = (a?: ChosenSpan, b?: ChosenSpan): boolean => !!a && !!b && a[0] === b[0] && a[1] === b[1];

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

/** Plot, Export and Subset each had a span. That of the open tab becomes the shared one, or else the first there is. */
function fromVersion2(old: ViewState & { plotSpan?: Interval; typedSpan?: TypedSpan & { span: Interval } }): ViewState {
  const { plotSpan, typedSpan, ...view } = old;
  function typedOver(field: string, under: ChosenSpan | undefined, owner?: unknown): ChosenSpan | undefined {
    const stored = view.fields?.[field];
    if (!stored || stored.owner !== JSON.stringify(owner)) return under;
    const { start, stop } = stored.value as Partial<TypedSpan>;
    return [start ?? under?.[0] ?? null, stop ?? under?.[1] ?? null];
  }
  const ofPlot: ChosenSpan | undefined =
    typedSpan && isSameSpan(typedSpan.span, plotSpan) ? [typedSpan.start, typedSpan.stop] : plotSpan;
  const ofExport = typedOver('export.span', ofPlot);
  const ofSubset = typedOver('subset.span', view.cut?.span, view.cut);
  const ofOpenTab = view.tab === 'Export' ? ofExport : view.tab === 'Subset' ? ofSubset : ofPlot;
  const span = ofOpenTab ?? ofPlot ?? ofExport ?? ofSubset;
  return { ...view, ...(span && { span }), ...(view.question && { showsEvents: true }) };
}

const MIGRATIONS = new Map<unknown, (view: ViewState) => ViewState>([
  [1, (view) => fromVersion2(fromVersion1(view))],
  [2, fromVersion2],
  [FORMAT_VERSION, (view) => view],
]);

export function restoreView(stored: unknown): { view: ViewState; scrolls: ScrollPositions } {
  const {
    version,
    place: view,
    scrolls,
  } = (stored ?? {}) as { version?: number; place?: ViewState; scrolls?: ScrollPositions };
  const migrate = MIGRATIONS.get(version);
  return migrate ? { view: migrate(view ?? {}), scrolls: scrolls ?? {} } : { view: {}, scrolls: {} };
}

/** The view of the files as they now are: what pointed into other `contents` is dropped. */
export function viewOfFiles(view: ViewState, contents: string[]): ViewState {
  let filesKey = 0;
  for (const character of contents.join('\n')) filesKey = (Math.imul(filesKey, 31) + character.charCodeAt(0)) | 0;
  if (filesKey === view.filesKey) return view;
  const dropped = { file: undefined, bytes: undefined, segment: undefined, gapsOf: undefined };
  return { ...view, filesKey, ...dropped, timeWindow: undefined, heldSpan: undefined };
}
