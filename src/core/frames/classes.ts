// The one table of frame classes, by the numbers of NAIF's Frames Required Reading.
import type { FrameDefinition } from '../naif/frame-table';
import { frameOfDate } from '../naif/frames-of-date';
import type { Pointing } from '../segments/pointing';
import { FRAME_CLASS } from './definitions';
import type { FrameProvider } from './provider';
import { CkProvider } from './providers/ck';
import type { FrameContext } from './providers/context';
import { DynamicProvider } from './providers/dynamic/dynamic';
import type { Nesting } from './providers/dynamic/nesting';
import { fixedOffsetProvider, inertialProvider } from './providers/fixed-offset';
import { ofDateProvider } from './providers/of-date';
import { SwitchProvider } from './providers/switch';

interface ProviderSources extends FrameContext {
  readonly pointing: Pointing;
  readonly nesting: Nesting;
  orientation(classId: number): FrameProvider;
}

interface FrameClass {
  /** Comes before "frame" in a list of frames. */
  adjective: string;
  /** The title and the text of the hover on a frame kernel's class number. */
  title: string;
  explanation: string;
  /** Gives nothing for a class ID that the class does not have. */
  provider(frame: FrameDefinition, sources: ProviderSources): FrameProvider | undefined;
}

export const FRAME_CLASSES: Record<number, FrameClass | undefined> = {
  [FRAME_CLASS.inertial]: {
    adjective: 'inertial',
    title: 'Inertial frame',
    explanation: 'It is one of those that are built into SPICE.',
    provider: inertialProvider,
  },
  [FRAME_CLASS.pck]: {
    adjective: 'body-fixed',
    title: 'PCK frame',
    explanation: 'A text or binary PCK gives its orientation.',
    provider: ({ classId }, sources) => sources.orientation(classId),
  },
  [FRAME_CLASS.ck]: {
    adjective: 'CK',
    title: 'CK frame',
    explanation: "A CK gives its orientation, by a spacecraft's clock.",
    provider: (frame, { pointing }) => new CkProvider(frame, pointing.of(frame.classId)),
  },
  [FRAME_CLASS.fixed]: {
    adjective: 'fixed-offset',
    title: 'Fixed-offset (TK) frame',
    explanation: 'Its TKFRAME variables give its rotation from another frame.',
    provider: fixedOffsetProvider,
  },
  [FRAME_CLASS.dynamic]: {
    adjective: 'dynamic',
    title: 'Dynamic frame',
    explanation: 'Its FRAME variables define it, from states, angles or models.',
    provider: (frame, sources) => {
      const builtIn = frameOfDate(frame.id);
      return builtIn ? ofDateProvider(builtIn) : new DynamicProvider(frame, sources, sources.nesting);
    },
  },
  [FRAME_CLASS.switch]: {
    adjective: 'switch',
    title: 'Switch frame',
    explanation: 'It follows one of several frames, by time or by which has data.',
    provider: (frame, sources) => new SwitchProvider(frame, sources),
  },
};
