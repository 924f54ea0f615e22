// The four kinds of vector that define a two-vector frame. Each gives its value and its rate in J2000.
import { KernelError } from '../../../base/errors';
import { faultOr } from '../../../base/faults';
import { SPEED_OF_LIGHT_KM_S } from '../../../base/units';
import { applyStellarAberration } from '../../../math/aberration';
import { directionOf, type Radii, toGeodetic } from '../../../math/ellipsoid';
import { rotateState } from '../../../math/rotation';
import { scaled, vectorAt } from '../../../math/vector';
import { J2000_FRAME } from '../../../naif/frame-table';
import { J2000 } from '../../definitions';
import type { StateRequest } from '../context';
import type { FrameKeywords } from '../keywords';
import type { DynamicDefinition } from './family';
import type { Sampler } from './inputs';

const BARYCENTER = 0;
/** CSPICE takes a velocity's rate over this share of the epoch on each side, and over a second at least. */
const RELATIVE_STEP = 2 ** -27;
const MIN_STEP_SECONDS = 1e-3;

const named = (...names: string[]): Record<string, string> => Object.fromEntries(names.map((name) => [name, name]));
const LIGHT_TIMES = ['LT', 'CN', 'XLT', 'XCN'];
const STATE_CORRECTIONS = named('NONE', ...LIGHT_TIMES.flatMap((name) => [name, `${name}+S`]));
const CONSTANT_CORRECTIONS = named('NONE', ...LIGHT_TIMES, 'S', 'XS');

const readBodies = (keywords: FrameKeywords): Omit<StateRequest, 'frame'> => ({
  observer: keywords.body('OBSERVER'),
  target: keywords.body('TARGET'),
  correction: keywords.choice('ABCORR', STATE_CORRECTIONS),
});

/** Differences of the second order, as steps from the epoch and their weights: central, backward and forward. */
// prettier-ignore
const STENCILS = [
  [[-1, -0.5], [1, 0.5]],
  [[-2, 0.5], [-1, -2], [0, 1.5]],
  [[2, -0.5], [1, 2], [0, -1.5]],
];

/** Writes a velocity and its rate. Next to the end of the data the difference is taken on one side. */
function velocityWithRate(state: Sampler, et: number, out: Float64Array): void {
  out.set(vectorAt(state(et), 3));
  for (let step = Math.max(1, et * RELATIVE_STEP); ; step /= 8) {
    let refusal: unknown;
    for (const stencil of STENCILS) {
      out.fill(0, 3);
      refusal = faultOr(() => {
        for (const [steps, weight] of stencil) {
          const neighbour = state(et + steps * step);
          for (let i = 3; i < 6; i++) out[i] += (weight * neighbour[i]) / step;
        }
      });
      if (!(refusal instanceof KernelError)) return;
      if (refusal.code === 'over-limit') throw refusal;
    }
    if (step < MIN_STEP_SECONDS) throw refusal;
  }
}

function position({ keywords, inputs }: DynamicDefinition): Sampler {
  return inputs.state({ ...readBodies(keywords), frame: J2000_FRAME });
}

/** The velocity is taken in its own frame, and only then turned into J2000. */
function velocity({ keywords, inputs }: DynamicDefinition): Sampler {
  const request = { ...readBodies(keywords), frame: keywords.frame('FRAME') };
  const [state, toJ2000] = [inputs.state(request), inputs.seenRotation(request)];
  const out = new Float64Array(6);
  return (et) => {
    velocityWithRate(state, et, out);
    rotateState(toJ2000(et), out);
    return out;
  };
}

/**
 * Writes the way from the observer to the nearest point of an ellipsoid, given the state of the ellipsoid's centre.
 * The observer is at x = p + λ·p/r², where p is that point; its rate follows from Σ pᵢ·ṗᵢ/rᵢ² = 0.
 */
