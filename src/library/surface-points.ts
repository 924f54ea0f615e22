import type { KernelSet } from '../core/set/kernel-set';
import { type GivenSurfaceQuery, type Ray, type SurfaceAnswer, SurfaceAnswers } from '../reports/surface-answer';
import { checkKeys } from './keys';

const MAX_RECENT_QUERIES = 16;

function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** Callers mostly repeat a few queries over epochs or pixels, which then need no look-up by name. */
export class SurfacePoints {
  private readonly recent: { entries: unknown[]; answers: SurfaceAnswers }[] = [];

  constructor(
    private readonly set: KernelSet,
    private readonly warnings: readonly string[],
  ) {}

  /** The query is read in one pass over its keys. Of one made as `{ ...query, et }`, V8 reads each by name slowly. */
  at(query: GivenSurfaceQuery, et: number): SurfaceAnswer | undefined {
    // A class's getters are not among its keys.
    if (Object.getPrototypeOf(query) !== Object.prototype) return this.answersTo(query).at(et, query.ray);
    const entries: unknown[] = [];
    let ray: Ray | undefined;
    for (const key in query) {
      const value = query[key as keyof GivenSurfaceQuery];
      if (key === 'ray') entries.push(key, typeof value, (ray = value as Ray | undefined)?.frame);
      else if (key !== 'et') entries.push(key, value);
    }
    for (const known of this.recent) if (isSameList(known.entries, entries)) return known.answers.at(et, ray);
    const answers = this.answersTo(query);
    // The caller may change a site's numbers between calls.
    if (typeof query.observer !== 'object' && this.recent.unshift({ entries, answers }) > MAX_RECENT_QUERIES)
      this.recent.pop();
    return answers.at(et, ray);
  }

  private answersTo(query: GivenSurfaceQuery): SurfaceAnswers {
    checkKeys.surfacePoint(query);
    checkKeys.site(query.observer);
    return new SurfaceAnswers(this.set, query, this.warnings);
  }
}
