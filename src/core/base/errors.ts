import type { AboutKey } from './about';
import type { Interval } from './intervals';

export type ErrorCode =
  | 'not-a-kernel'
  | 'lfs-pointer'
  | 'html-page'
  | 'compressed'
  | 'transfer-format'
  | 'text-kernel'
  | 'unsupported'
  | 'incomplete-import'
  | 'truncated'
  | 'ftp-damage'
  | 'corrupt'
  | 'no-coverage'
  | 'no-orientation'
  | 'no-clock'
  | 'no-constant'
  | 'no-field-of-view'
  | 'no-shape'
  | 'no-value'
  | 'unknown-body'
  | 'unknown-frame'
  | 'bad-epoch'
  | 'ambiguous-epoch'
  | 'bad-text-kernel'
  | 'missing-file'
  | 'unreadable-file'
  | 'file-changed'
  | 'untrusted-path'
  | 'over-limit'
  | 'bad-argument'
  | 'empty-selection'
  | 'write-failed'
  | 'cancelled'
  | 'internal-error';

/** The facts from which a front can offer a remedy. All of them survive JSON. */
export interface ErrorDetails {
  /** The body that has no data. */
  body?: number;
  /** The frame that has no data or no definition, by name or ID. */
  frame?: string;
  /** The class ID under which a PCK would hold that frame's data. */
  frameClass?: number;
  /** The ID under which a CK would hold that frame's data. */
  instrument?: number;
  /** The spacecraft whose clock is missing, or has no such reading. */
  clock?: number;
  /** The variable that the definition of a frame or a field of view lacks. */
  missing?: string;
  /** The constant of `body` that no kernel gives. */
  constant?: 'RADII' | 'GM';
  et?: number;
  /** What is covered, near `et`. */
  coverage?: Interval[];
  /** The barycentre that the kernels do have, for a planet that they lack. */
  barycenter?: number;
  /** Whether the question has an answer with its target and its observer swapped. */
  worksSwapped?: boolean;
  /** Texts that would be accepted: the nearest known name, or each reading of an ambiguous epoch. */
  suggestions?: string[];
  /** What a foreign trajectory does not say, and was not given. */
  lacks?: AboutKey[];
  path?: string;
  /** The start of a meta-kernel's paths, under which its files are missing. */
  pathValue?: string;
  /** A nearby folder that has those files. */
  folder?: string;
  /** Counted from 1. */
  line?: number;
  /** A segment's index in its file, from 0. */
  segment?: number;
  /** A byte offset in the file. */
  offset?: number;
}

/** An error as plain data. */
export interface Refusal {
  code: ErrorCode;
  message: string;
  details: ErrorDetails;
}

/** A way out of an error. `change` has the arguments to replace, under the keys that the call takes. */
export interface CallRemedy {
  label: string;
  change: Record<string, string | number | object>;
}

/** Every error of bad input. The message names the values and the way out. */
export class KernelError extends Error implements Refusal {
  override readonly name = 'KernelError';
  /** Present if the call asked a question of geometry, such as a state or a search. */
  declare readonly remedies?: CallRemedy[];

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message);
  }

  toJSON(): Refusal {
    return { code: this.code, message: this.message, details: this.details };
  }
}

/** Lets an error through as a value. Anything else is a bug, and is thrown on. */
export function asKernelError(error: unknown): KernelError {
  if (error instanceof KernelError) return error;
  throw error;
}

/** The result of `work`, or its error. */
export function attempt<T>(work: () => T): T | KernelError {
  try {
    return work();
  } catch (error) {
    return asKernelError(error);
  }
}
