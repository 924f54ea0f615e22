// The kernels of a folder that some chosen ones need: leap seconds, clocks, frames, and the planets that they hang from.
import { KernelError } from '../../base/errors';
import { hullOf, type Interval, intersect, totalDuration } from '../../base/intervals';
import type { Job } from '../../base/job';
import type { KernelKind } from '../../containers/daf/daf';
import { FRAME_CLASS } from '../../frames/definitions';
import { describeFrame } from '../../frames/listing';
import { KINDS } from '../../segments/kinds';
import type { KernelSet } from '../../set/kernel-set';
import { type Catalogue, keysThatName, subjectIdsIn, unionOf } from './catalogue';
import { byNearnessAndVersion } from './definers';
import { DEFINES } from './definitions';
import type { Subject } from './entry';
import type { ListedKernel } from './listing';

const BARYCENTER = 0;
/** Almost every question about a mission is asked from the Earth, or about the Sun. */
const USUAL_BODIES = [10, 399];

const subjectsOf = (kernels: readonly ListedKernel[], index?: string): Subject[] =>
  kernels.flatMap(({ entry: { kind, subjects = [] } }) =>
    kind && (!index || KINDS[kind].index === index) ? subjects : [],
  );

/** The time that the chosen files are about. */
function* spansOf(catalogue: Catalogue, chosen: readonly ListedKernel[]): Job<readonly Interval[]> {
  const lists = chosen.flatMap(({ entry: { kind = 'SPK', subjects = [] } }) =>
    subjects.map((subject) => catalogue.claimedBy(kind, subject)),
  );
  return yield* unionOf(lists.flatMap((spans) => (spans instanceof KernelError ? [] : [spans])));
}

/** Adds binary kernels to a choice, one for each subject that it lacks. */
class Suppliers {
  readonly added: ListedKernel[] = [];

  constructor(
    private readonly catalogue: Catalogue,
    private readonly chosen: readonly ListedKernel[],
    private readonly spans: readonly Interval[],
  ) {}

  /** The subject as the choice now holds it. Of the files that have it, the one that covers most of the time is added. */
  supply(kind: KernelKind, id: number): Subject[] {
    const own = ({ entry }: ListedKernel): Subject[] =>
      entry.kind === kind ? (entry.subjects ?? []).filter((subject) => subject.id === id) : [];
    const held = [...this.added, ...this.chosen].flatMap(own);
    if (held.length > 0) return held;
    const covered = (kernel: ListedKernel): Interval[] => intersect(own(kernel)[0]?.spans ?? [], this.spans);
    const tie = byNearnessAndVersion(this.chosen[0].name);
    const best = this.catalogue.listing.kernels
      .filter((kernel) => !kernel.entry.problem && covered(kernel).length > 0)
      .sort((a, b) => totalDuration(covered(a)) - totalDuration(covered(b)) || tie(a, b))
      .at(-1);
    if (!best) return [];
    this.added.push(best);
    return own(best);
  }
}

/** Follows centres to the barycentre, and gives the bodies on the way. Which file of a spacecraft is left to the user. */
function* supplyCenters(suppliers: Suppliers, chosen: readonly ListedKernel[]): Job<Set<number>> {
  const centers = new Set(subjectsOf(chosen, 'ephemerides').flatMap((subject) => subject.centers));
  if (centers.size === 0) return centers;
  for (const id of USUAL_BODIES) centers.add(id);
  // A set is walked in the order of adding, so the loop reaches what it adds.
  for (const id of centers) {
    if (id <= BARYCENTER) continue;
    for (const center of suppliers.supply('SPK', id).flatMap((subject) => subject.centers)) centers.add(center);
    yield;
  }
  return centers;
}

/** What the frames and their ancestors need defined, and the class IDs of the body-fixed ones among them. */
function* frameNeeds(set: KernelSet, used: Iterable<number>): Job<{ keys: string[]; classIds: number[] }> {
  const needs = { keys: [] as string[], classIds: [] as number[] };
  const ids = new Set(used);
  for (const id of ids) {
    const { frameClass, classId, parents, fault } = describeFrame(set.frames, id);
    if (frameClass === FRAME_CLASS.undefined) needs.keys.push(DEFINES.frame(id));
    else if (frameClass === FRAME_CLASS.ck) needs.keys.push(DEFINES.clock(set.clocks.idOfInstrument(classId)));
    else if (frameClass === FRAME_CLASS.pck) needs.classIds.push(classId);
    else if (fault?.details.frame !== undefined) needs.keys.push(DEFINES.frame(fault.details.frame));
    for (const parent of parents) ids.add(parent);
    yield;
  }
  return { keys: [...needs.keys, ...needs.classIds.map(DEFINES.rotation)], classIds: needs.classIds };
}

/** In the order of loading. They load before the chosen files, which therefore win. A meta-kernel brings its own. */
export function* kernelsNeededBy(catalogue: Catalogue, chosen: readonly ListedKernel[]): Job<ListedKernel[]> {
  if (chosen.length === 0 || chosen.some(({ entry }) => entry.isMeta)) return [];
  const spans = yield* spansOf(catalogue, chosen);
  const suppliers = new Suppliers(catalogue, chosen, spans.length > 0 ? [hullOf(spans)] : []);
  const centers = [...(yield* supplyCenters(suppliers, chosen))].filter((id) => id > BARYCENTER);
  const subjects = yield* subjectIdsIn(chosen);
  const usedFrames = subjectsOf(chosen).flatMap(({ frames }) => frames);
  const constants = centers.flatMap((id) => [DEFINES.rotation(id), DEFINES.radii(id), DEFINES.gm(id)]);

  let classIds: number[] = [];
  function* wantedIn(set: KernelSet): Job<string[]> {
    const frames = yield* frameNeeds(set, usedFrames);
    ({ classIds } = frames);
    return [DEFINES.leapSeconds, ...keysThatName(subjects, set), ...frames.keys, ...constants];
  }
  const texts = chosen.filter(({ entry }) => entry.defines);
  const { added } = yield* catalogue.definers.load(catalogue.index.files, wantedIn, texts, chosen[0].name);
  for (const classId of classIds) suppliers.supply('PCK', classId);
  // The file that was added for a planet's moon must win over the one that was added for the planets.
  return [...added, ...suppliers.added.reverse()];
}
