// What an instrument saw, from a query as a person types it.
import { attempt, KernelError } from '../core/base/errors';
import { printable } from '../core/base/format';
import type { Job } from '../core/base/job';
import { J2000 } from '../core/frames/definitions';
import { carrierOf, findInstrument } from '../core/geometry/instruments/instruments';
import { SUN } from '../core/geometry/quantities/quantity';
import { surfaceFrame } from '../core/set/body-constants';
import type { EpochContext } from '../core/set/clock-epochs';
import type { KernelSet } from '../core/set/kernel-set';
import { findShape, hasShapeModel } from '../core/set/surfaces';
import type { SurfaceShape } from '../core/surfaces/surface';
import { type Contribution, Contributions } from './contributions';
import { spellEpoch, type SpelledEpoch } from './epochs';
import { type Look, type LookAnswer, lookAt, type LookQuery } from './look-answer';
import { type LookPicture, pictureOf } from './look-picture';
import { type CornerTable, cornerTable, inViewText, type LookTable, lookTables } from './look-tables';
import { type Unanswered, failureOf } from './remedies';

/** What is absent or blank has its default. */
export type LookChoice = { instrument: string } & Partial<
  Record<'target' | 'observer' | 'correction' | 'shape', string>
>;
export type TypedLook = LookChoice & { epoch: string };

/** The answer, and what a person is shown beside it. */
export interface LookReport {
  answer: LookAnswer;
  instrument: string;
  observer: string;
  target?: string;
  /** The target's surface that was used, and whether a DSK gives one. */
  shape: SurfaceShape;
  hasShapeModel: boolean;
  /** "rectangle in MRO_CTX". */
  field: string;
  epoch: SpelledEpoch;
  inView: string;
  /** The names of the bodies that have no data at the epoch. */
  unplaced: string[];
  tables: LookTable[];
  corners?: CornerTable;
  picture: LookPicture;
  sources: Contribution[];
}

/** A clock's reading is of the spacecraft that carries the instrument. */
export const lookContext = (set: KernelSet, instrument: string): EpochContext => ({
  observer: carrierOf(set, findInstrument(set, instrument)),
});

export function readLook(set: KernelSet, typed: TypedLook): { query: LookQuery; et: number } {
  const [target, observer, correction, shape] = [typed.target, typed.observer, typed.correction, typed.shape].map(
    (text) => text?.trim() || undefined,
  );
  const { instrument } = typed;
  const { et } = set.readEpoch(typed.epoch, lookContext(set, instrument));
  return { query: { instrument, target, observer, correction, shape: shape ? findShape(shape) : undefined }, et };
}

export function lookOf(set: KernelSet, typed: TypedLook): Look {
  const { query, et } = readLook(set, typed);
  return lookAt(set, query, et);
}

function sourcesOf(set: KernelSet, { answer, instrument, query, shape }: Look): Job<Contribution[]> {
  const contributions = new Contributions(set, answer.et, { links: [], rotations: [] });
  contributions.addVariable(`Field of view of ${printable(instrument.name)}`, `INS${instrument.id}_FOV_SHAPE`);
  contributions.addFrame(instrument.frame.id);
  if (answer.target !== undefined) {
    contributions.addQuery(query);
    contributions.addConstant(answer.target, 'RADII');
    if (shape === 'dsk') contributions.addShape(answer.target);
    attempt(() => contributions.addFrame(surfaceFrame(set, query.target).id));
    if (answer.intercept) contributions.addQuery(set.resolve({ target: SUN, observer: answer.target }));
  }
  return contributions.list();
}

function* lookReport(set: KernelSet, look: Look, context: EpochContext): Job<LookReport> {
  const { answer, instrument, query } = look;
  const attitudeAt = (epoch: string): unknown =>
    set.frames.path(J2000, instrument.frame.id).at(set.readEpoch(epoch, context).et);
  return {
    answer,
    instrument: printable(instrument.name),
    observer: set.names.observer(query),
    target: answer.target === undefined ? undefined : set.bodies.describe(answer.target),
    shape: look.shape,
    hasShapeModel: answer.target !== undefined && hasShapeModel(set, answer.target),
    field: `${answer.field.shape.toLowerCase()} in ${set.names.frame(instrument.frame.id)}`,
    epoch: spellEpoch(set, answer.et, context, attitudeAt),
    inView: inViewText(set, look),
    unplaced: answer.unplaced.map((id) => set.bodies.describe(id)),
    tables: lookTables(set, look),
    corners: cornerTable(set, look),
    picture: pictureOf(set, look),
    sources: yield* sourcesOf(set, look),
  };
}

/** A remedy changes the instrument, the target, the correction or the epoch. */
export function tryLook(set: KernelSet, typed: TypedLook): Look | Unanswered {
  const context = attempt(() => lookContext(set, typed.instrument));
  if (context instanceof KernelError) {
    const names = context.code === 'unknown-body' ? (context.details.suggestions ?? []) : [];
    const remedies = names.map((instrument) => ({ label: `Use ${printable(instrument)}`, change: { instrument } }));
    return { refusal: context.toJSON(), remedies };
  }
  const look = attempt(() => lookOf(set, typed));
  if (!(look instanceof KernelError)) return look;
  const { target = '', correction = '', epoch } = typed;
  const query = {
    target,
    observer: typed.observer || String(context.observer),
    correction,
    epoch,
    frame: '',
    orientation: '',
  };
  const rejected = failureOf(set, query, (tried) => lookOf(set, { ...typed, ...tried }));
  return rejected ?? { refusal: look.toJSON(), remedies: [] };
}

export function* answerLook(set: KernelSet, typed: TypedLook): Job<LookReport | Unanswered> {
  const look = tryLook(set, typed);
  return 'remedies' in look ? look : yield* lookReport(set, look, lookContext(set, typed.instrument));
}
