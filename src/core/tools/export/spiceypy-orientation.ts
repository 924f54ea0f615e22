// A Python script that reproduces an orientation with SpiceyPy.
import type { FramePair } from '../../frames/orientation-report';
import type { KernelSet } from '../../set/kernel-set';
import { epochLabel } from '../../time/format';
import { literal, loadingScript, unnamedFrame } from './spiceypy';

/** In the range that NAIF leaves to users' frames. */
const SPARE_FRAME_ID = 1_999_999;

/** Prints the quaternion, the Euler angles and the angular velocity at each epoch. */
export function orientationScript(set: KernelSet, pair: FramePair, ets: readonly number[]): string {
  const { path, order, unnamed } = pair;
  const defined = unnamed && unnamedFrame({ ...unnamed, id: SPARE_FRAME_ID, center: 0 });
  const [first, second, third] = order.split('-');
  return loadingScript(
    set,
    [],
    [
      ...(defined?.lines ?? []),
      '',
      `reference = ${literal(set.frames.definitions.nameOf(path.from))}`,
      `frame = ${literal(defined?.name ?? pair.name)}`,
      'epochs = [',
      ...ets.map((et) => `    ${et},  # ${epochLabel(et)}`),
      ']',
      'for et in epochs:',
      '    rotation = spice.pxform(reference, frame, et)',
      '    print("et:", et)',
      '    print("quaternion (scalar first):", spice.m2q(rotation).tolist())',
      '    # m2eul lists the turns from last to first, and gives angles from -pi to pi.',
      `    print("Euler angles, ${order} (rad):", list(spice.m2eul(rotation, ${third}, ${second}, ${first}))[::-1])`,
      '    try:',
      '        print("angular velocity (rad/s):", spice.xf2rav(spice.sxform(reference, frame, et))[1].tolist())',
      '    except spice.SpiceyError:',
      '        print("CSPICE has no angular velocity here: a CK segment stores none.")',
    ],
  );
}
