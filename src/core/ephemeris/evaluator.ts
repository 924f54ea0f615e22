// What gives states. An evaluator owns every array that it writes to, so a frame may evaluate one state in the
// middle of another.
import type { FrameGraph } from '../frames/ancestry';
import type { Provenance } from '../frames/provider';
import type { BodyNames } from '../naif/bodies';
import type { ReaderCache } from '../segments/open';
import type { SegmentIndex } from '../segments/priority';
import type { FrameDefinition } from '../naif/frame-table';
import type { Correction } from './corrections';

/** One target from one observer. */
export interface StateQuery {
  target: number;
  observer: number;
  frame: FrameDefinition;
  correction: Correction;
}

/** What evaluating needs of a set. */
export interface EphemerisData {
  readonly ephemerides: SegmentIndex;
  readonly readers: ReaderCache;
  readonly frames: FrameGraph;
  readonly bodies: BodyNames;
}

export type { Provenance };

/** The states of one target from one observer, in one frame and with one correction. */
export interface Evaluator {
  /** Writes x, y, z, vx, vy and vz. */
  evaluate(et: number, out: Float64Array): void;
  /**
   * Writes what `evaluate` gives for each of the first `count` epochs, one state after another. If several are
   * rejected it throws for any of them, so callers go through batch.ts.
   */
  evaluateBlock(ets: Float64Array, count: number, out: Float64Array): void;
  provenance(et: number): Provenance;
}
