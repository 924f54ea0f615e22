// A model's context is small, so an answer is cut to fit, and says where.
import { KernelError } from '../../core/base/errors';
import { formatCount } from '../../core/base/format';

export const MAX_RESULT_CHARACTERS = 24_000;
export const MAX_TEXT_CHARACTERS = 4000;
/** Tried in turn. The last still holds a matrix. */
const LIST_LENGTHS = [400, 200, 100, 50, 25, 10];

function cut(value: unknown, listLength: number): unknown {
  if (typeof value === 'string' && value.length > MAX_TEXT_CHARACTERS)
    return `${value.slice(0, MAX_TEXT_CHARACTERS)}… (${formatCount(value.length)} characters in all)`;
  if (!Array.isArray(value) || value.length <= listLength) return value;
  const notice = `INCOMPLETE: only the first ${listLength} of ${formatCount(value.length)} are listed. Ask a narrower question for the rest.`;
  return [...(value as unknown[]).slice(0, listLength), notice];
}

/** Every long list is cut to the same length, so that lists with one entry for each event still line up. */
export function boundedJson(answer: object): string {
  for (const listLength of LIST_LENGTHS) {
    const json = JSON.stringify(answer, (_, value) => cut(value, listLength));
    if (json.length <= MAX_RESULT_CHARACTERS) return json;
  }
  const message = `The answer is over the limit of ${formatCount(MAX_RESULT_CHARACTERS)} characters, even with its lists cut short. Ask about fewer files.`;
  throw new KernelError('over-limit', message);
}
