// A folder's kernels in the terminal, for `find` and for `info FOLDER`.
import { statSync } from 'node:fs';
import { countOf, formatBytes, printable } from '../core/base/format';
import { hullOf } from '../core/base/intervals';
import type { Job } from '../core/base/job';
import type { DisplayScale } from '../core/time/format';
import type { Catalogue } from '../core/tools/catalogue/catalogue';
import { filesCovering, type CoverageQuery } from '../core/tools/catalogue/covering';
import { DISK } from '../platform/node/disk';
import { indexOnDisk } from '../platform/node/kernel-index';
import { systemPath } from '../platform/node/paths';
import { quietly } from '../platform/node/system-errors';
import { openCatalogue } from '../reports/finder/folder-needs';
import { cautionsOf, describeMatch, type FoundKernel, problemWord, subjectsInWords } from '../reports/folder';
import { runJob } from './terminal/jobs';
import { warn } from './terminal/messages';
import { alignedLines } from './terminal/text';
import { boundCells } from './terminal/values';

export interface FoundFile extends FoundKernel {
  /** The first file of the list that has the same bytes. */
  copyOf?: { path: string; name: string };
}

const SHOWN_SUBJECTS = 2;
const FILES_IN_STEP = 256;

export const isFolder = (path: string): boolean => quietly(() => statSync(path).isDirectory()) ?? false;

export const openFolder = (folder: string, isCached: boolean, names?: string[]): Promise<Catalogue> =>
  runJob(openCatalogue(indexOnDisk(DISK, isCached), systemPath(folder), names), 'Reading the folder');

function* find(catalogue: Catalogue, question: CoverageQuery): Job<FoundFile[]> {
  const answer = yield* filesCovering(catalogue, question);
  cautionsOf(catalogue, answer).forEach(warn);
  const kernels = answer.matches.map(({ kernel }) => kernel);
  const copies = yield* catalogue.index.copiesIn({ ...catalogue.listing, kernels });
  const readsGaps = question.isSubject !== undefined || question.span !== undefined;
  const found: FoundFile[] = [];
  for (const match of answer.matches) {
    const file: FoundFile = yield* describeMatch(catalogue, match, readsGaps);
    const original = copies.get(match.kernel);
    if (original) file.copyOf = { path: original.entry.path, name: printable(original.name) };
    if (found.push(file) % FILES_IN_STEP === 0) yield;
  }
  return found;
}

export const findIn = (catalogue: Catalogue, question: CoverageQuery): Promise<FoundFile[]> =>
  runJob(find(catalogue, question), 'Searching');

function noteOn({ problem, copyOf, undated, coverage }: FoundFile): string {
  const gaps = coverage.length - 1;
  const notes = [
    problem && problemWord(problem),
    undated && 'no clock',
    gaps > 0 && countOf(gaps, 'gap'),
    copyOf && `copy of ${copyOf.name}`,
  ];
  return notes.filter(Boolean).join(', ');
}

export function folderLines({ set }: Catalogue, found: FoundFile[], scale: DisplayScale): Iterable<string> {
  const rows = found.map((file) => {
    const { name, kind, subjects, coverage, size } = file;
    const bounds = coverage.length > 0 ? boundCells(hullOf(coverage), scale, set.leapSeconds) : ['', ''];
    const holds = subjectsInWords(subjects, SHOWN_SUBJECTS);
    return [name, kind, holds, bounds[0], bounds[1], formatBytes(size), noteOn(file)];
  });
  return alignedLines([['File', 'Kind', 'Holds', 'Start', 'Stop', 'Size', 'Note'], ...rows], [5]);
}
