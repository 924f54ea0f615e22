// The angle that one pixel spans. Instrument kernels give it in radians, milliradians or microradians, and name the unit
// only in their comments. So a value counts only in a unit in which it fits the field's width and its count of pixels.
import { angleBetween } from '../../math/vector';
import type { VariablePool } from '../../text/pool';
import type { Instrument } from './instruments';

export interface Pixel {
  angle: number;
  /** The keywords that it comes from. */
  source: string;
}

const UNIT_SCALES = [1, 1e3, 1e-3, 1e-6];
/** Distortion and masked columns make a pixel differ from the field's average by less than this factor. */
const MAX_MISFIT = 1.5;

/** The longer side of a rectangle, or the longer diameter of a circle or an ellipse. */
function widthOf({ field: { shape, boresight, bounds } }: Instrument): number | undefined {
  if (shape === 'CIRCLE' || shape === 'ELLIPSE')
    return 2 * Math.max(...bounds.map((bound) => angleBetween(boresight, bound)));
  return bounds.length === 4
    ? Math.max(...bounds.map((bound, i) => angleBetween(bound, bounds[(i + 1) % 4])))
    : undefined;
}

/** Undefined if the kernels give none whose unit can be told. */
export function pixelOf(pool: VariablePool, instrument: Instrument): Pixel | undefined {
  const valueOf = (item: string): number => {
    const value = pool.get(`INS${instrument.id}_${item}`)?.[0];
    return typeof value === 'number' ? value : 0;
  };
  const average = (widthOf(instrument) ?? NaN) / Math.max(valueOf('PIXEL_SAMPLES'), valueOf('PIXEL_LINES'));
  const stated: Pixel[] = [
    { angle: valueOf('IFOV'), source: 'IFOV' },
    ...['PIXEL_PITCH', 'PIXEL_SIZE'].map((item) => ({
      angle: valueOf(item) / valueOf('FOCAL_LENGTH'),
      source: `${item} over FOCAL_LENGTH`,
    })),
  ];
  return stated
    .flatMap(({ angle, source }) => UNIT_SCALES.map((scale) => ({ angle: angle * scale, source })))
    .find(({ angle }) => Math.abs(Math.log(angle / average)) < Math.log(MAX_MISFIT));
}
