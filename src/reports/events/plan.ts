// A search that is ready to run, with a sentence that says exactly what it searches for.
import { printable } from '../../core/base/format';
import type { Interval } from '../../core/base/intervals';
import type { Job } from '../../core/base/job';
import { findInstrument, notesOnViewpoint } from '../../core/geometry/instruments/instruments';
import { isOnGround } from '../../core/geometry/quantities/of-surface';
import type { Quantity } from '../../core/geometry/quantities/quantity';
import { findQuantity, requireShapeTaken, withArguments } from '../../core/geometry/quantities/table';
import { formatQuantity } from '../../core/geometry/quantities/units';
import type { Found } from '../../core/geometry/search/crossings';
import { type Condition, findEvents, isInView, requireCondition } from '../../core/geometry/search/events';
import type { InView } from '../../core/geometry/search/in-view';
import { isPoint, type OccultationKind, withoutStellar } from '../../core/geometry/search/occultation';
import type { KernelSet } from '../../core/set/kernel-set';
import type { ResolvedQuery } from '../../core/set/query';
import { hasShapeModel } from '../../core/set/surfaces';
import { horizonRemarks } from './horizon';

/** What is known of each event, in their order. */
export interface Details {
  /** Where they are of several sorts: "Closest" and "Farthest". */
  labels?: string[];
  /** From the ground: what the horizon hides of each, or nothing. */
  remarks?: string[];
  /** Such as the range at an approach. */
  measured?: Pick<Quantity, 'name' | 'title' | 'unit'> & { values: number[] };
}

export type Finding = Found & Details;

export interface SearchPlan {
  title: string;
  /** Whether the events have no duration. */
  areInstants?: boolean;
  /** Whether the search differs once a body of the query has landed. */
  needsGround?: boolean;
  /** The correction that is used, where the question has one of its own. */
  correction?: string;
  /** What was inferred, and which rule is used. */
  notes?: string[];
  /** Instants come with their details. */
  find(span: Interval): Job<Finding>;
  /** The details of intervals, which other conditions may have cut since they were found. */
  describe?(events: Interval[]): Job<Details>;
  /** Present if CSPICE's geometry finder can be asked the same. */
  script?: { query: ResolvedQuery; conditions: Condition[] };
}

/** Light time and stellar aberration, which make a place apparent. */
export const APPARENT = 'CN+S';

const HIDDEN: Record<OccultationKind, string> = {
  any: 'wholly or partly behind',
  full: 'wholly behind',
  partial: 'partly behind, but not ringing,',
  annular: 'as a ring around',
};

const ON_TERRAIN =
  'The search follows the motion, and does not visit every plate of the DSK. An event that small terrain causes may be missed.';

const finderOf =
  (set: KernelSet, query: ResolvedQuery, condition: Condition) =>
  ([start, stop]: Interval): ReturnType<typeof findEvents> =>
    findEvents(set, { ...condition, ...query, start, stop });

export function planOccultation(
  set: KernelSet,
  asked: ResolvedQuery,
  front: number,
  kind: OccultationKind,
): SearchPlan {
  const query = set.resolve({ ...asked, correction: withoutStellar(asked.correction) });
  const condition = { occultedBy: front, kind };
  const [backName, frontName] = [query.target, front].map((id) => set.bodies.describe(id));
  // With a point, gfoclt knows only "any". That is all of a point behind, and a ring about a point in front.
  const kindOfPoint = isPoint(set, query.target) ? 'full' : isPoint(set, front) ? 'annular' : kind;
  return {
    title: `${backName} ${HIDDEN[kind]} ${frontName}, seen from ${set.names.observer(query)}, correction ${query.correction}`,
    correction: query.correction,
    needsGround: true,
    find: finderOf(set, query, condition),
    describe: isOnGround(set, query) ? (events) => horizonRemarks(set, query, events) : undefined,
    script: kind === 'any' || kind === kindOfPoint ? { query, conditions: [condition] } : undefined,
  };
}

function planInView(set: KernelSet, query: ResolvedQuery, asked: InView): SearchPlan {
  const instrument = findInstrument(set, asked.inViewOf);
  const { ra, dec } = asked;
  const isStar = ra !== undefined && dec !== undefined;
  const extent = asked.extent ?? 'ellipsoid';
  const condition: InView = { inViewOf: instrument.id, ...(isStar ? { ra, dec } : { extent }) };
  const target = set.bodies.describe(query.target);
  const subject = isStar
    ? `RA ${formatQuantity({ unit: 'rad' }, ra)}, Dec ${formatQuantity({ unit: 'rad' }, dec)} (J2000)`
    : `${extent === 'point' || isPoint(set, query.target) ? 'The centre' : 'Any part'} of ${target}`;
  return {
    title: `${subject} in view of ${printable(instrument.name)}, seen from ${set.names.observer(query)}, correction ${query.correction}`,
    notes: [
      ...notesOnViewpoint(set, instrument, query),
      ...(isStar ? ['A direction that is behind a body counts as in view.'] : []),
      ...(!isStar && extent === 'ellipsoid' && !isPoint(set, query.target) && hasShapeModel(set, query.target)
        ? [`The outline of ${target} is that of its ellipsoid, not of its DSK.`]
        : []),
    ],
    find: finderOf(set, query, condition),
    script: { query, conditions: [condition] },
  };
}

/** `crossings` names the two directions in which a value is passed. */
export function planCondition(
  set: KernelSet,
  query: ResolvedQuery,
  condition: Condition,
  crossings = ['Rising', 'Falling'],
): SearchPlan {
  requireCondition(condition);
  if (isInView(condition)) return planInView(set, query, condition);
  if ('occultedBy' in condition && condition.occultedBy !== undefined)
    return planOccultation(set, query, set.bodies.idOf(condition.occultedBy), condition.kind ?? 'any');
  const asked = condition as Extract<Condition, { quantity: string }>;
  const quantity = findQuantity(asked.quantity);
  const { name, title, unit } = quantity;
  requireShapeTaken(set, quantity, asked);
  const { title: what, shape } = withArguments(set, quantity, asked);
  const when =
    asked.relation === 'local-min' || asked.relation === 'local-max'
      ? `, ${asked.relation === 'local-min' ? 'minima' : 'maxima'}`
      : ` ${asked.relation} ${formatQuantity(quantity, 'value' in asked ? asked.value : NaN)}`;
  const pair = `${set.bodies.describe(query.target)} from ${set.names.observer(query)}`;
  return {
    title: `${what}${when}: ${pair}, ${set.names.frame(query.frameId)}, correction ${query.correction}`,
    areInstants: asked.relation !== '<' && asked.relation !== '>',
    needsGround: quantity.suits !== undefined,
    notes: shape === 'dsk' ? [ON_TERRAIN] : undefined,
    *find(span) {
      const { values, rises, ...found } = yield* finderOf(set, query, condition)(span);
      const labels = rises?.map((isUp) => crossings[isUp ? 0 : 1]);
      return { ...found, labels, measured: values && { name, title, unit, values } };
    },
    script: { query, conditions: [condition] },
  };
}
