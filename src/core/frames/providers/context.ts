// What providers need of a set. States come through an interface, since evaluating them needs frames in turn.
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import type { Radii } from '../../math/ellipsoid';
import type { BodyNames } from '../../naif/bodies';
import type { FrameDefinition } from '../../naif/frame-table';
import type { VariablePool } from '../../text/pool';
import type { LeapSeconds } from '../../time/leap-seconds';
import type { FrameGraph } from '../ancestry';
import type { FrameDefinitions } from '../definitions';
import type { Provenance } from '../provider';

export interface StateRequest {
  target: number;
  observer: number;
  frame: FrameDefinition;
  /** As SPICE spells it. */
  correction: string;
}

export interface StateSource {
  evaluate(et: number, out: Float64Array): void;
  provenance(et: number): Provenance;
}

export interface StateSupplier {
  /** A new evaluator, which no one else uses. */
  evaluator(request: StateRequest): StateSource;
  coverage(request: StateRequest): Job<Interval[]>;
  shapeOf(body: number): { radii: Radii; frame: FrameDefinition };
}

export interface FrameContext extends FrameGraph {
  readonly pool: VariablePool;
  readonly bodies: BodyNames;
  readonly definitions: FrameDefinitions;
  readonly leapSeconds: LeapSeconds;
  readonly states: StateSupplier;
}
