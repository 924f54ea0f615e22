import { expect, it } from 'vitest';
import { answer, answers } from '../support/answers';
import { expectClose, load, errorFrom } from '../support/expectations';
import { fixture } from '../support/kernels';

/** Angles that differ by whole turns are the same point of a circle. */
const onCircle = (angles: number[]): number[] => angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]);

it.each(answers('orientations'))("describes $name in CSPICE's conventions", (expected) => {
  const actual = load(expected.load.map(fixture)).orientation(expected.name, expected.et);
  expect(actual.baseFrame).toBe(expected.baseFrame);
  expectClose('rotation', actual.rotation, expected.rotation, 1e-9);
  expectClose('quaternion', actual.quaternion, expected.quaternion, 1e-9);
  expectClose('angular velocity', actual.angularVelocity, expected.angularVelocity, 0, 1e-9);
  expectClose('pole', onCircle([actual.poleRa, actual.poleDec, actual.primeMeridian]), onCircle(expected.pole), 1e-9);
  expectClose('Euler angles', onCircle(actual.eulerAngles), onCircle(expected.eulerAngles), 1e-9);
  expectClose('Euler rates', actual.eulerRates, expected.eulerRates, 0, 1e-9);
});

it('needs only the frame class ID of a binary PCK', () => {
  const { classId, et, rotation } = answer('orientations', 'SPIN_2');
  expectClose('rotation', load([fixture('spin.bpc')]).orientation(classId, et).rotation, rotation, 1e-12);
});

it.each(['ECLIPJ2000', 'TILTED'])('gives %s, which turns with no body', (frame) => {
  const kernels = load([fixture('frames.tf')]);
  expect(kernels.orientation(frame, 0).rotation).toEqual(kernels.transform('J2000', frame, 0).rotation);
});

it('says which data a fixed-offset frame lacks', () => {
  const { code, message } = errorFrom(() => load([fixture('frames.tf')]).orientation('MEAN_AXES', 0));
  expect(code).toBe('no-orientation');
  expect(message).toContain('SPIN_2');
});
