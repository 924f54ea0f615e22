// What a reader tells the builder of a stretch of states, in the file's own words.
import type { VariablePool } from '../../../text/pool';
import type { LeapSeconds } from '../../../time/leap-seconds';

/** What a set's text kernels and the user add to a file. */
export interface DecodingContext {
  pool?: VariablePool;
  leapSeconds?: LeapSeconds;
  /** The NAIF ID of the file's object, whatever the file says. */
  id?: number;
}

/** A value as the file spells it, and its line. */
export interface Entry {
  value: string;
  line: number;
}

export interface BlockDescription {
  /** Where the block starts. */
  line: number;
  name?: Entry;
  /** For a form whose rules give the object's NAIF ID, so that it is no guess. */
  naifId?: number;
  /** A launch designator, a NAIF ID, or whatever else the file calls its object. */
  designator?: Entry;
  /** Whether the user must give the body, if the file has neither of those. */
  needsBody?: boolean;
  /** Leave out a centre, frame, time scale or units that the file does not say: the user then gives them. */
  center?: Entry;
  frame?: Entry;
  frameEpoch?: Entry;
  timeScale?: Entry;
  /** A sentence on why the user must say how the epochs are written. */
  needsTimeFormat?: string;
  /** LAGRANGE, HERMITE or LINEAR. */
  method?: Entry;
  degree?: Entry;
  /** One of the file's units of position in km, and one of velocity in km/s. */
  units?: { position: number; velocity: number };
  /** Whether the states have no velocities, which are then derived. */
  positionsOnly?: boolean;
}

/** A description with what the user gave. */
export type WholeDescription = BlockDescription &
  Required<Pick<BlockDescription, 'center' | 'frame' | 'timeScale' | 'units'>> & {
    /** Whether the designator is the user's word for the body. */
    isBodyGiven?: boolean;
  };

/** The bounds that a file states for a block, as ET. */
export interface StatedBounds {
  start?: number;
  stop?: number;
  useableStart?: number;
  useableStop?: number;
}
