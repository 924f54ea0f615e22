// Tells whether a trajectory makes sense, by looking for the mistakes that people make in writing one.
import { KernelError } from '../../../base/errors';
import { faultOr } from '../../../base/faults';
import { formatMagnitude, roughLength } from '../../../base/format';
import { AU_KM, DAY_SECONDS } from '../../../base/units';
import type { Segment } from '../../../containers/daf/summaries';
import { angleBetween, combine, distance, norm, vectorAt } from '../../../math/vector';
import { barycenterOf } from '../../../naif/body-ranges';
import { isInertialFrame } from '../../../naif/frame-table';
import type { SegmentReader } from '../../../segments/reader';
import { epochLabel } from '../../../time/format';
import { type Inspection, subjectLabel } from '../binary/inspection';
import { locationOf } from '../collector';
import { majorBodyAt } from './major-bodies';
import { type Step, stepsAlong } from './steps';

interface Mistake {
  code: 'wrong-units' | 'underground';
  et: number;
  message: string;
}

type Rule = (steps: Step[], segment: Segment, label: (body: number) => string) => Mistake | undefined;

/** In km/s. Rovers and structures are slower, and are often written with no velocities. */
const SLOWEST = 1e-3;
/** In km/s. Nothing in the solar system is faster: a comet that grazes the Sun reaches 620. */
const FASTEST = 1000;
/** In km/s. A planet's acceleration as seen from another may resemble an orbit in metres, but its speed is below this. */
const FASTEST_PLANET = 100;
/** A step that turns by more than this, in radians, says little of the speed along it. */
const MAX_TURN = 1;
const MIN_MISFITS = 3;
/** A velocity that was written as 0 comes out of the interpolation below this. */
const ROUNDING = 1e-10;
/** No valley is as deep as this part of a major body's radius, and no probe has sunk as far. */
const MAX_DEPTH = 0.02;

/** By how many times the velocities are too large, and why. */
const UNIT_MIXES: [ratio: number, cause: string][] = [
  [1000, 'The velocities are probably in m/s.'],
  [1 / 1000, 'The positions are probably in metres.'],
  [60, 'The velocities are probably per minute.'],
  [3600, 'The velocities are probably per hour.'],
  [DAY_SECONDS, 'The velocities are probably per day.'],
  [AU_KM, 'The positions are probably in au.'],
  [DAY_SECONDS / AU_KM, 'The velocities are probably in au/day.'],
];

const isMost = (part: readonly unknown[], all: readonly unknown[]): boolean => part.length > 0.75 * all.length;
const speedAt = ({ from }: Step): number => norm(vectorAt(from, 3));
const turnOf = ({ from, to }: Step): number => angleBetween(vectorAt(from, 3), vectorAt(to, 3));

const velocitiesMisfit: Rule = (steps, { body }, label) => {
  const judged = steps
    .filter((step) => speedAt(step) < ROUNDING || turnOf(step) < MAX_TURN)
    .map(({ et, seconds, from, to }) => ({
      et,
      stated: combine(0.5, vectorAt(from, 3), 0.5, vectorAt(to, 3)),
      moved: combine(1 / seconds, to, -1 / seconds, from),
    }));
  const misfits = judged.filter(({ stated, moved }) => distance(stated, moved) > Math.max(SLOWEST, norm(moved) / 2));
  if (!isMost(misfits, judged) || 2 * judged.length < steps.length) return undefined;
  const ratios = misfits.map(({ stated, moved }) => norm(stated) / norm(moved));
  const near = (mix: number): number[] => ratios.filter((ratio) => Math.abs(ratio / mix - 1) < 0.15);
  const ofUnits = UNIT_MIXES.find(([mix]) => isMost(near(mix), ratios))?.[1];
  // One long step may well span a whole revolution.
  if (!ofUnits && misfits.length < MIN_MISFITS) return undefined;
  const cause =
    ofUnits ??
    (ratios.every((ratio) => ratio < ROUNDING)
      ? 'The velocities were probably left out.'
      : 'The velocities may be in other units, columns or axes, or the states may be too far apart.');
  const [{ et, stated, moved }] = misfits;
  const [statedSpeed, movedSpeed] = [stated, moved].map((velocity) =>
    formatMagnitude(norm(velocity) < ROUNDING ? 0 : norm(velocity)),
  );
  const turn = angleBetween(stated, moved) > 0.25 ? ' in another direction' : '';
  const message = `The velocities of ${label(body)} do not fit its positions: at ${epochLabel(et)} they give ${statedSpeed} km/s, and the positions change by ${movedSpeed} km/s${turn}. ${cause} Write the states again, in km and km/s.`;
  return { code: 'wrong-units', et, message };
};

