// The one order of kernels that could meet the same need, whoever asks.
import type { Job } from '../../core/base/job';
import type { Member } from '../../core/set/members';
import type { CatalogueEntry } from '../../core/tools/catalogue/entry';
import { compareText, naturalKey } from '../../core/tools/catalogue/listing';
import { lastDatumOf } from '../sources';

export type DataOrigin = 'measured' | 'predicted';

export interface Candidate {
  entry: CatalogueEntry;
  /** How many of the needs it meets. One that it meets for a part of the time counts as that part. */
  supplied: number;
  origin?: DataOrigin;
}

const WORDS: Record<DataOrigin, RegExp> = {
  measured: /^(rec|recon\w*|meas\w*|tlm\w*|telemetry|flown|definitive|historical)$/,
  predicted: /^(pred\w*|plan|planned|planning|forecast|nominal)$/,
};

export const partsOf = (path: string): string[] => path.split(/[\\/]/);

/** What a file's data at an epoch rest on: by its comments if they say, or else by its name, or its folder's. */
export function* originOf({ path, daf }: Member, et: number | undefined): Job<DataOrigin | undefined> {
  const lastDatum = daf && (yield* lastDatumOf(daf));
  if (lastDatum !== undefined && et !== undefined) return et > lastDatum ? 'predicted' : 'measured';
  return originByName(path);
}

export function originByName(path: string): DataOrigin | undefined {
  for (const part of partsOf(path).slice(-2).reverse()) {
    const words = part.toLowerCase().split(/[^a-z]+/);
    // A file that has both is no better than its prediction.
    const origin = (['predicted', 'measured'] as const).find((each) => words.some((word) => WORDS[each].test(word)));
    if (origin) return origin;
  }
  return undefined;
}

/** How many folders, from the top, two paths share. */
function sharedFolders(own: string[], other: string[]): number {
  const differing = own.slice(0, -1).findIndex((part, i) => part !== other[i]);
  return differing < 0 ? own.length - 1 : differing;
}

/**
 * The best first: the one that supplies most, then the one whose table of leap seconds or clock rates ends latest,
 * then measured data before predicted, then the nearest to the file `near`, then the later name, as versions count up.
 */
export function ranked<T extends Candidate>(candidates: readonly T[], near = ''): T[] {
  const nearParts = partsOf(near);
  const keyed = candidates.map((candidate) => {
    const { entry, supplied, origin } = candidate;
    const parts = partsOf(entry.path);
    const trust = origin === 'measured' ? 1 : origin === 'predicted' ? -1 : 0;
    const merits = [supplied, entry.lastEpoch ?? -Number.MAX_VALUE, trust, sharedFolders(parts, nearParts)];
    return { candidate, merits, name: naturalKey(parts[parts.length - 1]) };
  });
  keyed.sort((a, b) => {
    const at = a.merits.findIndex((merit, i) => merit !== b.merits[i]);
    return at < 0 ? compareText(b.name, a.name) : b.merits[at] - a.merits[at];
  });
  return keyed.map(({ candidate }) => candidate);
}
