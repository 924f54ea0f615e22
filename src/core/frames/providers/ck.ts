// CK frames (class 3): they follow attitude data, and each segment names its own parent.
import { KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { intervalsNear } from '../../base/intervals';
import { type Job, runToEnd } from '../../base/job';
import { nextDown, nextUp } from '../../base/numbers';
import type { Segment } from '../../containers/daf/summaries';
import type { Rotation } from '../../math/rotation';
import type { FrameDefinition } from '../../naif/frame-table';
import { describeCoverageNear } from '../../segments/coverage';
import type { InstrumentPointing } from '../../segments/pointing';
import type { OpenSpan } from '../../segments/priority';
import { datedError, dateIn, type Dates } from '../../time/dated-error';
import type { FrameLink, FrameProvider, LinkSpan, MissingLink, RotationSource } from '../provider';

const SPANS_IN_STEP = 4096;

class SegmentLink implements FrameLink {
  readonly isFixed = false;
  readonly parent: number;
  readonly lacksRate: boolean;

  constructor(
    private readonly pointing: InstrumentPointing,
    private readonly segment: Segment,
    private readonly definitions: RotationSource,
  ) {
    this.parent = segment.frame;
    this.lacksRate = !segment.hasRates;
  }

  fromParent(et: number, out: Rotation): void {
    this.pointing.rotation(this.segment, et, out);
  }

  source(): RotationSource {
    return { ...this.definitions, segment: this.segment };
  }
}

export class CkProvider implements FrameProvider {
  readonly changesLink = true;
  private readonly definition: string;

  constructor(
    private readonly frame: FrameDefinition,
    private readonly pointing: InstrumentPointing,
  ) {
    this.definition = `FRAME_${frame.id}_NAME`;
  }

  get parents(): number[] {
    return [...new Set(this.pointing.segments.map(({ frame }) => frame))];
  }

  linkAt(et: number, span: OpenSpan): FrameLink | MissingLink {
    const { pointing } = this;
    const { clock } = pointing;
    if (clock instanceof KernelError) return () => this.refusal(et);
    const segment = pointing.segmentAt(et, span);
    return segment
      ? new SegmentLink(pointing, segment, { variable: this.definition, clock: clock.variable })
      : () => this.refusal(et);
  }

  *linkSpans(): Job<LinkSpan[]> {
    if (this.pointing.clock instanceof KernelError) return [];
    const priority = yield* this.pointing.priority();
    const spans: LinkSpan[] = [];
    for (const { segment, start, stop } of priority.intervals()) {
      const next: LinkSpan = { parent: segment.frame, span: [start, stop], lacksRate: !segment.hasRates };
      const last = spans.at(-1);
      // A bound that two parents share is the winner's alone.
      if (last && last.parent !== next.parent && last.span[1] === start) {
        if (priority.at(start) === segment) last.span[1] = nextDown(start);
        else next.span[0] = nextUp(start);
      }
      if (spans.push(next) % SPANS_IN_STEP === 0) yield;
    }
    return spans;
  }

  private refusal(et: number): KernelError {
    const { clock, segments, instrument } = this.pointing;
    const name = printable(this.frame.name);
    const details = { frame: this.frame.name, instrument, et };
    const opening = (dates: Dates): string => `No attitude for ${name} at ${dateIn(dates, et)}`;
    if (segments.length === 0) {
      const cause = `no loaded CK has its instrument, ${instrument}. Add a CK (.bc) that does.`;
      return datedError('no-orientation', (dates) => `${opening(dates)}: ${cause}`, { ...details, coverage: [] });
    }
    if (clock instanceof KernelError) {
      const message = `The attitude of ${name} is dated by a spacecraft clock. ${clock.message}`;
      return new KernelError(clock.code, message, { frame: details.frame, et, ...clock.details });
    }
    const coverage = runToEnd(this.pointing.priority()).coverage();
    const way = (dates: Dates): string =>
      coverage.length > 0
        ? `its CKs cover ${describeCoverageNear(coverage, et, dates)}. Choose an epoch there, or add a CK that covers this one.`
        : 'its CKs hold no ticks that the loaded clock has. Add the clock kernel (.tsc) that they were made with.';
    return datedError('no-orientation', (dates) => `${opening(dates)}: ${way(dates)}`, {
      ...details,
      coverage: intervalsNear(coverage, et),
    });
  }
}
