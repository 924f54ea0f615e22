// What must be said beside numbers that were turned by a coarse model, by a prediction, or by a CK with no rates.
import { attempt } from '../base/errors';
import { runToEnd } from '../base/job';
import type { Evaluator } from '../ephemeris/evaluator';
import { BodyOrientation } from '../frames/body-orientation';
import { FramePath } from '../frames/frame-path';
import type { Provenance } from '../frames/provider';
import { notesOnRates } from '../frames/rate-notes';
import { isInertialFrame } from '../naif/frame-table';
import type { OpenSpan } from '../segments/priority';
import { epochLabel } from '../time/format';
import type { KernelSet } from './kernel-set';
import { recognitionOf } from './names';

export const COARSE_EARTH =
  'IAU_EARTH is coarse: today it is turned by nearly 0.1°, which is 10 km on the ground or 20 s in a rising. For better, choose the frame ITRF93: only that frame uses a binary Earth PCK.';

/** The variable by which the Earth's text model is known as a rotation's source. */
const EARTH_MODEL = 'BODY399_PM';

/** An epoch that is a light time away moves at most 1% faster than the query's own. */
const LIGHT_TIME_SLACK = 0.99;

type Rotations = Provenance['rotations'];

/** Some rotations, and all that they are computed from. */
const withInputs = (rotations: Rotations): Rotations =>
  rotations.flatMap((step) => [step, ...withInputs(step.inputs?.rotations ?? [])]);

/** Where a binary PCK turns from measurement to prediction. Comments that cannot be read do not stop an answer. */
function lastDatumOf({ segment }: Rotations[number]): number | undefined {
  if (segment?.file.kind !== 'PCK') return undefined;
  const et = attempt(() => runToEnd(recognitionOf(segment.file)).lastDatumEt);
  return typeof et === 'number' ? et : undefined;
}

function predictionNotes({ leapSeconds }: KernelSet, step: Rotations[number]): string[] {
  const lastDatum = lastDatumOf(step);
  if (lastDatum === undefined || step.et <= lastDatum) return [];
  const last = epochLabel(lastDatum, 'UTC', { leap: leapSeconds, digits: 0 });
  return [`The orientation is a prediction: its last measurement is of ${last}. A newer PCK may have measured values.`];
}

export function notesOnRotations(set: KernelSet, rotations: Rotations): string[] {
  const steps = withInputs(rotations);
  return [
    ...(steps.some(({ variable }) => variable === EARTH_MODEL) ? [COARSE_EARTH] : []),
    ...notesOnRates(rotations),
    ...new Set(steps.flatMap((step) => predictionNotes(set, step))),
  ];
}

const inertialSets = new WeakMap<KernelSet, boolean>();

/** If every SPK segment is stored in an inertial frame, it does not matter to the notes which of them answers. */
function storesOnlyInertialStates(set: KernelSet): boolean {
  const isInertial =
    inertialSets.get(set) ??
    set.binaries.every(({ kind, segments }) => kind !== 'SPK' || segments.every(({ frame }) => isInertialFrame(frame)));
  inertialSets.set(set, isInertial);
  return isInertial;
}

const notesBySubject = new WeakMap<Evaluator | FramePath, RotationNotes>();

/** The notes on one query or path. Finding them costs several states, so it keeps them while their sources hold. */
export class RotationNotes implements OpenSpan {
  /** The span in which the last answer holds. */
  after = NaN;
  before = NaN;
  private notes: readonly string[] = [];

  private constructor(
    private readonly set: KernelSet,
    private readonly subject: Evaluator | FramePath,
  ) {
    const hasEarth = set.pool.get(EARTH_MODEL) !== undefined || set.orientations.bodies().length > 0;
    if (!hasEarth && !set.frames.lacksRates) [this.after, this.before] = [-Infinity, Infinity];
  }

  static of(set: KernelSet, subject: Evaluator | FramePath): RotationNotes {
    let notes = notesBySubject.get(subject);
    if (!notes) notesBySubject.set(subject, (notes = new RotationNotes(set, subject)));
    return notes;
  }

  at(et: number): readonly string[] {
    if (!(et > this.after && et < this.before)) this.find(et);
    return this.notes;
  }

  private find(et: number): void {
    const { subject } = this;
    const provenance =
      subject instanceof FramePath
        ? { links: [], rotations: subject.steps(et).map((step) => ({ ...step, et })) }
        : subject.provenance(et);
    this.notes = notesOnRotations(this.set, provenance.rotations);
    [this.after, this.before] = [-Infinity, Infinity];
    if (attempt(() => this.narrowTo(provenance, et)) !== undefined) [this.after, this.before] = [et, et];
  }

  private narrowTo({ links, rotations }: Provenance, et: number): void {
    const { ephemerides, frames } = this.set;
    const narrow = (readAt: number, toSource: (span: OpenSpan) => unknown): void => {
      const span = { after: -Infinity, before: Infinity };
      toSource(span);
      this.after = Math.max(this.after, et - LIGHT_TIME_SLACK * (readAt - span.after));
      this.before = Math.min(this.before, et + LIGHT_TIME_SLACK * (span.before - readAt));
    };
    if (links.length > 0 && !storesOnlyInertialStates(this.set))
      for (const link of links) narrow(link.et, (span) => ephemerides.of(link.segment.body).at(link.et, span));
    for (const step of rotations) {
      narrow(step.et, (span) => {
        for (const provider of [frames.provider(step.from), frames.provider(step.to)]) {
          // A PCK frame keeps its one link where its source changes.
          if (provider instanceof BodyOrientation) provider.priority.at(step.et, span);
          else provider.linkAt(step.et, span);
        }
        const lastDatum = lastDatumOf(step) ?? Infinity;
        if (step.et > lastDatum) span.after = Math.max(span.after, lastDatum);
        else span.before = Math.min(span.before, lastDatum);
      });
      if (step.inputs) this.narrowTo(step.inputs, et);
    }
  }
}
