// Compares the variables that each side's text kernels leave in the pool: frames, clocks, constants and the rest.
import { countOf, exactNumber, formatCount, quote } from '../../base/format';
import type { Job } from '../../base/job';
import { shownName } from '../../containers/byte-source';
import { readConstants } from '../../set/constants';
import type { Member } from '../../set/members';
import type { VariablePool } from '../../text/pool';
import type { VariableChange, VariableComparison } from './comparison';

type Values = readonly (number | string)[];

const MAX_VALUES_SHOWN = 3;
const VARIABLES_IN_STEP = 1024;
const ORDER: VariableChange['kind'][] = ['changed', 'removed', 'added'];

const shown = (value: number | string): string => (typeof value === 'number' ? exactNumber(value) : quote(value));

function described(values: Values): string {
  if (values.length > MAX_VALUES_SHOWN) return countOf(values.length, 'value');
  return values.length === 1 ? shown(values[0]) : `(${values.map(shown).join(', ')})`;
}

function howChanged(was: Values, is: Values): string | undefined {
  const common = Math.min(was.length, is.length);
  let [first, unequal] = [-1, 0];
  for (let i = 0; i < common; i++) if (was[i] !== is[i] && unequal++ === 0) first = i;
  if (unequal === 0 && was.length === is.length) return undefined;
  if (Math.max(was.length, is.length) <= MAX_VALUES_SHOWN) return `Was ${described(was)}, and is ${described(is)}.`;
  const lengths =
    was.length === is.length ? '' : `Had ${countOf(was.length, 'value')}, and has ${formatCount(is.length)}. `;
  if (unequal === 0) return `${lengths}Those that both have are equal.`;
  const more = unequal > 1 ? `; ${formatCount(unequal)} values differ in all` : '';
  return `${lengths}Value ${formatCount(first + 1)} was ${shown(was[first])}, and is ${shown(is[first])}${more}.`;
}

function* poolOf(side: readonly Member[]): Job<VariablePool> {
  const { pool, members } = yield* readConstants(side.filter(({ text }) => text));
  // The variables of a kernel that failed would show as removed.
  const error = members.find((member) => member.error)?.error;
  if (error) throw error;
  return pool;
}

/** Only the values that win count, so comments, layout and the split into files do not. */
export function* compareVariables(sideA: readonly Member[], sideB: readonly Member[]): Job<VariableComparison> {
  const [a, b] = [yield* poolOf(sideA), yield* poolOf(sideB)];
  const names = [...new Set([...a.names(), ...b.names()])];
  const changes: VariableChange[] = [];
  for (const [i, name] of names.entries()) {
    const [was, is] = [a.get(name), b.get(name)];
    const [inA, inB] = [a.origin(name), b.origin(name)];
    const origin = inB ?? inA;
    const place = origin ? `${shownName(origin.path)}, line ${origin.line}` : '';
    if (was && is) {
      const message = howChanged(was, is);
      if (message) changes.push({ kind: 'changed', name, message, place, inA, inB });
    } else if (was) changes.push({ kind: 'removed', name, message: `Only in A: ${described(was)}.`, place, inA });
    else if (is) changes.push({ kind: 'added', name, message: `Only in B: ${described(is)}.`, place, inB });
    if (i % VARIABLES_IN_STEP === 0) yield;
  }
  return { count: names.length, changes: ORDER.flatMap((kind) => changes.filter((change) => change.kind === kind)) };
}
