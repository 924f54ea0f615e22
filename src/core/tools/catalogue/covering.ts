// Which of a folder's files cover a subject, an epoch, or both.
import { attempt, KernelError } from '../../base/errors';
import { type Interval, within } from '../../base/intervals';
import type { Job } from '../../base/job';
import { type Filter, readFilter } from '../../set/filter';
import type { Catalogue, SubjectTest } from './catalogue';
import type { HeldCoverage } from './entry';
import type { ListedKernel } from './listing';

export interface CoverageQuery {
  isSubject?: SubjectTest;
  /** A file that passes answers with all of its subjects. */
  isFile?: (kernel: ListedKernel) => boolean;
  /** Some of it must be covered. */
  span?: Interval;
}

export interface Match {
  kernel: ListedKernel;
  /** Those that answer the question. */
  subjects: HeldCoverage[];
}

export interface Answer {
  matches: Match[];
  /** The files that might cover the span, but whose dates are not known, each with the reason. */
  undated: Map<ListedKernel, KernelError>;
}

const FILES_IN_STEP = 256;

export function* filesCovering(catalogue: Catalogue, { isSubject, isFile, span }: CoverageQuery): Job<Answer> {
  const answer: Answer = { matches: [], undated: new Map() };
  const { kernels } = catalogue.listing;
  for (const [i, kernel] of kernels.entries()) {
    if (i % FILES_IN_STEP === 0) yield i / kernels.length;
    const { kind = 'SPK', subjects: all = [] } = kernel.entry;
    const isWhole = isFile ? isFile(kernel) : !isSubject;
    const named = isWhole ? all : all.filter((subject) => isSubject?.(kind, subject));
    const subjects = span ? [] : named;
    for (const subject of span ? named : []) {
      const reaches = (spans: readonly Interval[] | KernelError): boolean => {
        if (spans instanceof KernelError) answer.undated.set(kernel, spans);
        return !(spans instanceof KernelError) && span !== undefined && within(spans, span).length > 0;
      };
      // The summaries come first, so that only a CK that claims the span is read for its gaps.
      if (reaches(catalogue.claimedBy(kind, subject)) && reaches(yield* catalogue.coverageOf(kernel, subject))) {
        subjects.push(subject);
      }
    }
    if (subjects.length > 0 || (isWhole && !span)) answer.matches.push({ kernel, subjects });
  }
  return answer;
}

/**
 * Reads a filter such as "TITAN 2005-01-14". The whole name of a subject that the folder has means that one alone, so
 * that TITAN does not find TITANIA. Anything else is a part of a subject's name, of a path or of a kind.
 */
export function questionOf(catalogue: Catalogue, text: string): CoverageQuery & Filter {
  const { kernels } = catalogue.listing;
  const isAny = (test: SubjectTest): boolean =>
    kernels.some(({ entry: { kind, subjects } }) => kind && subjects?.some((subject) => test(kind, subject)));
  const holding =
    (part: string): SubjectTest =>
    (kind, subject) =>
      catalogue.nameOf(kind, subject).toUpperCase().includes(part);
  const inPath =
    (part: string) =>
    ({ name, entry }: ListedKernel): boolean =>
      name.toUpperCase().includes(part) || entry.label?.toUpperCase() === part;

  const filter = readFilter(text, {
    readEpoch: (epoch, context) => catalogue.set.readEpoch(epoch, context),
    isName: (part) => isAny(holding(part)) || kernels.some(inPath(part)),
  });
  const question = { ...filter, span: filter.period?.span };
  if (filter.name === '') return question;
  const named = attempt(() => catalogue.subjectsNamed(filter.name));
  if (!(named instanceof KernelError) && isAny(named)) return { ...question, isSubject: named };
  // A planet or a moon that no file holds must not be answered by one with a longer name.
  const isAbsentBody = !(named instanceof KernelError) && !isAny(holding(`${filter.name} `));
  if (isAbsentBody && !isAny(holding(`${filter.name}_`))) return { ...question, isSubject: named };
  return { ...question, isSubject: holding(filter.name), isFile: inPath(filter.name) };
}
