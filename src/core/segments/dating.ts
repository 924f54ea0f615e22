// Shows the times that a segment stores. They are epochs, or ticks that a clock may or may not be there to date.
import { KernelError } from '../base/errors';
import { countOf } from '../base/format';
import type { Interval } from '../base/intervals';
import type { Daf } from '../containers/daf/daf';
import type { Clocks } from '../naif/clocks';
import type { Clock } from '../time/clock';
import { formatDuration } from '../time/duration';
import { epochLabel, type Rounding } from '../time/format';
import { intervalLabel } from './coverage';
import { KINDS } from './kinds';
import { datedSpan } from './pointing';

export class Dating {
  /** Without a clock, the times are epochs already. */
  constructor(private readonly clock?: Clock | KernelError) {}

  /** For a body, a frame class or an instrument in a file of some kind. */
  static of(clocks: Clocks, { file, body }: { file: Pick<Daf, 'kind'>; body: number }): Dating {
    return new Dating(KINDS[file.kind].timeAxis === 'ticks' ? clocks.ofInstrument(body) : undefined);
  }

  /** What goes before a stored time that is shown as a number. */
  get unit(): string {
    return this.clock ? 'tick' : 'ET';
  }

  /** Why the times have no dates, if they have none. */
  get obstacle(): KernelError | undefined {
    return this.clock instanceof KernelError ? this.clock : undefined;
  }

  /** Rounded `up`, the epoch converts back to no earlier a time; rounded `down`, to no later one. */
  etOf(time: number, rounding?: Rounding): number | undefined {
    const { clock } = this;
    if (!clock) return time;
    if (clock instanceof KernelError || !(time >= clock.ticks[0] && time <= clock.ticks[1])) return undefined;
    return rounding === 'up'
      ? clock.epochFrom(time)
      : rounding === 'down'
        ? clock.epochThrough(time)
        : clock.etAt(time);
  }

  spanOf(span: Interval): Interval | undefined {
    const { clock } = this;
    return clock ? (clock instanceof KernelError ? undefined : datedSpan(clock, span)) : span;
  }

  /** The stored time of an epoch. It rejects if there is no clock. */
  timeAt(et: number): number {
    const { clock } = this;
    if (!clock) return et;
    if (clock instanceof KernelError) throw clock;
    // A typed reading's epoch gives back its whole tick.
    const ticks = clock.requireTicksAt(et);
    return clock.etAt(Math.round(ticks)) === et ? Math.round(ticks) : ticks;
  }

  label(time: number, rounding?: Rounding): string {
    const et = this.etOf(time, rounding);
    return et === undefined ? `tick ${time}` : epochLabel(et, 'TDB', { rounding });
  }

  spanLabel(span: Interval): string {
    const dated = this.spanOf(span);
    return dated ? intervalLabel(dated) : `tick ${span[0]} to ${span[1]}`;
  }

  seconds([start, stop]: Interval): number | undefined {
    const [from, to] = [this.etOf(start), this.etOf(stop)];
    return from === undefined || to === undefined ? undefined : to - from;
  }

  duration(span: Interval): string {
    const seconds = this.seconds(span);
    return seconds === undefined ? countOf(span[1] - span[0], 'tick') : formatDuration(seconds);
  }
}
