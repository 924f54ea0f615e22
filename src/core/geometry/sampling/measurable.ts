// What the sampler can follow through time: a measurement, or a frame's orientation.
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import type { KernelSet } from '../../set/kernel-set';
import type { Sample, Track } from '../quantities/measurement';

export interface Measurable {
  readonly set: KernelSet;
  readonly tracks: readonly Track[];
  /** The frames whose orientation its values read, besides those of its tracks. */
  readonly neededFrames: Iterable<number>;
  /** The frame that those orientations are from. By default J2000. */
  readonly baseFrame?: number;
  coverage(): Job<Interval[]>;
  sample(et: number): Sample;
  expect?(ets: Float64Array): void;
}
