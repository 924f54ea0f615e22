// The quantities that go with a state. Of all that the table has, it shows those that say something of this query.
import { attempt, KernelError, type Refusal } from '../core/base/errors';
import { fixed } from '../core/base/format';
import { type Group, GROUPS, sceneOf } from '../core/geometry/quantities/groups';
import type { Measurement } from '../core/geometry/quantities/measurement';
import type { GroupName, Quantity, Scene } from '../core/geometry/quantities/quantity';
import {
  argumentsOf,
  type NamedQuantity,
  measurementOfNamed,
  offeredParameters,
  quantitiesOf,
  withArguments,
} from '../core/geometry/quantities/table';
import { stationOf } from '../core/geometry/quantities/station';
import { formatQuantity, shownUnit, type Unit } from '../core/geometry/quantities/units';
import type { KernelSet } from '../core/set/kernel-set';
import type { SurfaceShape } from '../core/surfaces/surface';
import { asOf, type ResolvedQuery } from '../core/set/query';

export interface MeasuredValue {
  name: string;
  title: string;
  /** With every digit, in `unit`. */
  value: number;
  unit: Unit;
  /** For reading, in `shownUnit`. */
  text: string;
  shownUnit: string;
}

export interface QuantityGroup {
  title: string;
  /** How its values are reckoned. */
  convention?: string;
  values: MeasuredValue[];
  /** Why the values mean little for this query, if they do. The editor then folds them away. */
  aside?: string;
  /** Present where a DSK gives a choice: the surface that the values are on. */
  shape?: SurfaceShape;
}

/** The constants whose lack hides some quantities. */
export interface MissingConstants {
  refusals: Refusal[];
  /** The hidden quantities, in words. */
  gain: string;
}

export interface StateQuantities {
  groups: QuantityGroup[];
  missing?: MissingConstants;
  /** What was evaluated for them. */
  measurements: Measurement[];
  /** Those that depend on which surface is used. */
  onSurface: NamedQuantity[];
  /** What must be said of them, besides what their groups say. */
  notes: string[];
  /** The constants that they used. */
  constants: Required<Group>['constant'][];
}

/** The groups that apply, each with those of its quantities that suit the query. */
function groupsOf(scene: Scene): (Group & { name: GroupName; quantities: Quantity[] })[] {
  const suited = quantitiesOf(scene.set, scene.query);
  return (Object.keys(GROUPS) as GroupName[]).flatMap((name) => {
    const group = GROUPS[name](scene);
    return group ? [{ ...group, name, quantities: suited.filter(({ groups }) => groups?.includes(name)) }] : [];
  });
}

const DECIMALS: Partial<Record<Unit, number>> = { rad: 7, s: 3 };

function shown(quantity: Quantity, value: number, sense?: string): MeasuredValue {
  const { name, unit } = quantity;
  const { label, size } = shownUnit(quantity);
  // Distances go to the metre, or nearby to the millimetre.
  const decimals = unit === 'km' ? (Math.abs(value) < 1000 ? 6 : 3) : (DECIMALS[unit] ?? 9);
  const isClock = unit === 'solar s';
  return {
    name,
    title: quantity.shortTitle ?? quantity.title,
    value,
    unit,
    text: isClock ? formatQuantity(quantity, value) : fixed(value / size, decimals),
    shownUnit: isClock ? '' : sense && quantity.wraps ? `${label} ${sense}` : label,
  };
}

/** A flyby with this eccentricity is bent by under 6°. */
const MAX_USEFUL_ECCENTRICITY = 20;
const ORBIT_GROUPS: GroupName[] = ['elements', 'equator'];

/** Why the elements describe no orbit, if they do not. `groups` are those measured so far. */
function asideOnElements(
  set: KernelSet,
  query: ResolvedQuery,
  et: number,
  groups: QuantityGroup[],
): string | undefined {
  const station = attempt(() => stationOf(set, query.target, et));
  if (station && !(station instanceof KernelError) && station.body === query.observer)
    return 'The target stands on the ground, so it is on no orbit.';
  const eccentricity = groups.flatMap(({ values }) => values).find(({ name }) => name === 'eccentricity')?.value ?? 0;
  if (eccentricity <= MAX_USEFUL_ECCENTRICITY) return undefined;
  return `The gravity of ${set.bodies.describe(query.observer)} hardly bends this path.`;
}

/** `range` is the target's distance. A quantity that cannot be had is left out. `shape` holds where there is a DSK. */
export function stateQuantities(
  set: KernelSet,
  asked: ResolvedQuery,
  et: number,
  range: number,
  shape: SurfaceShape = 'ellipsoid',
): StateQuantities {
  const query = asOf(asked, et);
  const found: StateQuantities = { groups: [], measurements: [], onSurface: [], notes: [], constants: [] };
  if (query.isTimeDifference || range === 0) return found;
  // A fault in constants that the state itself does not need costs only the quantities.
  const planned = attempt(() => {
    const scene = sceneOf(set, query, et, range);
    return { scene, groups: groupsOf(scene) };
  });
  if (planned instanceof KernelError) return found;
  const lacks: { refusal: Refusal; gain: string }[] = [];
  for (const { name: groupName, title, quantities, gain, constant, isEastward, needs, given } of planned.groups) {
    const [values, measurements, captions]: [MeasuredValue[], Measurement[], string[]] = [[], [], []];
    const hasChoice = quantities.some((each) => offeredParameters(set, query, each).includes('shape'));
    const chosen = hasChoice ? { shape } : {};
    for (const quantity of quantities) {
      const refusal = attempt(() => {
        const { caption } = quantity;
        const named = withArguments(set, quantity, { ...given, ...chosen });
        const measurement = measurementOfNamed(set, query, named);
        const sense = quantity.sense?.(set, query);
        values.push(shown(quantity, measurement.at(et)[0], sense ?? (isEastward ? 'east' : undefined)));
        // A longitude's unit says its sense.
        found.notes.push(...measurement.notes.filter((note) => !sense || !note.endsWith(` run ${sense}.`)));
        measurements.push(measurement);
        if (named.shape) found.onSurface.push(named);
        if (caption) captions.push(typeof caption === 'string' ? caption : caption(planned.scene, argumentsOf(named)));
      });
      if (refusal instanceof KernelError && refusal.code === 'file-changed') throw refusal;
      // The choice stays in view, and so does the reason for what it costs.
      if (refusal instanceof KernelError && chosen.shape === 'dsk' && quantity === quantities[0])
        captions.push(refusal.message);
      const isLack = refusal instanceof KernelError && ['no-constant', 'no-orientation'].includes(refusal.code);
      if (isLack && gain && quantity === quantities[0]) lacks.push({ refusal: refusal.toJSON(), gain });
    }
    if (chosen.shape !== 'dsk' && !values.some(({ name }) => needs === undefined || name === needs)) continue;
    const group = { title, convention: captions.join(' ') || undefined, values, ...chosen };
    const aside = ORBIT_GROUPS.includes(groupName) && asideOnElements(set, query, et, [...found.groups, group]);
    found.groups.push(aside ? { ...group, aside } : group);
    found.measurements.push(...measurements);
    if (constant) found.constants.push(constant);
  }
  if (lacks.length === 0) return found;
  const gain = lacks
    .map((lack) => lack.gain)
    .join(' and ')
    .replace(/ and (?=.* and )/g, ', ');
  return { ...found, missing: { refusals: lacks.map(({ refusal }) => refusal), gain } };
}
