// What every tool does with a call: read its kernels, and give an error with the changes that would fix it.
import { asKernelError, KernelError, type Refusal } from '../../core/base/errors';
import { quote } from '../../core/base/format';
import type { Job } from '../../core/base/job';
import { KernelSet } from '../../core/set/kernel-set';
import type { KernelFiles } from '../../core/set/members';
import type { KernelIndex } from '../../core/tools/catalogue/kernel-index';
import { keyCheck } from '../../reports/argument-keys';
import { ALL_KERNELS, kernelsBeside } from '../../reports/finder/beside';
import { KernelFinder } from '../../reports/finder/finder';
import { offerKernels } from '../../reports/finder/offers';
import { constantsWouldHelp } from '../../reports/standard-constants';
import { type Fields, fieldsOf, textField } from '../commands/arguments';
import { fullPath } from './reach';

export interface Call {
  input: Fields;
  files: KernelFiles;
  index: KernelIndex;
  constantsPath: string;
}

export type Tool = (call: Call) => Job<object>;

/** Models write null or an empty string for a key that they leave out. */
export const inputOf = (given: unknown): Fields =>
  Object.fromEntries(Object.entries(fieldsOf(given)).filter(([, value]) => (value ?? '') !== ''));

/** A program may pass keys of its own, but a model expects each key that it makes up to count, so any other is an error. */
export function inputCheck(...ours: string[]): (input: Fields) => void {
  const checkNames = keyCheck(...ours);
  return (input) => {
    checkNames(input);
    const unknown = Object.keys(input).find((key) => !ours.includes(key));
    if (unknown === undefined) return;
    const message = `The key ${quote(unknown)} is not known here, so its value would be ignored. This tool takes only ${ours.join(', ')}.`;
    throw new KernelError('bad-argument', message);
  };
}

/** A change to the call's input. */
export interface InputRemedy {
  label: string;
  change: object;
}

export interface Failure {
  error: Refusal;
  remedies: InputRemedy[];
}

export const failure = ({ code, message, details }: Refusal, remedies: InputRemedy[] = []): Failure => ({
  error: { code, message, details },
  remedies,
});

/** A number is ET. */
export const epochField = (input: Fields, name: string): string =>
  typeof input[name] === 'number' ? `ET ${input[name]}` : textField(input, name);

export function kernelPaths({ input, files }: Call, { areOptional = false } = {}): string[] {
  const typed: unknown[] = [input.kernels ?? []].flat();
  if (typed.every((path) => typeof path === 'string') && (areOptional || typed.length > 0))
    return typed.map((path) => fullPath(files, path));
  throw new KernelError('bad-argument', 'Give "kernels" as a list of one or more paths in the workspace.');
}

/** Lends the call's kernels to `work`. If any of them fails, so does the call, since the answer could change. */
export function* withKernels(call: Call, paths: string[], work: (set: KernelSet) => Job<object>): Job<object> {
  const constants = call.input.constants === true ? [call.constantsPath] : [];
  const set = yield* KernelSet.load([...constants, ...paths], call.files);
  try {
    set.requireWhole();
    return yield* work(set);
  } catch (error) {
    return yield* failureIn(call, set, asKernelError(error));
  } finally {
    set.close();
  }
}

/** Adds to `remedies` the standard constants, and the kernels nearby with which `ask` has an answer. */
export function* failureIn(
  call: Call,
  set: KernelSet,
  error: Refusal,
  remedies: InputRemedy[] = [],
  ask?: (set: KernelSet) => unknown,
): Job<Failure> {
  const { files, constantsPath } = call;
  const paths = kernelPaths(call, { areOptional: true });
  function* finder(): Job<KernelFinder> {
    const near = paths.at(-1);
    const loaded = new Set(set.members.map(({ path }) => path));
    const entries = near === undefined ? [] : yield* kernelsBeside(files, near, ALL_KERNELS);
    return yield* KernelFinder.among(
      files,
      entries.filter(({ path }) => !loaded.has(path)),
      near,
    );
  }
  const offers = ask ? yield* offerKernels(finder, set, ask) : [];
  const constantsHelp = yield* constantsWouldHelp(files, constantsPath, set.members, [error]);
  return failure(error, [
    ...offers.map(({ label, path }) => ({ label, change: { kernels: [path, ...paths] } })),
    ...(constantsHelp ? [{ label: 'Use the standard constants', change: { constants: true } }] : []),
    ...remedies,
  ]);
}
