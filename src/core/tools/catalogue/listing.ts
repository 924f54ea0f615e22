// A folder's kernels, in the order in which they are shown.
import type { KernelError } from '../../base/errors';
import type { CatalogueEntry } from './entry';

export interface ListedKernel {
  /** Its path from the folder, with `/` between the parts. */
  name: string;
  sortKey: string;
  entry: CatalogueEntry;
}

export interface FolderListing {
  folder: string;
  /** In order of `sortKey`. */
  kernels: ListedKernel[];
  /** Why each folder, link or file that was left out could not be looked at. */
  skipped: KernelError[];
}

const NUMBER_DIGITS = 12;

/** Sorts "v9" before "v10", and the same way in every locale. */
export const naturalKey = (name: string): string =>
  name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(NUMBER_DIGITS, '0'));

export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** For sorting file names, whose versions and dates count up. */
export const laterNameFirst = (a: string, b: string): number => compareText(naturalKey(b), naturalKey(a));
