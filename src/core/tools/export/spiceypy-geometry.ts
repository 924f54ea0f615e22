// Python scripts that reproduce quantities and searches with SpiceyPy.
import { durationOf, type Interval, subtract } from '../../base/intervals';
import type { Job } from '../../base/job';
import type { MeasuredQuery } from '../../geometry/quantities/measurement';
import type { Quantity } from '../../geometry/quantities/quantity';
import { argumentsOf, findQuantity, type NamedQuantity, withArguments } from '../../geometry/quantities/table';
import type { Found } from '../../geometry/search/crossings';
import { type Condition, findEvents, isInView } from '../../geometry/search/events';
import { findExtremes } from '../../geometry/search/extremes';
import type { InView } from '../../geometry/search/in-view';
import { isPoint, withoutStellar } from '../../geometry/search/occultation';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { epochLine, literal, script, stateLines } from './spiceypy';
import { inViewLines, shapeArguments } from './spiceypy-instruments';
import { functionName, quantityFunctions } from './spiceypy-quantities';
import { SITE_ID, siteKernelLines } from './spiceypy-surface';

const RELATIONS = { '<': '<', '>': '>', '=': '=', 'local-min': 'LOCMIN', 'local-max': 'LOCMAX' };
/** CSPICE reads states a second beyond its window, for rates and for stellar aberration. */
const EDGE_SECONDS = 2;

/** Prints the state and each quantity at an epoch, in km, km/s, radians and seconds. */
export const quantitiesScript = (set: KernelSet, query: ResolvedQuery, named: NamedQuantity[], et: number): string =>
  script(
    set,
    query,
    ['import math'],
    [
      epochLine(et),
      ...quantityFunctions(set, query, named),
      ...stateLines(set, query, 'vector'),
      ...named.map(
        ({ quantity }) =>
          `print(${literal(`${quantity.name} (${quantity.unit || '1'}):`)}, float(${functionName(quantity)}(et)))`,
      ),
    ],
  );

/** Two figures of half the shortest time between neighbouring epochs, and no more than a twentieth of the span. */
function stepFor(epochs: readonly number[], span: Interval): number {
  const shortest = epochs.reduce(
    (least, et, i) => (et > epochs[i - 1] ? Math.min(least, et - epochs[i - 1]) : least),
    Infinity,
  );
  return Number(Math.max(1e-3, Math.min(shortest / 2, durationOf(span) / 20)).toPrecision(2));
}

function windowLines(span: Interval, { gaps }: { gaps: { span: Interval }[] }, count: number): string[] {
  const margins = gaps.map(({ span: [start, stop] }): Interval => [start - EDGE_SECONDS, stop + EDGE_SECONDS]);
  const parts = subtract([[span[0] + EDGE_SECONDS, span[1] - EDGE_SECONDS]], margins);
  const size = 2 * (count + parts.length) + 100;
  return [
    `# The stretches that have data, less the ${EDGE_SECONDS} s at each end that CSPICE needs for rates.`,
    `size = ${size}`,
    'window, found = spice.cell_double(2 * size), spice.cell_double(2 * size)',
    ...parts.map(([start, stop]) => `spice.wninsd(${start}, ${stop}, window)`),
  ];
}

const stepLines = (step: number, what: string): string[] => [
  `# CSPICE misses ${what} closer together than its step. This is half the closest that were found.`,
  `step = ${step}`,
];

const PRINT_FOUND = [
  'for i in range(spice.wncard(found)):',
  '    start, stop = spice.wnfetd(found, i)',
  '    print(*(spice.et2utc(et, "ISOC", 3) for et in (start, stop)), float(start), float(stop))',
];

/** The geometry finder searches only from a body. */
const siteAsBody = ([start, stop]: Interval): string[] => [
  '# CSPICE searches only from a body, so the site becomes one.',
  ...siteKernelLines(Math.floor(start) - 10, Math.ceil(stop) + 10),
  `observer = ${SITE_ID}`,
  '',
];

function occultationScript(
  set: KernelSet,
  query: ResolvedQuery,
  front: number,
  kind: string,
  span: Interval,
  found: Found,
): string {
  const shape = (body: number): string => shapeArguments(set, body);
  // With a point, CSPICE knows only one kind.
  const type = isPoint(set, front) || isPoint(set, query.target) ? 'ANY' : kind.toUpperCase();
  return script(
    set,
    { ...query, correction: withoutStellar(query.correction) },
    query.site ? ['import os', 'import tempfile'] : [],
    [
      `front = ${front}  # ${literal(set.bodies.describe(front))}`,
      '',
      ...(query.site ? siteAsBody(span) : []),
      ...windowLines(span, found, found.intervals.length),
      ...stepLines(stepFor(found.intervals.flat(), span), 'contacts'),
      `spice.gfoclt("${type}", str(front), ${shape(front)}, str(target), ${shape(query.target)}, correction, str(observer), step, window, found)`,
      ...PRINT_FOUND,
    ],
  );
}

