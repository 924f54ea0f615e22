import type { Interval } from '../../src/core/base/intervals';
import type { Arrangement } from '../../src/viewer/tabs/segments/segment-list';
import type { Counterpart, TabName, TypedQuery } from '../../src/viewer/navigation';
import type { SegmentRef } from '../../src/viewer/snapshot';

/** Raise it, and migrate in `restorePlace`, when a field changes its meaning. A new optional field needs neither. */
const FORMAT_VERSION = 1;

export interface ByteSelection {
  offset: number;
  length: number;
}

export interface Cut {
  span: Interval;
  /** All of them, if absent. */
  bodies?: number[];
}

/** Where the user is. It is stored with the editor, so it holds only JSON. What is absent has its default. */
export interface Place {
  tab?: TabName;
  /** The tabs of jobs that have been opened: Export, Subset and Compare. */
  jobTabs?: TabName[];
  query?: TypedQuery;
  /** Tells whether the fields that count files still mean the same ones. */
  filesKey?: number;
  /** The file in Header, Comments, Hex and Subset. */
  file?: number;
  bytes?: ByteSelection;
  segment?: SegmentRef;
  /** In `segment`, from 0. */
  record?: number;
  /** The records that serve an epoch that was asked for. */
  served?: { first: number; count: number };
  /** A segment of the body whose gaps are listed, while no segment is open. */
  gapsOf?: SegmentRef;
  arrangement?: Partial<Arrangement>;
  timeWindow?: Interval;
  cut?: Cut;
  commentPage?: number;
  plotOf?: 'state' | 'orientation';
  plotSpan?: Interval;
  plotQuantity?: string;
  plotOthers?: string[];
  plotBoundaries?: boolean;
  counterpart?: Counterpart;
  /** Set from when a command asks for the full check until it starts. */
  startCheck?: boolean;
}

/** How far each scrolled list has been scrolled, by name. */
export type ScrollMarks = Record<string, number | undefined>;

export const storedPlace = (place: Place, scrolls: ScrollMarks): unknown => ({
  version: FORMAT_VERSION,
  place,
  scrolls,
});

export function restorePlace(stored: unknown): { place: Place; scrolls: ScrollMarks } {
  const { version, place, scrolls } = (stored ?? {}) as { version?: number; place?: Place; scrolls?: ScrollMarks };
  return version === FORMAT_VERSION ? { place: place ?? {}, scrolls: scrolls ?? {} } : { place: {}, scrolls: {} };
}

/** The place among the files as they now are: what pointed into other `contents` is dropped. */
export function placeAmong(place: Place, contents: string[]): Place {
  let filesKey = 0;
  for (const character of contents.join('\n')) filesKey = (Math.imul(filesKey, 31) + character.charCodeAt(0)) | 0;
  if (filesKey === place.filesKey) return place;
  const dropped = { file: undefined, bytes: undefined, segment: undefined, gapsOf: undefined };
  return { ...place, filesKey, ...dropped, timeWindow: undefined, plotSpan: undefined };
}