function towardNearPoint(radii: Radii, center: Float64Array, out: Float64Array): void {
  const { height, normal } = toGeodetic(radii, scaled(center, -1));
  const lambda = height * Math.hypot(...normal.map((n, i) => n * radii[i]));
  let [along, across] = [0, 0];
  for (let i = 0; i < 3; i++) {
    along -= (normal[i] * center[3 + i] * radii[i] ** 2) / (radii[i] ** 2 + lambda);
    across += (normal[i] * radii[i]) ** 2 / (radii[i] ** 2 + lambda);
  }
  for (let i = 0; i < 3; i++) {
    out[i] = -height * normal[i];
    out[3 + i] =
      center[3 + i] - ((center[3 + i] + (normal[i] * along) / across) * radii[i] ** 2) / (radii[i] ** 2 + lambda);
  }
}

/** A set that lacks the target's frame or radii has no faulty definition, so that is rejected only on evaluating. */
function nearPoint({ keywords, inputs, context }: DynamicDefinition): Sampler {
  const bodies = readBodies(keywords);
  const shape = faultOr(() => context.states.shapeOf(bodies.target));
  if (shape instanceof KernelError) return inputs.lacking(shape, `the shape of ${context.bodies.label(bodies.target)}`);
  const request = { ...bodies, frame: shape.frame };
  const [center, toJ2000] = [inputs.state(request), inputs.seenRotation(request, bodies.target)];
  const out = new Float64Array(6);
  return (et) => {
    towardNearPoint(shape.radii, center(et), out);
    rotateState(toJ2000(et), out);
    return out;
  };
}

function readDirection(keywords: FrameKeywords): number[] {
  const angles = keywords.choice('SPEC', {
    RECTANGULAR: [],
    LATITUDINAL: ['LATITUDE', 'LONGITUDE'],
    'RA/DEC': ['DEC', 'RA'],
  });
  if (angles.length > 0) {
    const [latitude, longitude] = angles.map((item) => keywords.number(item) * keywords.angleUnit());
    return directionOf(latitude, longitude);
  }
  const vector = keywords.numbers('VECTOR', 3);
  if (vector.every((part) => part === 0)) throw keywords.reject('VECTOR', 'is zero, and so has no direction.');
  return vector;
}

/** Light time delays the vector's frame, and stellar aberration turns the vector; never both. */
function constant({ keywords, inputs }: DynamicDefinition): Sampler {
  const frame = keywords.frame('FRAME');
  const direction = [...readDirection(keywords), 0, 0, 0];
  const correction = keywords.has('ABCORR') ? keywords.choice('ABCORR', CONSTANT_CORRECTIONS) : 'NONE';
  const observer = correction === 'NONE' ? BARYCENTER : keywords.body('OBSERVER');
  const isStellar = correction.endsWith('S');
  const toJ2000 = isStellar ? inputs.rotation(frame.id, J2000) : inputs.seenRotation({ frame, observer, correction });
  const own =
    isStellar && inputs.state({ target: observer, observer: BARYCENTER, frame: J2000_FRAME, correction: 'NONE' });
  const [out, motion] = [new Float64Array(6), new Float64Array(6)];
  return (et) => {
    out.set(direction);
    rotateState(toJ2000(et), out);
    if (own) {
      const rate = vectorAt(out, 3);
      motion.set(vectorAt(own(et), 3));
      applyStellarAberration(out, 0, motion, (correction === 'S' ? 1 : -1) / SPEED_OF_LIGHT_KM_S);
      // As in CSPICE, the rate stays that of the uncorrected vector.
      out.set(rate, 3);
    }
    return out;
  };
}

const KINDS = {
  OBSERVER_TARGET_POSITION: position,
  OBSERVER_TARGET_VELOCITY: velocity,
  TARGET_NEAR_POINT: nearPoint,
  CONSTANT: constant,
};

export const readDefiningVector = (definition: DynamicDefinition): Sampler =>
  definition.keywords.choice('VECTOR_DEF', KINDS)(definition);