const inViewScript = (set: KernelSet, query: ResolvedQuery, condition: InView, span: Interval, found: Found): string =>
  script(set, query, query.site ? ['import os', 'import tempfile'] : [], [
    '',
    ...(query.site ? siteAsBody(span) : []),
    ...windowLines(span, found, found.intervals.length),
    ...stepLines(stepFor(found.intervals.flat(), span), 'entries and exits'),
    ...inViewLines(set, query, condition),
    ...PRINT_FOUND,
  ]);

/** gfuds needs a function with no jump, so one that wraps is searched through its sine or cosine. */
function smoothForm(
  { wraps }: Quantity,
  relation: string,
  value: number,
): { of: (call: string) => string; level: number } {
  if (!wraps || relation.startsWith('local')) return { of: (call) => call, level: value };
  const toAngle = (2 * Math.PI) / (wraps[1] - wraps[0]);
  if (relation === '=') return { of: (call) => `math.sin((${call} - ${value}) * ${toAngle})`, level: 0 };
  const level = Math.cos(((wraps[1] - value) / 2) * toAngle);
  return { of: (call) => `math.cos((${call} - ${(value + wraps[1]) / 2}) * ${toAngle})`, level };
}

/** sincpt fails where the boresight misses, so those stretches count as gaps. */
function* withoutMisses(set: KernelSet, query: MeasuredQuery, span: Interval): Job<{ gaps: { span: Interval }[] }> {
  const [start, stop] = span;
  const { intervals } = yield* findEvents(set, {
    ...query,
    quantity: 'slant-range',
    relation: '>',
    value: 0,
    start,
    stop,
  });
  return { gaps: subtract([span], intervals).map((missed) => ({ span: missed })) };
}

/** A script that repeats a search. `found` is our own result, from which CSPICE's step is chosen. */
export function* searchScript(
  set: KernelSet,
  query: ResolvedQuery,
  conditions: readonly Condition[],
  span: Interval,
  found: Found,
): Job<string> {
  const [first] = conditions;
  if (isInView(first)) return inViewScript(set, query, first, span, found);
  if ('occultedBy' in first)
    return occultationScript(set, query, set.bodies.idOf(first.occultedBy), first.kind ?? 'any', span, found);

  const quantity = findQuantity(first.quantity);
  const named = withArguments(set, quantity, first);
  const value = 'value' in first ? first.value : 0;
  const { extremes } = yield* findExtremes(set, { ...query, ...argumentsOf(named) }, quantity, span);
  const searched = quantity.domain ? yield* withoutMisses(set, { ...query, ...argumentsOf(named) }, span) : found;
  const turns = extremes.map(({ et }) => et);
  // A wrapping quantity's sine turns between its events as well.
  const step = Math.min(stepFor(turns, span), quantity.wraps ? stepFor(found.intervals.flat(), span) / 8 : Infinity);
  const call = `${functionName(quantity)}(et)`;
  const { of, level } = smoothForm(quantity, first.relation, value);
  const period = quantity.wraps && first.relation.startsWith('local') ? quantity.wraps[1] - quantity.wraps[0] : 0;
  const change = 'smooth(et + dt) - smooth(et - dt)';
  const isDistance = quantity.name === 'range' && !query.site;
  const callbacks = [
    ...quantityFunctions(set, query, [named]),
    'def smooth(et):',
    `    return ${of(call)}`,
    '',
    '',
    '@spice.utils.callbacks.SpiceUDFUNB',
    'def is_falling(_, et):',
    '    dt = min(1, step / 1000)',
    `    return ${period ? `math.remainder(${change}, ${period})` : change} < 0`,
    '',
    '',
  ];
  const searches = conditions.flatMap((condition) => {
    const terms = `"${'relation' in condition && RELATIONS[condition.relation]}", ${level}, 0, step, size, window, found`;
    const print =
      quantity.wraps && first.relation === '='
        ? PRINT_FOUND.toSpliced(
            2,
            0,
            `    if math.cos((${functionName(quantity)}(start) - ${value}) * math.tau / ${quantity.wraps[1] - quantity.wraps[0]}) < 0:`,
            '        continue',
          )
        : PRINT_FOUND;
    return [
      isDistance
        ? `spice.gfdist(str(target), correction, str(observer), ${terms})`
        : `spice.gfuds(spice.utils.callbacks.SpiceUDFUNS(smooth), is_falling, ${terms})`,
      ...print,
    ];
  });
  return script(set, query, isDistance ? [] : ['import math'], [
    ...(isDistance ? [''] : callbacks),
    ...windowLines(
      span,
      searched,
      Math.ceil(quantity.wraps ? durationOf(span) / step / 4 : 0) + turns.length + 2 * found.intervals.length,
    ),
    ...stepLines(step, 'extremes'),
    ...searches,
  ]);
}
