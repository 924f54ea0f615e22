// The frames of date as CSPICE's dynamic frames, for a script that uses one.
import { ECLIPDATE, type FrameOfDate, FRAMES_OF_DATE, MOD, TEME, TOD } from '../../naif/frames-of-date';
import type { KernelSet } from '../../set/kernel-set';

type Keywords = Record<string, string | number | number[]>;

const PRECESSING = { PREC_MODEL: 'EARTH_IAU_1976', ROTATION_STATE: 'ROTATING' };

const axisOf = (role: 'PRI' | 'SEC', axis: string, frame: string, vector: number[]): Keywords => ({
  [`${role}_AXIS`]: axis,
  [`${role}_VECTOR_DEF`]: 'CONSTANT',
  [`${role}_FRAME`]: frame,
  [`${role}_SPEC`]: 'RECTANGULAR',
  [`${role}_VECTOR`]: vector,
});

function familyOf(frame: FrameOfDate, nameOf: (frame: FrameOfDate) => string): Keywords {
  if (frame === MOD) return { FAMILY: 'MEAN_EQUATOR_AND_EQUINOX_OF_DATE', ...PRECESSING };
  if (frame === TOD) return { FAMILY: 'TRUE_EQUATOR_AND_EQUINOX_OF_DATE', ...PRECESSING, NUT_MODEL: 'EARTH_IAU_1980' };
  if (frame === ECLIPDATE)
    return { FAMILY: 'MEAN_ECLIPTIC_AND_EQUINOX_OF_DATE', ...PRECESSING, OBLIQ_MODEL: 'EARTH_IAU_1980' };
  return {
    FAMILY: 'TWO-VECTOR',
    ...axisOf('PRI', 'Z', nameOf(TOD), [0, 0, 1]),
    ...axisOf('SEC', 'X', nameOf(MOD), [1, 0, 0]),
  };
}

const valueText = (value: Keywords[string]): string =>
  typeof value === 'string' ? `'${value}'` : `(${[value].flat().join(' ')})`;

/** Defines the frames of date that the lines of a script name. */
export function framesOfDateLines(set: KernelSet, lines: readonly string[]): string[] {
  const nameOf = ({ id }: FrameOfDate): string => set.frames.definitions.nameOf(id);
  const named = FRAMES_OF_DATE.filter((frame) => lines.some((line) => line.includes(`"${nameOf(frame)}"`)));
  const needed = new Set(named.flatMap((frame) => (frame === TEME ? [MOD, TOD, TEME] : [frame])));
  return [...needed].flatMap((frame) => {
    const { id, frameClass, center, meaning } = frame;
    const keywords: Keywords = {
      NAME: nameOf(frame),
      CLASS: frameClass,
      CLASS_ID: id,
      CENTER: center,
      RELATIVE: 'J2000',
      DEF_STYLE: 'PARAMETERIZED',
      ...familyOf(frame, nameOf),
    };
    return [
      '',
      `# CSPICE has no built-in frame for the ${meaning}.`,
      'spice.lmpool([',
      `    "FRAME_${nameOf(frame)} = ${id}",`,
      ...Object.entries(keywords).map(([key, value]) => `    "FRAME_${id}_${key} = ${valueText(value)}",`),
      '])',
    ];
  });
}
