// Reads a question from text: conditions that are joined by "and", each of which may start with "not".
import { KernelError } from '../../core/base/errors';
import { quote } from '../../core/base/format';
import { didYouMean, plausibleNames } from '../../core/naif/names';
import { KIND_NAMES, QUESTION_KINDS } from './kinds';
import { MAX_TERMS, type Question, questionOf, type Term } from './question';

const MAX_TERM_LENGTH = 200;
/** The "and" of "rise and set", and that of "oppositions and conjunctions", joins nothing. */
const AND = / and (?!sets?\b|(?<=oppositions? and )conjunction|(?<=conjunctions? and )opposition)/i;

export const questionForms = (): [string, string][] => [
  ...KIND_NAMES.flatMap((kind) => QUESTION_KINDS[kind].examples),
  ['"passes and not eclipses"', 'the times at which one holds and the other does not'],
];

function parseTerm(text: string): Term {
  const plain = text.replace(/^not /i, '');
  if (/ or /i.test(plain))
    throw new KernelError(
      'bad-argument',
      'Conditions combine with "and" and "not". For "or", search for each in turn.',
    );
  for (const kind of plain.length <= MAX_TERM_LENGTH ? KIND_NAMES : []) {
    for (const [pattern, term] of QUESTION_KINDS[kind].forms) {
      const match = new RegExp(`^${pattern}$`, 'i').exec(plain);
      if (match) return { kind, ...term(...match.slice(1)), ...(plain !== text && { not: true }) };
    }
  }
  const forms = questionForms()
    .map(([form]) => form)
    .join(', ');
  const words = forms.split(', ').filter((form) => /^[a-z]+$/.test(form));
  const advice = didYouMean([...new Set([plain, `${plain}s`].flatMap((each) => plausibleNames(each, words, [])))]);
  const sentences = [`${quote(text)} is no question that can be searched for.`, advice, `Write one like ${forms}.`];
  throw new KernelError('bad-argument', sentences.filter(Boolean).join(' '));
}

/** All of several texts must hold. */
export function parseQuestion(when: string | readonly string[]): Question {
  const texts: unknown[] = [when].flat();
  if (texts.length === 0 || !texts.every((text) => typeof text === 'string'))
    throw new KernelError('bad-argument', '"when" is a text such as "elevation > 10 deg", or a list of such texts.');
  const terms = texts.flatMap((text) => text.trim().replace(/\s+/g, ' ').split(AND));
  if (terms.length > MAX_TERMS)
    throw new KernelError(
      'bad-argument',
      `A question has at most ${MAX_TERMS} conditions, and this has ${terms.length}.`,
    );
  return questionOf(terms.map(parseTerm));
}
