// The question of when something is in an instrument's field of view.
import { KernelError } from '../../core/base/errors';
import { printable } from '../../core/base/format';
import { instrumentsOn } from '../../core/geometry/instruments/instruments';
import { spellQuantity, splitQuantity } from '../../core/geometry/quantities/parameters';
import { findQuantity } from '../../core/geometry/quantities/table';
import { parseQuantity } from '../../core/geometry/quantities/units';
import type { KernelSet } from '../../core/set/kernel-set';
import type { ResolvedQuery } from '../../core/set/query';
import { planCondition, type SearchPlan } from './plan';
import type { Term } from './question';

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

export function planTermInView(set: KernelSet, query: ResolvedQuery, term: Term): SearchPlan {
  const inViewOf = term.instrument?.trim() || onlyInstrument(set, query);
  if (term.seen !== 'direction') return planCondition(set, query, { inViewOf, extent: term.seen });
  const [ra, dec] = (['ra', 'dec'] as const).map((name) => parseQuantity(findQuantity(name), term[name] ?? ''));
  return planCondition(set, query, { inViewOf, ra, dec });
}
