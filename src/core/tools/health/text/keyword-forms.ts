// Keywords that are read here as they are written, but that CSPICE rejects, ignores or rounds.

import { attempt, KernelError } from '../../../base/errors';
import { printable, quote } from '../../../base/format';
import type { Job } from '../../../base/job';
import { nearestInteger } from '../../../base/numbers';
import { normalizeName } from '../../../naif/names';
import type { KernelSet } from '../../../set/kernel-set';
import { type Assignment, isText, type TextKernel } from '../../../text/parse';
import { spanOf } from '../../../text/problems';
import type { ProblemList } from './problem-list';

/** Gives what is wrong, as the words that follow the variable's name. */
type Rule = (assignment: Assignment, set: KernelSet) => string | undefined;

const VARIABLES_IN_STEP = 1024;
const LEAP_SECONDS_VARIABLES = ['DELTA_T_A', 'K', 'EB', 'M', 'DELTA_AT'].map((item) => `DELTET/${item}`);

const strings = ({ values }: Assignment): string[] => (isText(values) ? values : []);
const numbers = ({ values }: Assignment): number[] => (isText(values) ? [] : values);

const single: Rule = ({ values }) =>
  values.length > 1 ? `has ${values.length} values. The first counts here, but CSPICE fails. Keep one.` : undefined;

const whole: Rule = (assignment) => {
  const value = numbers(assignment).find((each) => !Number.isInteger(each));
  return value === undefined
    ? undefined
    : `has ${value}. As in CSPICE, it is rounded to ${nearestInteger(value)}; write a whole number.`;
};

const blanksIn = (text: string | undefined, spelling = text?.replaceAll(' ', '')): string | undefined =>
  text && spelling ? `has ${quote(text)}, on whose blanks CSPICE fails. Write '${printable(spelling)}'.` : undefined;

const noBlanks: Rule = (assignment) => blanksIn(strings(assignment).find((text) => text.includes(' ')));

/** CSPICE drops a correction's blanks, but only after it has cut it to the length of XLT+S. */
const shortCorrection: Rule = (assignment) =>
  blanksIn(strings(assignment).find((text) => text.includes(' ') && text.length > 'XLT+S'.length));

/** FRAME_<name> holds the ID of the frame of that name. */
const frameId: Rule = (assignment, set) => {
  const [given] = set.pool.get(`FRAME_${nearestInteger(numbers(assignment)[0])}_NAME`) ?? [];
  return assignment.name === `FRAME_${given}` ? (single(assignment, set) ?? whole(assignment, set)) : undefined;
};

const switchNameInCapitals: Rule = (assignment, { pool }) => {
  const isSwitch = assignment.name.endsWith('_NAME') && pool.get(assignment.name.replace(/NAME$/, 'ALIGNED_WITH'));
  return isSwitch && /[a-z]/.test(strings(assignment)[0] ?? '')
    ? 'names a switch frame in lower case, on which CSPICE fails. Use capitals.'
    : undefined;
};

/** A frame's own name may have blanks, so only those count that make another name of it. */
const exactFrameNames: Rule = (assignment, { frames, pool }) => {
  for (const text of strings(assignment)) {
    const name = normalizeName(text);
    if (/^[+-]?\d+$/.test(name)) return `has the ID ${name} in quotes, on which CSPICE fails. Write the frame's name.`;
    if (!name.includes(' ') || pool.get(`FRAME_${name}`)) continue;
    const frame = attempt(() => frames.definitions.find(name));
    return blanksIn(text, frame instanceof KernelError ? name.replaceAll(' ', '_') : frame.name);
  }
  return undefined;
};

const namesOnly: Rule = (assignment) =>
  numbers(assignment).length > 0
    ? "holds an ID, on which CSPICE fails. Write the frame's name, in 'quotes'."
    : undefined;

const ignoredIfText: Rule = (assignment) =>
  strings(assignment).length > 0
    ? "holds text. As in CSPICE, it is ignored, and the instrument's ID divided by 1,000 counts. Write an ID with no quotes."
    : undefined;

const ignoredIfNumbers: Rule = (assignment) =>
  numbers(assignment).length > 0
    ? "holds numbers. As in CSPICE, it is ignored. Put its values in 'quotes'."
    : undefined;

const withItsCompanions: Rule = ({ name }, { pool }) => {
  const missing = LEAP_SECONDS_VARIABLES.filter((each) => !pool.get(each));
  if (missing.length === 0 || name !== LEAP_SECONDS_VARIABLES.find((each) => pool.get(each))) return undefined;
  return `comes without ${missing.join(' and ')}. Built-in values stand in here, but CSPICE converts no UTC epoch unless another kernel has them.`;
};

const CLOCK_CODES = 'SCLK01_(TIME_SYSTEM|N_FIELDS|OUTPUT_DELIM)';
const DYNAMIC_WORDS = 'DEF_STYLE|FAMILY|ROTATION_STATE|(PREC|NUT|OBLIQ)_MODEL|(PRI|SEC)_(AXIS|VECTOR_DEF|SPEC)';

/** The first pattern that fits a variable's name gives its rules. */
const RULES: [RegExp, ...Rule[]][] = [
  [new RegExp(`^(${CLOCK_CODES})_-?\\d+$`), single, whole],
  [/^CK_-?\d+_(SCLK|SPK)$/, ignoredIfText, whole],
  [/^BODY-?\d+_MAX_PHASE_DEGREE$/, single, whole],
  [/^(BODY-?\d+_CONST(ANT)?S_REF_FRAME|NAIF_BODY_CODE|SCLK_DATA_TYPE_-?\d+|(TK)?FRAME_.+_AXES)$/, whole],
  [/^TKFRAME_.+_RELATIVE$/, single, namesOnly, exactFrameNames],
  [/^TKFRAME_.+_SPEC$/, single, noBlanks],
  [/^(TKFRAME_.+|INS-?\d+_FOV_ANGLE)_UNITS$/, noBlanks],
  [/^FRAME_.+_(NAME|CLASS|CLASS_ID|CENTER|(PRI|SEC)_(OBSERVER|TARGET))$/, single, whole, switchNameInCapitals],
  [/^FRAME_.+_(RELATIVE|(PRI|SEC)_FRAME)$/, single, whole, exactFrameNames],
  [/^FRAME_.+_(FROM|TO)_FRAMES$/, namesOnly, exactFrameNames],
  [/^FRAME_.+_ALIGNED_WITH$/, whole, exactFrameNames],
  [/^FRAME_.+_UNITS$/, single, noBlanks],
  [/^FRAME_.+_ABCORR$/, single, shortCorrection],
  [new RegExp(`^FRAME_.+_(${DYNAMIC_WORDS})$`), single],
  [/^FRAME_/, frameId],
  [/^(KERNELS_TO_LOAD|PATH_SYMBOLS|PATH_VALUES)$/, ignoredIfNumbers],
  [/^DELTET\//, withItsCompanions],
];

/** `set` holds this kernel alone. */
export function* checkKeywordForms(problems: ProblemList, { assignments }: TextKernel, set: KernelSet): Job<void> {
  for (const [i, assignment] of assignments.entries()) {
    if (i % VARIABLES_IN_STEP === 0) yield;
    const [, ...rules] = RULES.find(([pattern]) => pattern.test(assignment.name)) ?? [];
    const problem = rules.map((rule) => rule(assignment, set)).find(Boolean);
    if (!problem) continue;
    const message = `${printable(assignment.name)} ${problem}`;
    problems.add({ code: 'text-portability', severity: 'warning', message, ...spanOf(assignment) }, 'keyword');
  }
}