/** In metres, an acceleration is 1,000 times too large and a distance too, so a·r² is 10⁹ times the GM. */
function fallsAsInMetres({ from, to, seconds }: Step, gm: number): boolean {
  const ratio = ((distance(from, to, 3) / seconds) * norm(from) ** 2) / (1e9 * gm);
  return ratio > 0.5 && ratio < 2;
}

const inMetres: Rule = (steps, { body, center, frame }, label) => {
  // In a frame that turns, a far body has any speed.
  if (body >= 0 && !isInertialFrame(frame)) return undefined;
  const gm = majorBodyAt(center)?.gm ?? NaN;
  const fast = steps.filter(
    (step) => speedAt(step) > FASTEST || (speedAt(step) > FASTEST_PLANET && fallsAsInMetres(step, gm)),
  );
  if (!isMost(fast, steps)) return undefined;
  const [step] = fast;
  const message = `${label(body)} moves at ${formatMagnitude(speedAt(step))} km/s, ${formatMagnitude(norm(step.from))} km from ${label(center)}, at ${epochLabel(step.et)}. No orbit there is so fast. The states are probably in metres and m/s: write them again, in km and km/s.`;
  return { code: 'wrong-units', et: step.et, message };
};

/** A path that only starts or ends underground is a launch or an impact that was propagated too far, and no mistake. */
const underground: Rule = (steps, { body, center }, label) => {
  const major = majorBodyAt(center);
  // Barycentres lie inside their planets, and what is at rest there is a placeholder or an offset.
  const belongsInside = (body >= 0 && body <= 10) || barycenterOf(body) !== undefined;
  if (!major || belongsInside || steps.every((step) => speedAt(step) === 0)) return undefined;
  const depths = steps.map(({ from }) => major.radius - norm(from));
  const isAbove = depths.map((depth) => depth < MAX_DEPTH * major.radius);
  const [first, last] = isAbove.includes(true)
    ? [isAbove.indexOf(true), isAbove.lastIndexOf(true)]
    : [0, steps.length - 1];
  const depth = Math.max(...depths.slice(first, last + 1));
  if (depth < MAX_DEPTH * major.radius) return undefined;
  const { et, from } = steps[depths.indexOf(depth)];
  const message = `${label(body)} is about ${roughLength(depth)} below the surface of ${label(major.id)} at ${epochLabel(et)}, ${formatMagnitude(norm(from))} km from its centre. The centre may be the wrong body, an altitude may have been taken for a radius, or the lengths may not be in km.`;
  return { code: 'underground', et, message };
};

/** Each mistake also upsets the rules after it, so only the first is told. */
const RULES = [velocitiesMisfit, inMetres, underground];

export function checkMotion(inspection: Inspection, segment: Segment, reader: SegmentReader): void {
  const steps = faultOr(() => stepsAlong(segment, reader));
  // The check of the records reports what cannot be evaluated.
  if (steps instanceof KernelError || steps.length === 0) return;
  for (const rule of RULES) {
    const mistake = rule(steps, segment, (body) => subjectLabel(inspection, body));
    if (!mistake) continue;
    const { code, et, message } = mistake;

    return inspection.findings.add({
      code,
      severity: 'warning',
      subject: segment.body,
      describe: () => ({ ...locationOf(segment), et, message }),
    });
  }
}
