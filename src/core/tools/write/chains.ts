// Follows the chosen bodies to all that their answers depend on: centres, frames, and what orients those frames.
import { attempt, KernelError } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import type { KernelKind } from '../../containers/daf/summaries';
import { FRAME_CLASS } from '../../frames/definitions';
import type { Body } from '../../naif/bodies';
import { KINDS } from '../../segments/kinds';
import type { SegmentIndex } from '../../segments/priority';
import type { KernelSet } from '../../set/kernel-set';
import { spacecraftOfInstrument } from '../../set/spacecraft';
import type { Cut } from './cut-segment';
import { noSuchBody, nothingInWindow, type Stock } from './selection';

/** The segments of one kind that may be kept. */
export interface Supply {
  kind: KernelKind;
  index: SegmentIndex;
  /** What is kept of a body, a frame class or an instrument, if it is needed. */
  cutsOf(subject: number): Job<Cut[]>;
}

/** The endings of the keywords by which a frame's definition names other frames, and bodies. */
const FRAME_KEYWORDS = ['RELATIVE', 'PRI_FRAME', 'SEC_FRAME', 'FROM_FRAMES', 'TO_FRAMES', 'ALIGNED_WITH'];
const BODY_KEYWORDS = ['PRI_OBSERVER', 'PRI_TARGET', 'SEC_OBSERVER', 'SEC_TARGET'];

const orNothing = <T>(work: () => T): T | undefined => {
  const outcome = attempt(work);
  return outcome instanceof KernelError ? undefined : outcome;
};

/** The subjects that are needed, in the order in which they were found. */
class Needs {
  readonly list: { supply: Supply; subject: number }[] = [];
  private readonly seen = new Set<string>();
  private readonly frames = new Set<number>();

  constructor(
    private readonly set: KernelSet,
    private readonly supplies: readonly Supply[],
  ) {}

  /** `frameClass` tells the kind: none for a body with an ephemeris. */
  add(subject: number, frameClass?: number): void {
    const supply = this.supplies.find(({ kind }) => KINDS[kind].frameClass === frameClass);
    const key = `${frameClass} ${subject}`;
    if (!supply || this.seen.has(key) || supply.index.segmentsOf(subject).length === 0) return;
    this.seen.add(key);
    this.list.push({ supply, subject });
  }

  addFrame(frame: number | string): void {
    const { pool, bodies, frames } = this.set;
    for (const waiting = [frame]; waiting.length > 0;) {
      const definition = orNothing(() => frames.definitions.findTyped(waiting.pop() ?? 0));
      if (!definition || this.frames.has(definition.id) || definition.frameClass === FRAME_CLASS.inertial) continue;
      const { id, name, frameClass, classId, center } = definition;
      this.frames.add(id);
      this.add(classId, frameClass);
      // A state that is corrected for light time takes the frame at the light time to its centre.
      this.add(center);
      const valuesOf = (endings: string[]): (number | string)[] =>
        [`FRAME_${id}`, `FRAME_${name}`, `TKFRAME_${classId}`, `TKFRAME_${name}`].flatMap((start) =>
          endings.flatMap((ending): (number | string)[] => pool.get(`${start}_${ending}`) ?? []),
        );
      for (const other of valuesOf(FRAME_KEYWORDS)) waiting.push(other);
      for (const body of valuesOf(BODY_KEYWORDS)) this.add(orNothing(() => bodies.idOf(body)) ?? NaN);
    }
  }

  /** A body brings its own orientation: its body-fixed frame, or the attitude of a spacecraft and its parts. */
  addChosen(chosen: Body): void {
    const { bodies, frames } = this.set;
    const id = orNothing(() => bodies.idOf(chosen));
    if (id === undefined) return this.addFrame(chosen);
    for (const { kind } of this.supplies) this.add(id, KINDS[kind].frameClass);
    if (this.supplies.every(({ kind }) => KINDS[kind].hasCenter)) return;
    const ownFrame = orNothing(() => frames.definitions.ofBody(id));
    if (ownFrame) this.addFrame(ownFrame.id);
    for (const { kind, index } of this.supplies) {
      const { frameClass } = KINDS[kind];
      if (frameClass === undefined) continue;
      for (const subject of index.bodies()) {
        const name = frames.definitions.nameOfClass(subject, frameClass);
        const center = name === undefined ? undefined : orNothing(() => frames.definitions.find(name).center);
        if (center === id || (id < 0 && spacecraftOfInstrument(subject) === id)) this.add(subject, frameClass);
      }
    }
  }
}

/** The cuts of the chosen bodies and their chains, or of all if none is chosen; in no particular order. Never empty. */
export function* chooseCuts(
  stock: Stock,
  window: Interval,
  chosen: readonly Body[] | undefined,
  supplies: readonly Supply[],
): Job<Cut[]> {
  const { set } = stock;
  if (chosen?.length === 0) throw noSuchBody(stock);
  const needs = new Needs(set, supplies);
  const required = new Set<string>();
  for (const body of chosen ?? []) {
    const own = new Needs(set, supplies);
    own.addChosen(body);
    if (own.list.length === 0) throw lacking(stock, body);
    // What the name itself stands for must have data in the window. What it brings along need not.
    const [{ supply, subject }] = own.list;
    if (own.list.length === 1 || subject === orNothing(() => set.bodies.idOf(body)))
      required.add(`${supply.kind} ${subject}`);
    needs.addChosen(body);
  }
  if (!chosen)
    for (const { kind, index } of supplies) for (const id of index.bodies()) needs.add(id, KINDS[kind].frameClass);

  const cuts: Cut[] = [];
  // The loop also visits what is added on the way, so it follows each chain to its end.
  for (const { supply, subject } of needs.list) {
    const own = yield* supply.cutsOf(subject);
    if (own.length === 0 && required.has(`${supply.kind} ${subject}`))
      throw yield* nothingInWindow(stock, window, supply.index.segmentsOf(subject));
    for (const cut of own) cuts.push(cut);
    if (!chosen) continue;
    if (KINDS[supply.kind].hasCenter) for (const { segment } of own) needs.add(segment.center);
    for (const frame of new Set(own.map(({ segment }) => segment.frame))) needs.addFrame(frame);
  }
  if (cuts.length === 0) throw yield* nothingInWindow(stock, window);
  return cuts;
}

function lacking(stock: Stock, chosen: Body): KernelError {
  const { bodies, frames } = stock.set;
  const id = attempt(() => bodies.idOf(chosen));
  if (!(id instanceof KernelError)) return noSuchBody(stock, bodies.label(id), id);
  if (typeof chosen !== 'string') return id;
  const frame = attempt(() => frames.definitions.findTyped(chosen));
  if (!(frame instanceof KernelError)) return noSuchBody(stock, stock.set.names.frame(frame.id), frame.classId);
  return stock.segments.some(({ file }) => KINDS[file.kind].hasCenter) ? id : frame;
}
