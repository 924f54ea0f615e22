// The question of when something is in an instrument's field of view.
import { KernelError } from '../../core/base/errors';
import { printable } from '../../core/base/format';
import { DEGREE } from '../../core/base/units';
import { BARYCENTER } from '../../core/ephemeris/chain';
import { findInstrument, instrumentsOn } from '../../core/geometry/instruments/instruments';
import { spellQuantity, splitQuantity } from '../../core/geometry/quantities/parameters';
import { requireInRange } from '../../core/geometry/quantities/ranges';
import { findQuantity } from '../../core/geometry/quantities/table';
import { parseQuantity } from '../../core/geometry/quantities/units';
import type { KernelSet } from '../../core/set/kernel-set';
import type { ResolvedQuery } from '../../core/set/query';
import { planCondition, type SearchPlan } from './plan';
import { type Question, type Term, termsOf } from './question';

/** Stands in a query for the target that a search for a fixed direction never reads. */
export const NO_TARGET = BARYCENTER;

export const needsTarget = (question: Question): boolean =>
  termsOf(question).some(({ kind, seen }) => kind !== 'in-view' || seen !== 'direction');

/** With no instrument named, the observer's only one is meant. */
function onlyInstrument(set: KernelSet, query: ResolvedQuery): number {
  const ids = [...instrumentsOn(set, query.observer), ...instrumentsOn(set, query.target)];
  if (ids.length === 1) return ids[0];
  if (ids.length === 0) {
    const message = `The kernels give no field of view for an instrument on ${set.names.observer(query)}. Add an instrument kernel (.ti).`;
    throw new KernelError('no-field-of-view', message);
  }
  const example = printable(set.bodies.textOf(ids[0]));
  throw new KernelError('bad-argument', `This question needs an instrument. Name it, as in "in view of ${example}".`);
}

/** In "in view of CAMERA and boresight-incidence < 70", the boresight is that of the one instrument that is named. */
export function withSharedInstrument(terms: Term[]): Term[] {
  const named = new Set(terms.flatMap((term) => (term.kind === 'in-view' ? (term.instrument?.trim() ?? '') : [])));
  const [instrument] = named;
  if (named.size !== 1 || !instrument) return terms;
  return terms.map((term) => {
    if (term.kind !== 'quantity') return term;
    const { name, typed } = splitQuantity(term.quantity?.trim() ?? '');
    if (!findQuantity(name).parameters?.includes('instrument')) return term;
    return { ...term, quantity: spellQuantity(name, { instrument, ...typed }) };
  });
}

const SEXAGESIMAL = /^([+−-]?)(\d+) ?([hd°: ]) ?(\d+)(?: ?[m′': ] ?(\d+(?:\.\d*)?) ?[s″"]?| ?[m′'])?$/i;

/** Also as catalogues and the State tab write them: 05h 35m 17s or 05:35:17, and −5° 23′ 28″. */
function readSkyAngle(name: 'ra' | 'dec', text = ''): number {
  const [, sign, whole, mark, minutes, seconds = '0'] = SEXAGESIMAL.exec(text.trim()) ?? [];
  const isHours = mark?.toLowerCase() === 'h' || (name === 'ra' && /[: ]/.test(mark ?? ''));
  const isSound = whole && +minutes < 60 && +seconds < 60 && (!isHours || (name === 'ra' && +whole < 24));
  if (!isSound) {
    const value = parseQuantity(findQuantity(name), text);
    requireInRange(findQuantity(name), value);
    return value;
  }
  const size = (+whole + +minutes / 60 + +seconds / 3600) * (isHours ? 15 : 1) * DEGREE;
  return sign === '' || sign === '+' ? size : -size;
}

export function planTermInView(set: KernelSet, query: ResolvedQuery, term: Term): SearchPlan {
  const inViewOf = term.instrument?.trim() || onlyInstrument(set, query);
  if (term.seen !== 'direction') return planCondition(set, query, { inViewOf, extent: term.seen });
  const [ra, dec] = (['ra', 'dec'] as const).map((name) => readSkyAngle(name, term[name]));
  // A trajectory has the spacecraft as its target. The aberration of a star is still that of the spacecraft's own motion.
  const { id } = findInstrument(set, inViewOf);
  const isOnTarget = instrumentsOn(set, query.target).includes(id) && !instrumentsOn(set, query.observer).includes(id);
  const looking = isOnTarget ? set.resolve({ ...query, target: NO_TARGET, observer: query.target }) : query;
  return planCondition(set, looking, { inViewOf, ra, dec });
}
