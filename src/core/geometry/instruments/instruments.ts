// The instruments of a set: the IDs that have a field of view.
import { attempt, KernelError } from '../../base/errors';
import { printable, quote } from '../../base/format';
import type { Body } from '../../naif/bodies';
import type { FrameDefinition } from '../../naif/frame-table';
import { didYouMean, plausibleNames } from '../../naif/names';
import { isNaturalBody } from '../../set/body-constants';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { spacecraftOf, spacecraftOfInstrument } from '../../set/spacecraft';
import { type FieldOfView, fieldDefinedBy, readFieldOfView } from './field-of-view';

export interface Instrument {
  id: number;
  /** Its name, or else its ID: text that `findInstrument` reads back. */
  name: string;
  field: FieldOfView;
  /** The frame of the field's vectors. */
  frame: FrameDefinition;
}

const MAX_NAMED = 5;

const carriersOfSet = new WeakMap<KernelSet, Map<number, number>>();
const framesOfSet = new WeakMap<KernelSet, Map<number, number[]>>();
const idsOfSet = new WeakMap<KernelSet, number[]>();

/** In the order of the kernels. The definition of one may still have an error. */
export function instrumentIds(set: KernelSet): number[] {
  const ids = idsOfSet.get(set) ?? [...new Set(set.pool.names().flatMap((name) => fieldDefinedBy(name) ?? []))];
  idsOfSet.set(set, ids);
  return ids;
}

/** The instruments whose fields are given in each frame, by its ID. The one with the frame's own ID comes first. */
export function instrumentsByFrame(set: KernelSet): ReadonlyMap<number, number[]> {
  const known = framesOfSet.get(set);
  if (known) return known;
  const byFrame = new Map<number, number[]>();
  for (const id of instrumentIds(set)) {
    const name = set.pool.get(`INS${id}_FOV_FRAME`)?.[0];
    const frame = typeof name === 'string' ? attempt(() => set.frames.definitions.find(name)) : undefined;
    if (!frame || frame instanceof KernelError) continue;
    const ids = byFrame.get(frame.id) ?? [];
    byFrame.set(frame.id, ids);
    if (id === frame.id) ids.unshift(id);
    else ids.push(id);
  }
  framesOfSet.set(set, byFrame);
  return byFrame;
}

function listOf(set: KernelSet, ids: readonly number[]): string {
  const names = ids.slice(0, MAX_NAMED).map((id) => printable(set.bodies.textOf(id)));
  return `${names.join(', ')}${ids.length > names.length ? ' and others' : ''}`;
}

/** Only instruments are suggested. A set that has none may lack the kernel that gives the name. */
function unknownInstrument(set: KernelSet, instrument: Body): KernelError | undefined {
  const ids = instrumentIds(set);
  if (ids.length === 0 || typeof instrument !== 'string') return undefined;
  const names = ids.map((id) => set.bodies.textOf(id));
  const suggestions = plausibleNames(instrument, names, names);
  const way =
    didYouMean(suggestions) || `Choose one of these: ${listOf(set, ids)}. Or add its instrument kernel (.ti).`;
  return new KernelError('unknown-body', `No instrument is named ${quote(instrument)}. ${way}`, { suggestions });
}

/** By its name or ID, or by the name of a frame that has its ID or holds no other field. */
export function instrumentIdOf(set: KernelSet, instrument: Body): number {
  const id = attempt(() => set.bodies.idOf(instrument));
  if (!(id instanceof KernelError)) return id;
  const frame = typeof instrument === 'string' ? attempt(() => set.frames.definitions.find(instrument)) : id;
  if (frame instanceof KernelError) throw unknownInstrument(set, instrument) ?? id;
  const ids = instrumentsByFrame(set).get(frame.id) ?? [];
  if (ids.length === 1) return ids[0];
  // The ID of a frame such as J2000 is also that of an unrelated body.
  if (instrumentIds(set).includes(frame.id) || (ids.length === 0 && frame.id < 0)) return frame.id;
  const choices = ids.length > 0 ? ids : instrumentIds(set);
  const way =
    choices.length > 0
      ? `Choose one of these: ${listOf(set, choices)}.`
      : 'Add an instrument kernel (.ti), and name one.';
  throw new KernelError('no-field-of-view', `${set.names.frame(frame.id)} is a frame, not an instrument. ${way}`);
}

