// Every tab, in the order of the tab bar. A new tab is a name in `TabName` and an entry here.
import type { JSX } from 'preact';
import { KINDS } from '../../src/core/segments/kinds';
import type { TabName } from '../../src/viewer/navigation';
import type { Overview } from '../../src/viewer/shell/overview';
import { FILE_PAGES, hasHeader, type Pages } from '../shell/routes';

interface Tab {
  /** Its code runs only now, so that a failure to load is its own. It is in the one bundle all the same. */
  load: () => Promise<() => JSX.Element>;
  /** Whether the open files give it anything to show. A job has no such test: it is there from when it is opened. */
  applies?: (overview: Overview) => boolean;
}

const isSet = ({ files }: Overview): boolean => files.length > 1;
const isBinaryAlone = ({ files }: Overview): boolean => files.length === 1 && hasHeader(files[0]);
const hasShape = ({ files }: Overview): boolean => files.some(({ isShape }) => isShape);

/** A set always has its seven. Its second is State, unless all that it can answer is an orientation. */
export const TABS: Record<TabName, Tab> = {
  Shape: {
    load: async () => (await import('./shape/Shape')).Shape,
    applies: (open) => !isSet(open) && hasShape(open),
  },
  Segments: {
    load: async () => (await import('./segments/Segments')).Segments,
    applies: (open) => isSet(open) || open.holds.segments || hasShape(open),
  },
  State: {
    load: async () => (await import('./state/State')).State,
    applies: (open) => open.holds.states || (isSet(open) && !open.holds.orientations),
  },
  Orientation: {
    load: async () => (await import('./state/Orientation')).Orientation,
    applies: ({ holds }) => holds.orientations && !holds.states,
  },
  Plot: {
    load: async () => (await import('./plot/Plot')).Plot,
    applies: (open) => isSet(open) || open.holds.states || open.holds.orientations,
  },
  Frames: {
    load: async () => (await import('./frames/Frames')).Frames,
    applies: (open) => isSet(open) || open.holds.frames,
  },
  Constants: {
    load: async () => (await import('./constants/Constants')).Constants,
    applies: (open) => isSet(open) || open.holds.variables,
  },
  Kernels: { load: async () => (await import('./kernels/Kernels')).Kernels, applies: isSet },
  Header: { load: async () => (await import('./header/Header')).Header, applies: isBinaryAlone },
  Comments: { load: async () => (await import('./comments/Comments')).Comments, applies: isBinaryAlone },
  Hex: {
    load: async () => (await import('./hex/Hex')).Hex,
    applies: (open) => !isSet(open) && open.files[0].size !== undefined,
  },
  Health: { load: async () => (await import('./health/Health')).Health, applies: () => true },
  Export: { load: async () => (await import('./export/Export')).Export },
  Subset: { load: async () => (await import('./subset/Subset')).Subset },
  Compare: { load: async () => (await import('./compare/Compare')).Compare },
};

const NAMES = Object.keys(TABS) as TabName[];

export const JOB_TABS = NAMES.filter((name) => !TABS[name].applies);

const tabsOf = (overview: Overview): TabName[] => NAMES.filter((name) => TABS[name].applies?.(overview));

/** The tabs that the opened file keeps beside added kernels. A meta-kernel or a selection has none of its own. */
function ownTabs(overview: Overview): TabName[] | undefined {
  const { files, primary, isSelection, textHolds } = overview;
  const { binary, isShape } = files[primary];
  if (isSelection) return undefined;
  const last: TabName[] = ['Plot', ...FILE_PAGES, 'Health'];
  if (binary) return ['Segments', KINDS[binary].yields === 'state' ? 'State' : 'Orientation', ...last];
  if (isShape) return ['Shape', 'Segments', ...last];
  return textHolds && tabsOf({ ...overview, files: [files[primary]], holds: textHolds });
}

/** A kernel keeps its own tabs when kernels are added to it. All that they bring lies under one more. */
export function pagesOf(overview: Overview): Pages {
  const tabs = tabsOf(overview);
  if (!isSet(overview)) return { tabs, underKernels: [] };
  const filePages: TabName[] = hasShape(overview) ? ['Shape', ...FILE_PAGES] : FILE_PAGES;
  const own = ownTabs(overview);
  if (!own) return { tabs, underKernels: filePages };
  // With no tab of its own, an orientation is shown inside Frames.
  const added = [...tabs, ...filePages].filter((name) => name !== 'Kernels' && name !== 'Orientation');
  return { tabs: [...own, 'Kernels'], underKernels: added.filter((name) => !own.includes(name)) };
}

/** The tab that shows what the files mainly hold. Adding kernels to a file leaves it the same. */
export function firstTab(overview: Overview): TabName {
  const { tabs } = pagesOf(overview);
  const ofText = overview.isSelection ? undefined : overview.textHolds;
  const { segments, frames, variables } = ofText ?? overview.holds;
  if (tabs[0] === 'Shape') return 'Shape';
  if (segments) return 'Segments';
  if (!ofText && overview.files.some(({ error }) => error) && isSet(overview)) return 'Kernels';
  return frames ? 'Frames' : variables ? 'Constants' : tabs[0];
}
