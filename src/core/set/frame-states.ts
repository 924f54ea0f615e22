// What a set gives its dynamic frames: states, and the shapes of bodies.
import { CorrectedEvaluator } from '../ephemeris/corrected';
import { findCorrection } from '../ephemeris/corrections';
import { stateSpans } from '../ephemeris/coverage/state-spans';
import type { EphemerisData } from '../ephemeris/evaluator';
import { GeometricEvaluator } from '../ephemeris/geometric';
import type { Frames } from '../frames/frames';
import type { StateSupplier } from '../frames/providers/context';
import { ellipsoidOf, surfaceFrame } from './body-constants';

export const statesForFrames = (set: EphemerisData & { frames: Frames }): StateSupplier => ({
  evaluator: ({ target, observer, frame, correction }) =>
    correction === 'NONE'
      ? new GeometricEvaluator(set, target, observer, frame.id)
      : new CorrectedEvaluator(set, target, observer, frame, findCorrection(correction)),
  coverage: (request) => stateSpans(set, { ...request, correction: findCorrection(request.correction) }),
  shapeOf: (body) => ({ radii: ellipsoidOf(set, body).radii, frame: surfaceFrame(set, body) }),
});
