// Which of the kernels that would mend a refusal are offered, in which order, and by what names.
import { printable } from '../core/base/format';
import type { Job } from '../core/base/job';
import type { Member } from '../core/set/members';
import { laterNameFirst } from '../core/tools/catalogue/listing';
import { lastDatumOf } from './sources';

export type DataOrigin = 'measured' | 'predicted';

/** A kernel that was tried. */
export interface Candidate {
  path: string;
  /** Whether the query then has an answer, or only gets further. */
  completes: boolean;
  origin?: DataOrigin;
}

export interface KernelOffer extends Candidate {
  label: string;
}

const MAX_OFFERS = 3;

const WORDS: Record<DataOrigin, RegExp> = {
  measured: /^(rec|recon\w*|meas\w*|tlm\w*|telemetry|flown|definitive|historical)$/,
  predicted: /^(pred\w*|plan|planned|planning|forecast|nominal)$/,
};

const partsOf = (path: string): string[] => path.split(/[\\/]/);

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

/** The file's name, with as many of its folders as tell it from the others. */
function tellingName(path: string, others: string[]): string {
  const ending = (of: string, count: number): string => partsOf(of).slice(-count).join('/');
  let count = 1;
  while (count < partsOf(path).length && others.some((other) => ending(other, count) === ending(path, count))) count++;
  return printable(ending(path, count));
}

const rankOf = ({ origin }: Candidate): number => (origin === 'measured' ? 0 : origin === undefined ? 1 : 2);

/** Measured data come first and predicted last. Among equals the later name does, as versions and dates count up. */
export function offersAmong(candidates: readonly Candidate[]): KernelOffer[] {
  const complete = candidates.filter(({ completes }) => completes);
  const nameOf = ({ path }: Candidate): string => partsOf(path).at(-1) ?? '';
  const ranked = (complete.length > 0 ? complete : candidates).toSorted(
    (a, b) => rankOf(a) - rankOf(b) || laterNameFirst(nameOf(a), nameOf(b)),
  );
  return ranked.slice(0, MAX_OFFERS).map((candidate) => {
    const { path, origin, completes } = candidate;
    const others = candidates.flatMap((other) => (other === candidate ? [] : other.path));
    const rest = completes ? '' : ', which supplies part of it';
    return { ...candidate, label: `Add ${tellingName(path, others)}${origin ? ` (${origin})` : ''}${rest}` };
  });
}
