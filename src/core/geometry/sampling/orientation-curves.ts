// What can be plotted of an orientation.
import { axisNamesOf } from '../../base/euler-orders';
import { DEGREE } from '../../base/units';
import type { FramePair, OrientationValues } from '../../frames/orientation-report';
import { positiveAngle } from '../../math/vector';

export type OrientationForm = 'angles' | 'quaternion' | 'angular velocity' | 'matrix';

export interface Curve {
  label: string;
  /** Curves with the same title share a chart. By default each has its own. */
  chart?: string;
  unit: string;
  valueOf(orientation: OrientationValues): number;
  /** Whether it goes once round with each turn of a body, so that it is left out of a span with too many turns. */
  spins?: boolean;
  /** Whether its line must break between two samples, where it takes another spelling of the same thing. */
  wraps?(before: OrientationValues, after: OrientationValues): boolean;
}

function angle(label: string, radiansOf: Curve['valueOf'], more: { wraps?: boolean; spins?: boolean } = {}): Curve {
  const wraps: Curve['wraps'] = (before, after) => Math.abs(radiansOf(after) - radiansOf(before)) > Math.PI;
  return {
    label,
    unit: 'deg',
    valueOf: (each) => radiansOf(each) / DEGREE,
    spins: more.spins,
    wraps: more.wraps ? wraps : undefined,
  };
}

const MODEL_ANGLES = [
  angle('Pole RA', ({ poleRa }) => poleRa, { wraps: true }),
  angle('Pole Dec', ({ poleDec }) => poleDec),
  angle('Prime meridian', ({ primeMeridian }) => primeMeridian, { wraps: true, spins: true }),
  angle('Euler angle φ', ({ eulerAngles }) => eulerAngles[0], { wraps: true }),
  angle('Euler angle δ', ({ eulerAngles }) => eulerAngles[1]),
  angle('Euler angle w', ({ eulerAngles }) => positiveAngle(eulerAngles[2]), { wraps: true, spins: true }),
];

const chosenAngles = ({ order }: FramePair): Curve[] => [
  ...axisNamesOf(order).map((axis, i) =>
    angle(`Angle ${i + 1}, about ${axis}`, ({ eulerAngles }) => eulerAngles[i], { wraps: i !== 1 }),
  ),
  angle('Longitude (RA) of +Z', ({ poleRa }) => poleRa, { wraps: true }),
  angle('Latitude (Dec) of +Z', ({ poleDec }) => poleDec),
];

/** The scalar is never negative, so all four parts change their sign where it would be. */
const changesSign: Curve['wraps'] = (before, after) =>
  before.quaternion.reduce((sum, part, i) => sum + part * after.quaternion[i], 0) < 0;

const QUATERNION = [0, 1, 2, 3].map((i): Curve => ({
  label: `q${i}`,
  chart: 'Quaternion, scalar first',
  unit: '',
  valueOf: ({ quaternion }) => quaternion[i],
  wraps: changesSign,
}));

const components = (
  chart: string,
  unit: string,
  prefix: string,
  valueOf: (each: OrientationValues, i: number) => number,
): Curve[] => [...'xyz'].map((axis, i) => ({ label: prefix + axis, chart, unit, valueOf: (each) => valueOf(each, i) }));

export function curvesOf(pair: FramePair, form: OrientationForm): Curve[] {
  const from = pair.nameOf(pair.path.from);
  switch (form) {
    case 'quaternion':
      return QUATERNION;
    case 'angular velocity':
      return [
        ...components(`ω in ${from}`, 'deg/s', 'ω', (each, i) => each.angularVelocity[i] / DEGREE),
        ...components('ω in its own axes', 'deg/s', 'ω', (each, i) => each.ownAngularVelocity[i] / DEGREE),
      ];
    case 'matrix':
      return [...'XYZ'].flatMap((axis, row) =>
        components(`Row ${row + 1}: its ${axis} axis`, '', '', ({ rotation }, i) => rotation[3 * row + i]),
      );
    default:
      return pair.usesModelAngles ? MODEL_ANGLES : chosenAngles(pair);
  }
}
