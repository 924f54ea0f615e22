import { clamp } from '../../../core/base/numbers';
import { readComments } from '../../../core/containers/daf/comments';
import { readDasComments } from '../../../core/containers/das/das';
import type { Job } from '../../../core/base/job';
import type { Snapshot } from '../../snapshot';

/** Nearly all comments are one page. */
const PAGE_CHARACTERS = 200_000;
const MAX_MATCHES = 2000;

interface Pages {
  text: string;
  /** Where each page starts, then the text's length. */
  bounds: number[];
}

function pagesOf(snapshot: Snapshot, file: number): Job<Pages> {
  function* read(): Job<Pages> {
    const { dsk } = snapshot.set.member(file);
    const text = yield* dsk ? readDasComments(dsk) : readComments(snapshot.set.daf(file));
    const bounds = [0];
    for (let start = 0; text.length - start > PAGE_CHARACTERS; bounds.push(start)) {
      start += text.slice(start, start + PAGE_CHARACTERS).lastIndexOf('\n') + 1 || PAGE_CHARACTERS;
    }
    return { text, bounds: [...bounds, text.length] };
  }
  return snapshot.remember('comments', read, file);
}

export function* commentPage(
  snapshot: Snapshot,
  params: { file: number; page: number },
): Job<{ text: string; start: number; page: number; pages: number }> {
  const { text, bounds } = yield* pagesOf(snapshot, params.file);
  const page = clamp(params.page, 0, bounds.length - 2);
  return { text: text.slice(bounds[page], bounds[page + 1]), start: bounds[page], page, pages: bounds.length - 1 };
}

export interface CommentMatch {
  page: number;
  /** An offset from the start of the comments. */
  start: number;
  end: number;
}

/** Finds a text in the comments, whatever its letter case. */
export function* findInComments(
  snapshot: Snapshot,
  params: { file: number; text: string },
): Job<{ matches: CommentMatch[]; isComplete: boolean }> {
  const { text, bounds } = yield* pagesOf(snapshot, params.file);
  const pattern = new RegExp(params.text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'gi');
  const matches: CommentMatch[] = [];
  for (let page = 0; page + 1 < bounds.length && params.text !== ''; page++) {
    for (const match of text.slice(bounds[page], bounds[page + 1]).matchAll(pattern)) {
      if (matches.length === MAX_MATCHES) return { matches, isComplete: false };
      const start = bounds[page] + match.index;
      matches.push({ page, start, end: start + match[0].length });
    }
    yield;
  }
  return { matches, isComplete: true };
}
