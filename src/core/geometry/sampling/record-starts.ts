// The epochs at which records start. Writers put them close together where the motion is quick, and a slew can be over
// between two other samples. They are read as a walk reaches them, so a million take no more memory than a few.
import { type Interval, within } from '../../base/intervals';
import type { Job } from '../../base/job';
import type { Measurable } from './measurable';
import { DataSources } from './data-sources';
import { allSeenAt, type Delay, readSpan } from './light-delay';
import { chainRecords, countOfPiece, epochsOf, merged, type Piece, rotationRecords } from './record-runs';

/** A search looks back by a few steps, so this many epochs are kept behind the walk. */
const KEPT_BEHIND = 1024;
const PIECES_IN_STEP = 32;

/** A sliding window on a stream of increasing epochs. */
class EpochWindow {
  private readonly epochs: number[] = [];
  private forgotten = 0;
  /** The index in `epochs` that was found last. */
  private next = 0;
  private isAtEnd = false;

  constructor(private readonly source: Iterator<number>) {}

  /** The first epoch after `et`, or Infinity. */
  after(et: number): number {
    const index = this.indexAfter(et);
    return index < this.epochs.length ? this.epochs[index] : Infinity;
  }

  /** The place of `et` in the stream, or −1 if it is not there. */
  placeOf(et: number): number {
    const index = this.indexAfter(et) - 1;
    return index >= 0 && this.epochs[index] === et ? this.forgotten + index : -1;
  }

  /** The time to the nearest epoch. Behind the window, the earliest spacing that is left stands in for it. */
  distanceFrom(et: number): number {
    const { epochs } = this;
    const index = this.indexAfter(et);
    if (index === 0 && this.forgotten > 0) return (epochs[1] - epochs[0]) / 2;
    return Math.min(index > 0 ? et - epochs[index - 1] : Infinity, this.after(et) - et);
  }

  forgetBefore(et: number): void {
    if (this.epochs.length < 2 * KEPT_BEHIND) return;
    const count = this.indexAfter(et) - KEPT_BEHIND;
    if (count < KEPT_BEHIND) return;
    this.epochs.splice(0, count);
    this.forgotten += count;
    this.next -= count;
  }

  private indexAfter(et: number): number {
    const { epochs } = this;
    while (this.next > 0 && epochs[this.next - 1] > et) this.next--;
    while ((this.next < epochs.length || this.readNext()) && epochs[this.next] <= et) this.next++;
    return this.next;
  }

  private readNext(): boolean {
    const last = this.epochs.at(-1) ?? -Infinity;
    while (!this.isAtEnd) {
      const step = this.source.next();
      if (step.done) this.isAtEnd = true;
      else if (step.value > last) return this.epochs.push(step.value) > 0;
    }
    return false;
  }
}

/** The records of one chain or rotation. */
interface Stream {
  isAttitude: boolean;
  delay?: Delay;
  piecesIn(window: Interval): Iterable<Piece>;
}

function* streamsOf(measurable: Measurable, covered: readonly Interval[]): Job<Stream[]> {
  if (covered.length === 0) return [];
  const { set } = measurable;
  const { chains, rotations } = yield* DataSources.of(measurable, covered);
  return [
    ...chains.map(({ pair, delay }): Stream => ({
      isAttitude: false,
      delay,
      piecesIn: (window) => chainRecords(set, pair, window),
    })),
    ...rotations.flatMap(({ path, delay, pieces }) =>
      (['CK', 'PCK'] as const).map((kind): Stream => ({
        isAttitude: kind === 'CK',
        delay,
        *piecesIn(window) {
          for (const span of within(pieces, window)) yield* rotationRecords(set, path, kind, span);
        },
      })),
    ),
  ];
}

function* piecesOf(stream: Stream, covered: readonly Interval[]): Generator<Piece> {
  for (const span of covered) yield* stream.piecesIn(readSpan(span, stream.delay));
}

function* countOf(stream: Stream, covered: readonly Interval[]): Job<number> {
  let [count, pieces] = [0, 0];
  for (const piece of piecesOf(stream, covered)) {
    count += countOfPiece(piece);
    if (++pieces % PIECES_IN_STEP === 0) yield;
  }
  return count;
}

export class RecordStarts {
  private constructor(
    /** Of SPKs and binary PCKs. */
    private readonly ephemerides: EpochWindow,
    /** Absent if no CK is read. */
    private readonly attitudes: EpochWindow | undefined,
    /** Counted only for an even choice: about how many starts are given, and how many attitude records there are. */
    readonly counts: { given: number; attitudes: number; skipsAttitudes: boolean },
  ) {}

  /** Every start, or with `max` an even choice of about that many for each chain and rotation. */
  static *of(measurable: Measurable, covered: readonly Interval[], max?: number): Job<RecordStarts> {
    const counts = { given: 0, attitudes: 0, skipsAttitudes: false };
    const [ephemerides, attitudes]: Iterator<number>[][] = [[], []];
    for (const stream of yield* streamsOf(measurable, covered)) {
      const { isAttitude, delay } = stream;
      if (isAttitude && measurable.set.attitudes.bodies().length === 0) continue;
      const count = max === undefined ? 0 : yield* countOf(stream, covered);
      const stride = Math.max(1, Math.ceil(count / (max ?? 1)));
      counts.given += count / stride;
      if (isAttitude) counts.attitudes += count;
      if (isAttitude && stride > 1) counts.skipsAttitudes = true;
      const own = epochsOf(piecesOf(stream, covered), stride);
      (isAttitude ? attitudes : ephemerides).push(delay ? allSeenAt(own, delay, isAttitude && max === undefined) : own);
    }
    const ofAttitudes = attitudes.length > 0 ? new EpochWindow(merged(attitudes)) : undefined;
    return new RecordStarts(new EpochWindow(merged(ephemerides)), ofAttitudes, counts);
  }

  /** The first start after `et`, or Infinity. */
  after(et: number): number {
    return Math.min(this.ephemerides.after(et), this.attitudeAfter(et));
  }

  attitudeAfter(et: number): number {
    return this.attitudes ? this.attitudes.after(et) : Infinity;
  }

  /** Whether a record starts at `et`, and is one of every `stride`. */
  startsAt(et: number, stride = 1): boolean {
    const isChosen = (place: number): boolean => place >= 0 && place % stride === 0;
    return isChosen(this.ephemerides.placeOf(et)) || (!!this.attitudes && isChosen(this.attitudes.placeOf(et)));
  }

  /** The time to the nearest start of an attitude record, where a curve may have a corner. Infinity if there is none. */
  secondsToCorner(et: number): number {
    return this.attitudes ? this.attitudes.distanceFrom(et) : Infinity;
  }

  /** Call it as the walk moves on. */
  forgetBefore(et: number): void {
    this.ephemerides.forgetBefore(et);
    this.attitudes?.forgetBefore(et);
  }
}
