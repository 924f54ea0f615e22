// Every tab, in the order of the tab bar. A new tab is a name in `TabName` and an entry here.
import type { JSX } from 'preact';
import type { TabName } from '../../src/viewer/navigation';
import type { Overview } from '../../src/viewer/shell/overview';
import { Comments } from './comments/Comments';
import { Compare } from './compare/Compare';
import { Constants } from './constants/Constants';
import { Export } from './export/Export';
import { Frames } from './frames/Frames';
import { Header } from './header/Header';
import { Health } from './health/Health';
import { Hex } from './hex/Hex';
import { Kernels } from './kernels/Kernels';
import { Plot } from './plot/Plot';
import { Segments } from './segments/Segments';
import { Orientation } from './state/Orientation';
import { State } from './state/State';
import { Subset } from './subset/Subset';

interface Tab {
  Content: () => JSX.Element;
  /** Whether the open files give it anything to show. A job has no such test: it is there from when it is opened. */
  applies?: (overview: Overview) => boolean;
}

const isSet = ({ files }: Overview): boolean => files.length > 1;
const isBinaryAlone = ({ files }: Overview): boolean => files.length === 1 && files[0].binary !== undefined;

/** A set always has its seven. Its second is State, unless all that it can answer is an orientation. */
export const TABS: Record<TabName, Tab> = {
  Segments: { Content: Segments, applies: (open) => isSet(open) || open.holds.segments },
  State: { Content: State, applies: (open) => open.holds.states || (isSet(open) && !open.holds.orientations) },
  Orientation: { Content: Orientation, applies: ({ holds }) => holds.orientations && !holds.states },
  Plot: { Content: Plot, applies: (open) => isSet(open) || open.holds.states || open.holds.orientations },
  Frames: { Content: Frames, applies: (open) => isSet(open) || open.holds.frames },
  Constants: { Content: Constants, applies: (open) => isSet(open) || open.holds.variables },
  Kernels: { Content: Kernels, applies: isSet },
  Header: { Content: Header, applies: isBinaryAlone },
  Comments: { Content: Comments, applies: isBinaryAlone },
  Hex: { Content: Hex, applies: (open) => !isSet(open) && open.files[0].size !== undefined },
  Health: { Content: Health, applies: () => true },
  Export: { Content: Export },
  Subset: { Content: Subset },
  Compare: { Content: Compare },
};

const NAMES = Object.keys(TABS) as TabName[];

export const JOB_TABS = NAMES.filter((name) => !TABS[name].applies);

export const tabsOf = (overview: Overview): TabName[] => NAMES.filter((name) => TABS[name].applies?.(overview));

/** The tab that shows what the files mainly hold. */
export function firstTab(overview: Overview): TabName {
  const { segments, frames, variables } = overview.holds;
  if (segments) return 'Segments';
  if (overview.files.some(({ error }) => error) && isSet(overview)) return 'Kernels';
  return frames ? 'Frames' : variables ? 'Constants' : tabsOf(overview)[0];
}
