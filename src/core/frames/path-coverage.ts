// When two frames can be joined, from their providers' spans alone.
import { append, intersect, type Interval } from '../base/intervals';
import type { Job } from '../base/job';
import { LIMITS } from '../base/limits';
import { nextUp } from '../base/numbers';
import type { FrameGraph } from './ancestry';
import { J2000 } from './definitions';
import { ALL_TIME, type LinkSpan } from './provider';

/** An ancestor of a frame, and the spans in which one line of parents leads to it. */
interface Reach {
  id: number;
  spans: Interval[];
}

/** Follows frames to their ancestors at all epochs at once, and asks each provider only once. */
class Survey {
  readonly linkSpans = new Map<number, LinkSpan[]>();

  constructor(
    private readonly graph: FrameGraph,
    private readonly ceiling = J2000,
  ) {}

  /** The frame itself, and every ancestor up to the ceiling. */
  *reach(id: number, spans: Interval[] = [[...ALL_TIME]], below: readonly number[] = []): Job<Reach[]> {
    if (spans.length === 0 || below.includes(id) || below.length > LIMITS.chainLinks) return [];
    const found = [{ id, spans }];
    if (id === this.ceiling) return found;
    for (const [parent, own] of yield* this.spansByParent(id)) {
      for (const each of yield* this.reach(parent, intersect(spans, own), [...below, id])) found.push(each);
    }
    return found;
  }

  private *spansByParent(id: number): Job<Map<number, Interval[]>> {
    const linkSpans = this.linkSpans.get(id) ?? (yield* this.graph.provider(id).linkSpans());
    this.linkSpans.set(id, linkSpans);
    const byParent = new Map<number, Interval[]>();
    for (const { parent, span } of linkSpans) {
      const spans = byParent.get(parent) ?? [];
      byParent.set(parent, spans);
      append(spans, ...span);
    }
    yield;
    return byParent;
  }
}

/** Sorted by their starts; they may overlap. `ancestor` is the frame at which the two always meet, if there is one. */
export function* pathCoverage(graph: FrameGraph, from: number, to: number, ancestor?: number): Job<Interval[]> {
  const survey = new Survey(graph, ancestor);
  const [sources, destinations] = [yield* survey.reach(from), yield* survey.reach(to)];
  const shared: Interval[][] = [];
  for (const source of sources) {
    for (const { id, spans } of destinations) if (id === source.id) shared.push(intersect(source.spans, spans));
    yield;
  }
  return shared.flat().sort((a, b) => a[0] - b[0] || 0);
}

/** Where the shared ancestor can change, this may also list the handovers of frames above it. */
export function* pathHandovers(
  graph: FrameGraph,
  from: number,
  to: number,
  ancestor: number | undefined,
  [start, stop]: Interval,
): Job<number[]> {
  const survey = new Survey(graph, ancestor);
  for (const id of [from, to]) yield* survey.reach(id, [[start, stop]]);
  const epochs = new Set<number>();
  for (const linkSpans of survey.linkSpans.values()) {
    for (let i = 1; i < linkSpans.length; i++) {
      const [et] = linkSpans[i].span;
      if (et > start && et < stop && et <= nextUp(linkSpans[i - 1].span[1])) epochs.add(et);
    }
    yield;
  }
  return [...epochs].sort((a, b) => a - b);
}
