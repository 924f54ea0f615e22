// The states of one object about one centre, as a reader hands them in.
import { identity, invert, rotateState } from '../../../math/rotation';
import { distance } from '../../../math/vector';
import type { FrameOfDate } from '../../../naif/frames-of-date';
import { midnightOf } from '../../../time/calendar';
import { type CoordinateTime, leadOf } from '../../../time/coordinate-times';
import type { LeapSeconds } from '../../../time/leap-seconds';
import { dayLength, etOf, type TimeScale } from '../../../time/scales';
import type { LineReader } from '../lines';
import type { DecodedObject } from '../origin';
import type { WholeDescription } from './description';
import { StateList } from './state-list';
import type { Interpolation } from './trials';

/** In km. Two states of one epoch that lie closer than this are the two sides of a burn. */
const SAME_PLACE = 0.01;
/** In km or km/s. It lies beyond the known universe, and far below where interpolating would overflow. */
const MAX_VALUE = 1e30;

/** A block's description in SPICE's terms. */
export interface BlockMeaning {
  object: DecodedObject;
  center: number;
  frame: number;
  /** The file's frame, if the states are turned from it to `frame`. */
  ofDate?: FrameOfDate;
  scale: TimeScale;
  /** The file's time scale, if that runs ahead of `scale`. */
  coordinateTime?: CoordinateTime;
  leap: LeapSeconds;
  interpolation: Interpolation;
}

export class Block {
  /** A new list starts at each epoch that has two states. */
  readonly lists = [new StateList()];
  private readonly state = new Float64Array(6);
  private readonly rotation = identity();

  constructor(
    private readonly lines: LineReader,
    readonly description: WholeDescription,
    readonly meaning: BlockMeaning,
  ) {}

  /** NaN while there are no states. */
  get lastEpoch(): number {
    const { count, epochs } = this.lists[this.lists.length - 1];
    return count === 0 ? NaN : epochs[count - 1];
  }

  /** The ET of a time on a day in the block's time scale; nothing if that day has no such time. */
  etOf(day: number, hour: number, minute: number, second: number): number | undefined {
    const { scale, leap, coordinateTime } = this.meaning;
    const minuteStart = 3600 * hour + 60 * minute;
    const minuteLength = hour === 23 && minute === 59 ? dayLength(day, scale, leap) - minuteStart : 60;
    // Writers that round print the end of a minute as its second 60.
    if (!(hour < 24 && minute < 60 && second <= minuteLength)) return undefined;
    const lead = coordinateTime ? leadOf(coordinateTime, midnightOf(day) + minuteStart + second) : 0;
    return etOf({ day, second: minuteStart + second - lead }, scale, leap);
  }

  /** `numbers` start with a position and any velocity, in the file's units. `epoch` is `et` as the file spells it. */
  add(et: number, numbers: ArrayLike<number>, epoch: string, line = this.lines.number): void {
    const { state, lists, lastEpoch } = this;
    const { position, velocity } = this.description.units;
    const count = this.description.positionsOnly ? 3 : 6;
    for (let i = 0; i < 6; i++) state[i] = i < count ? numbers[i] * (i < 3 ? position : velocity) : 0;
    if (!state.every((value) => Math.abs(value) < MAX_VALUE))
      throw this.lines.refusal('corrupt', 'has a number too large for a position or a velocity. Correct it.', line);
    if (this.meaning.ofDate) {
      this.meaning.ofDate.fromJ2000(et, this.rotation);
      rotateState(invert(this.rotation), state);
    }
    if (et < lastEpoch) {
      const problem = `has the epoch ${epoch}, before that of the line above. Put the states in order of time.`;
      throw this.lines.refusal('corrupt', problem, line);
    }
    if (et === lastEpoch) {
      const list = lists[lists.length - 1];
      const previous = list.stateAt(list.count - 1);
      if (previous.every((value, i) => value === state[i])) return;
      if (distance(previous, state) > SAME_PLACE || list.count === 1) {
        const problem = `gives a second state for ${epoch}. If the epochs were rounded, as by a spreadsheet, save them with all their digits. Otherwise remove one of the two, or in an OEM start a new block.`;
        throw this.lines.refusal('corrupt', problem, line);
      }
      lists.push(new StateList());
    }
    lists[lists.length - 1].add(et, state, line);
  }
}
