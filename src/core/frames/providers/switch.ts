// Switch frames (class 6): aligned with the last frame of a list that applies at the epoch.
import { KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { append, intersect, type Interval, intervalsNear, within } from '../../base/intervals';
import { type Job, runToEnd } from '../../base/job';
import { nextDown, nextUp } from '../../base/numbers';
import { reset } from '../../math/rotation';
import type { FrameDefinition } from '../../naif/frame-table';
import { describeCoverageNear } from '../../segments/coverage';
import type { OpenSpan } from '../../segments/priority';
import { datedError, dateIn, type Dates, messageIn } from '../../time/dated-error';
import { parseEpoch } from '../../time/parse';
import { FRAME_CLASS } from '../definitions';
import { ALL_TIME, type FrameLink, type FrameProvider, type LinkSpan, type MissingLink } from '../provider';
import type { FrameContext } from './context';
import { FrameKeywords, frameSpelling } from './keywords';

const BASES_IN_STEP = 16;

interface Base {
  frame: FrameDefinition;
  span: Interval;
  link: FrameLink;
}

/** The epochs that are in none of the spans. */
function complementOf(spans: readonly Interval[]): Interval[] {
  const gaps: Interval[] = [];
  let from = -Infinity;
  for (const [start, stop] of spans) {
    if (start > from) gaps.push([from, nextDown(start)]);
    if (stop === Infinity) return gaps;
    from = nextUp(stop);
  }
  return [...gaps, [from, Infinity]];
}

function readSpans(keywords: FrameKeywords, count: number, { leapSeconds }: FrameContext): Interval[] {
  if (!keywords.has('START') && !keywords.has('STOP')) return Array.from({ length: count }, () => [...ALL_TIME]);
  const [starts, stops] = ['START', 'STOP'].map((item) => {
    const values = keywords.values(item);
    if (values.length !== count)
      throw keywords.reject(item, `must have one epoch for each of the ${count} frames, and has ${values.length}.`);
    return values.map((value) =>
      typeof value === 'number' ? value : keywords.lookUp(item, value, (text) => parseEpoch(text, leapSeconds)),
    );
  });
  const reversed = starts.findIndex((start, i) => !(start < stops[i]));
  if (reversed >= 0)
    throw keywords.reject('STOP', `must be later than START, and for frame ${reversed + 1} it is not.`);
  return starts.map((start, i) => [start, stops[i]]);
}

export class SwitchProvider implements FrameProvider {
  readonly changesLink = true;
  readonly parents: number[];
  readonly variable: string;
  /** The one that wins comes first. */
  private readonly bases: Base[];

  constructor(
    private readonly frame: FrameDefinition,
    private readonly context: FrameContext,
  ) {
    const keywords = new FrameKeywords(context, frameSpelling(context.pool, frame, false));
    const frames = keywords.frames('ALIGNED_WITH');
    const spans = readSpans(keywords, frames.length, context);
    const variable = (this.variable = keywords.variable('ALIGNED_WITH'));
    const alignedWith = (parent: number): FrameLink => ({
      parent,
      isFixed: true,
      variable,
      fromParent: (_, out) => reset(out),
      source: () => ({ variable }),
    });
    this.bases = frames.map((base, i) => ({ frame: base, span: spans[i], link: alignedWith(base.id) })).reverse();
    this.parents = [...new Set(this.bases.map((base) => base.frame.id))];
  }

  /** Only a CK frame is passed over for lack of data. As in `sxform`, so is one with no angular velocity. */
  linkAt(et: number, span: OpenSpan): FrameLink | MissingLink {
    let lastResort: FrameLink | undefined;
    for (const base of this.bases) {
      for (const bound of base.span) {
        if (bound <= et) span.after = Math.max(span.after, bound);
        if (bound >= et) span.before = Math.min(span.before, bound);
      }
      if (!(et >= base.span[0] && et <= base.span[1])) continue;
      if (base.frame.frameClass !== FRAME_CLASS.ck) return base.link;
      const attitude = this.context.provider(base.frame.id).linkAt(et, span);
      if (typeof attitude === 'function') continue;
      if (!attitude.lacksRate) return base.link;
      lastResort ??= base.link;
    }
    return lastResort ?? (() => this.refusal(et));
  }

  *linkSpans(): Job<LinkSpan[]> {
    const linkSpans: LinkSpan[] = [];
    let free: Interval[] = [[...ALL_TIME]];
    for (const lacksRate of [false, true]) {
      for (const [i, base] of this.bases.entries()) {
        const won = intersect(free, yield* this.spansOf(base, lacksRate));
        for (const span of won) linkSpans.push({ parent: base.frame.id, span });
        if (won.length > 0) free = intersect(free, complementOf(won));
        if (i % BASES_IN_STEP === 0) yield;
      }
    }
    return linkSpans.sort((a, b) => a.span[0] - b.span[0]);
  }

  /** Where a frame of the list applies, with an angular velocity or without one. */
  private *spansOf({ frame, span }: Base, lacksRate: boolean): Job<Interval[]> {
    if (frame.frameClass !== FRAME_CLASS.ck) return lacksRate ? [] : [span];
    const spans: Interval[] = [];
    for (const each of yield* this.context.provider(frame.id).linkSpans()) {
      if (Boolean(each.lacksRate) === lacksRate) append(spans, ...each.span);
    }
    return within(spans, span);
  }

  private refusal(et: number): KernelError {
    const coverage: Interval[] = [];
    for (const { span } of runToEnd(this.linkSpans())) append(coverage, ...span);
    const scheduled = this.bases.find(({ span }) => span[0] <= et && et <= span[1]);
    const missing = scheduled && this.context.provider(scheduled.frame.id).linkAt(et, { after: et, before: et });
    const cause = typeof missing === 'function' ? missing() : undefined;
    const wording = (dates: Dates): string => {
      const opening = `No frame that the switch frame ${printable(this.frame.name)} follows applies at ${dateIn(dates, et)}`;
      const covered = coverage.length > 0 ? `; it is covered from ${describeCoverageNear(coverage, et, dates)}` : '';
      const way = cause
        ? messageIn(dates, cause)
        : `Choose an epoch there, or add a span to ${printable(this.variable)}.`;
      return `${opening}${covered}. ${way}`;
    };
    const details = { frame: this.frame.name, ...cause?.details, et, coverage: intervalsNear(coverage, et) };
    return datedError(cause?.code ?? 'no-orientation', wording, details);
  }
}
