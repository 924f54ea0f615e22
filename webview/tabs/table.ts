// Every tab, in the order of the tab bar. A new tab is a name in `TabName` and an entry here.
import type { JSX } from 'preact';
import type { TabName } from '../../src/viewer/navigation';
import type { Overview } from '../../src/viewer/shell/overview';
import { Comments } from './comments/Comments';
import { Compare } from './compare/Compare';
import { Bodies } from './constants/Bodies';
import { Variables } from './constants/Variables';
import { Export } from './export/Export';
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

const hasBinary = ({ files }: Overview): boolean => files.some(({ binary }) => binary);

export const TABS: Record<TabName, Tab> = {
  Segments: { Content: Segments, applies: ({ holds }) => holds.segments },
  Kernels: { Content: Kernels, applies: ({ files }) => files.length > 1 },
  Bodies: { Content: Bodies, applies: ({ holds }) => holds.bodyConstants },
  Variables: { Content: Variables, applies: ({ holds }) => holds.variables },
  Header: { Content: Header, applies: hasBinary },
  Comments: { Content: Comments, applies: hasBinary },
  Hex: { Content: Hex, applies: ({ files }) => files.some(({ size }) => size !== undefined) },
  State: { Content: State, applies: ({ holds }) => holds.states },
  Orientation: { Content: Orientation, applies: ({ holds }) => holds.orientations },
  Plot: { Content: Plot, applies: ({ holds }) => holds.states || holds.orientations },
  Health: { Content: Health, applies: () => true },
  Export: { Content: Export },
  Subset: { Content: Subset },
  Compare: { Content: Compare },
};

export const TAB_NAMES = Object.keys(TABS) as TabName[];
