// What differs between an SPK, a binary PCK and a CK. Code asks this table, and does not test a kind's name.
import type { KernelKind } from '../containers/daf/daf';
import type { Segment } from '../containers/daf/summaries';

/** What a file's times count: TDB seconds past J2000, or the ticks of a spacecraft clock. */
export type TimeAxis = 'et' | 'ticks';

/** What the first integer of a summary identifies. */
export interface SubjectWords {
  one: string;
  many: string;
  /** The heading of a column of these. */
  heading: string;
  /** Goes before an ID that has no name: "frame class 3000". */
  idLabel: string;
  /** Its key in the library's segments. */
  field: 'target' | 'frameClass' | 'instrument';
}

export interface Kind {
  /** What a list of files calls this kind. */
  label: string;
  /** How the line that says what a file is begins. */
  title: string;
  /** The usual one, with its dot. */
  extension: string;
  subject: SubjectWords;
  /** What the summary's frame is to the subject. */
  frameHeading: string;
  hasCenter: boolean;
  /** Whether the summary's frame must be an inertial one. */
  needsInertialBase?: boolean;
  /** The class of the frames that its segments orient; the subject is then a frame's class ID. */
  frameClass?: 2 | 3;
  timeAxis: TimeAxis;
  /** The index of a kernel set that holds its segments. */
  index: 'ephemerides' | 'orientations' | 'attitudes';
  /** What evaluating a segment gives. */
  yields: 'state' | 'orientation';
}

export const KINDS: Record<KernelKind, Kind> = {
  SPK: {
    label: 'SPK',
    title: 'SPK ephemeris',
    extension: '.bsp',
    subject: { one: 'body', many: 'bodies', heading: 'Target', idLabel: 'body', field: 'target' },
    frameHeading: 'Frame',
    hasCenter: true,
    timeAxis: 'et',
    index: 'ephemerides',
    yields: 'state',
  },
  PCK: {
    label: 'Binary PCK',
    title: 'Binary PCK orientation',
    extension: '.bpc',
    subject: { one: 'frame', many: 'frames', heading: 'Frame', idLabel: 'frame class', field: 'frameClass' },
    frameHeading: 'Base frame',
    hasCenter: false,
    needsInertialBase: true,
    frameClass: 2,
    timeAxis: 'et',
    index: 'orientations',
    yields: 'orientation',
  },
  CK: {
    label: 'CK',
    title: 'CK attitude',
    extension: '.bc',
    subject: {
      one: 'instrument',
      many: 'instruments',
      heading: 'Instrument',
      idLabel: 'instrument',
      field: 'instrument',
    },
    frameHeading: 'Base frame',
    hasCenter: false,
    frameClass: 3,
    timeAxis: 'ticks',
    index: 'attitudes',
    yields: 'orientation',
  },
};

export const kindOf = ({ file }: Pick<Segment, 'file'>): Kind => KINDS[file.kind];