export function fieldOfView(set: KernelSet, instrument: Body): FieldOfView {
  const id = instrumentIdOf(set, instrument);
  const field = attempt(() => readFieldOfView(set.pool, id, set.bodies.label(id)));
  if (!(field instanceof KernelError)) return field;
  const others = instrumentIds(set);
  if (field.code !== 'no-field-of-view' || field.details.missing || others.length === 0) throw field;
  const name = printable(set.bodies.label(id));
  // A spacecraft's body frame has the spacecraft's ID times 1000.
  const body = id < 0 && id % 1000 === 0 ? spacecraftOfInstrument(id) : id;
  const carried = wholeOf(set, body) === body ? instrumentsOn(set, body) : [];
  const message =
    carried.length > 0
      ? `${name} has no field of view of its own. Choose an instrument on it: ${listOf(set, carried)}.`
      : isNaturalBody(id)
        ? `${name} is a body, not an instrument. Make it the target, and choose one of these: ${listOf(set, others)}.`
        : `${field.message} They have one for ${listOf(set, others)}.`;
  throw new KernelError(field.code, message, field.details);
}

/** Unlike `fieldOfView`, this needs the field's frame to be defined. */
export function findInstrument(set: KernelSet, instrument: Body): Instrument {
  const id = instrumentIdOf(set, instrument);
  const field = fieldOfView(set, id);
  return { id, name: set.bodies.textOf(id), field, frame: set.frames.definitions.find(field.frame) };
}

/** The body that an instrument looks from: the spacecraft at or on its frame's centre, or else the one that its ID tells. */
export function carrierOf(set: KernelSet, { id, frame }: Pick<Instrument, 'id' | 'frame'>): number {
  const { center } = frame;
  const hasEphemeris = (body: number): boolean => set.ephemerides.segmentsOf(body).length > 0;
  if (center < 0) return spacecraftOf(set, center) ?? center;
  // A telescope's frame is centred on its station, and an inertial frame on the barycentre.
  return id < 0 && (center === 0 || hasEphemeris(spacecraftOfInstrument(id))) ? spacecraftOfInstrument(id) : center;
}

const wholeOf = (set: KernelSet, body: number): number => spacecraftOf(set, body) ?? body;

/** The instruments on a body, or on the spacecraft that the body is part of. */
export function instrumentsOn(set: KernelSet, body: number): number[] {
  let carriers = carriersOfSet.get(set);
  if (!carriers) {
    carriersOfSet.set(set, (carriers = new Map()));
    for (const [frameId, ids] of instrumentsByFrame(set)) {
      const frame = set.frames.definitions.byId(frameId);
      for (const id of ids) carriers.set(id, carrierOf(set, { id, frame }));
    }
  }
  const whole = wholeOf(set, body);
  return instrumentIds(set).filter((id) => carriers.get(id) === whole);
}

/** A trajectory has the spacecraft as its target, so an instrument's view is easily asked for the wrong way round. */
export function requireLookingOut(set: KernelSet, instrument: Instrument, { target, observer }: ResolvedQuery): void {
  const carrier = carrierOf(set, instrument);
  if (wholeOf(set, target) !== carrier || wholeOf(set, observer) === carrier) return;
  const [name, body] = [printable(instrument.name), set.bodies.describe(carrier)];
  const message = `${name} is on ${body}, which is the target. Make ${body} the observer.`;
  throw new KernelError('bad-argument', message, { body: target });
}

/** Says so if the observer is not where the instrument is. */
export function notesOnViewpoint(set: KernelSet, instrument: Instrument, query: ResolvedQuery): string[] {
  const carrier = carrierOf(set, instrument);
  if (carrier === 0 || wholeOf(set, query.observer) === carrier) return [];
  const [name, body] = [printable(instrument.name), set.bodies.describe(carrier)];
  return [`${name} is on ${body}, but its field is taken from the observer, ${set.names.observer(query)}.`];
}
