// A question that a search for events answers, as a form or a command line gives it.
import type { OccultationKind } from '../../core/geometry/search/occultation';

/** Each has its entry in `kinds.ts`. */
export type QuestionKind =
  | 'approaches'
  | 'passes'
  | 'rise-set'
  | 'eclipses'
  | 'occultations'
  | 'transits'
  | 'phases'
  | 'oppositions'
  | 'nodes'
  | 'in-view'
  | 'quantity';

export type Relation = '<' | '>' | '=' | 'local-min' | 'local-max';

export type Part = OccultationKind | 'penumbral';

/** One condition. What is absent has its default. */
export interface Term {
  kind: QuestionKind;
  /** Asks for the times at which the condition does not hold. */
  not?: boolean;
  /** Of a pass. */
  elevation?: string;
  /** The third body of an eclipse, an occultation or a transit. */
  body?: string;
  part?: Part;
  /** The one phase, alignment or sort of eclipse that is asked for, in small letters: "full moon", "opposition", "solar". */
  only?: string;
  /** Of a node: the observer's equator, or the xy plane of the query's frame. */
  plane?: 'equator' | 'frame';
  instrument?: string;
  /** What is in its view: any part of the target, the target's centre, or the direction that `ra` and `dec` give. */
  seen?: 'ellipsoid' | 'point' | 'direction';
  ra?: string;
  dec?: string;
  /** A name from the table, or "separation from SUN". */
  quantity?: string;
  relation?: Relation;
  value?: string;
}

/** It is stored with the editor. */
export interface Question extends Term {
  /** The conditions that must hold as well. */
  and?: Term[];
}

/** What the form shows for a kind of question. */
export interface QuestionChoice {
  kind: QuestionKind;
  label: string;
  /** The word before the field of its third body, if it has one. */
  bodyLabel?: string;
  /** The third bodies that are inferred in the span, if that field is left blank. */
  usualBodies: string[];
  parts?: [Part, string][];
}

export const DEFAULT_ELEVATION = '10 deg';
export const MAX_TERMS = 8;

export const termsOf = ({ and = [], ...first }: Question): Term[] => [first, ...and];

export const questionOf = ([first, ...and]: Term[]): Question => (and.length > 0 ? { ...first, and } : first);
