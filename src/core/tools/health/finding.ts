import type { ErrorCode } from '../../base/errors';

/** An error's code, or one that only the check gives. */
export type FindingCode =
  | ErrorCode
  | 'coverage-overclaim'
  | 'discontinuity'
  | 'gap'
  | 'masked'
  | 'bad-name'
  | 'shared-data'
  | 'unlisted-data'
  | 'no-segments'
  | 'short-record'
  | 'free-address'
  | 'old-format'
  | 'comment-end'
  | 'no-variables'
  | 'cspice-limit'
  | 'text-portability'
  | 'open-quote'
  | 'empty-exponent'
  | 'rounded-date'
  | 'ignored-text'
  | 'incomplete'
  | 'frame-name'
  | 'old-leap-seconds'
  | 'listed-twice'
  | 'ambiguous-path'
  | 'oem-object'
  | 'oem-interpolation'
  | 'oem-keyword'
  | 'element-checksum'
  | 'skipped'
  | 'hole'
  | 'parted'
  | 'assumed'
  | 'interpolation-error'
  | 'converted'
  | 'wrong-units'
  | 'underground'
  | 'spike'
  | 'inward-plates'
  | 'open-mesh'
  | 'checksum-mismatch';

export type Severity = 'error' | 'warning' | 'info';

/** One thing that the check found, with where to look. All of it survives JSON. */
export interface Finding {
  code: FindingCode;
  severity: Severity;
  message: string;
  /** How many occurrences it stands for, itself included. */
  count: number;
  path?: string;
  /** A segment's index in its file, from 0. */
  segment?: number;
  /** An SPK's target, a PCK's frame class or a CK's instrument. */
  body?: number;
  /** TDB seconds past J2000. */
  et?: number;
  /** A byte offset in the file. */
  offset?: number;
  /** Counted from 1. */
  line?: number;
  /** Counted from 1. A tab is one column. */
  column?: number;
  /** The start of a meta-kernel's paths, under which its files are missing. */
  pathValue?: string;
  /** A nearby folder that has those files. */
  folder?: string;
}

const RANKS: Record<Severity, number> = { error: 0, warning: 1, info: 2 };

/** Errors first, and otherwise in the order given. */
export const bySeverity = (findings: readonly Finding[]): Finding[] =>
  [...findings].sort((a, b) => RANKS[a.severity] - RANKS[b.severity]);
