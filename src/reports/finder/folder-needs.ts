// The kernels of a folder that some chosen ones need: leap seconds, clocks, frames, and the planets that they hang from.
import { KernelError } from '../../core/base/errors';
import { hullOf, type Interval } from '../../core/base/intervals';
import { asPart, type Job } from '../../core/base/job';
import { FRAME_CLASS } from '../../core/frames/definitions';
import { describeFrame } from '../../core/frames/listing';
import type { KernelSet } from '../../core/set/kernel-set';
import { spacecraftOfInstrument } from '../../core/set/spacecraft';
import { Catalogue, unionOf } from '../../core/tools/catalogue/catalogue';
import { DEFINES } from '../../core/tools/catalogue/definitions';
import {
  type CatalogueEntry,
  type HeldCoverage,
  LISTED_KINDS,
  type ListedKind,
} from '../../core/tools/catalogue/entry';
import type { KernelIndex } from '../../core/tools/catalogue/kernel-index';
import type { FolderListing, ListedKernel } from '../../core/tools/catalogue/listing';
import { KernelFinder } from './finder';
import { namingNeeds, type SubjectIds } from './needs';

const KERNELS_IN_STEP = 1024;
const BARYCENTER = 0;
/** Almost every question about a mission is asked from the Earth, or about the Sun. */
const USUAL_BODIES = [10, 399];

const subjectsOf = (kernels: readonly ListedKernel[], index?: string): HeldCoverage[] =>
  kernels.flatMap(({ entry: { kind, subjects = [] } }) =>
    kind && (!index || LISTED_KINDS[kind].index === index) ? subjects : [],
  );

function* subjectIdsIn(kernels: readonly ListedKernel[]): Job<SubjectIds> {
  const ids = new Map<ListedKind, Set<number>>();
  for (const [i, { entry }] of kernels.entries()) {
    if (!entry.kind) continue;
    const own = ids.get(entry.kind) ?? new Set();
    ids.set(entry.kind, own);
    for (const { id } of entry.subjects ?? []) own.add(id);
    if (i % KERNELS_IN_STEP === 0) yield;
  }
  return ids;
}

const entriesOf = (kernels: readonly ListedKernel[]): CatalogueEntry[] => kernels.map(({ entry }) => entry);

const finderIn = ({ files }: KernelIndex, { kernels }: FolderListing, near?: string): Job<KernelFinder> =>
  KernelFinder.among(files, entriesOf(kernels), near);

/** Lists a folder, with the text kernels that name and date it. `names` are bodies or frames that will be asked for. */
export function* openCatalogue(index: KernelIndex, folder: string, names: readonly string[] = []): Job<Catalogue> {
  const listing = yield* asPart(index.list(folder), 0, 0.95);
  const subjects = yield* subjectIdsIn(listing.kernels);
  const asked = names.flatMap((name) => [DEFINES.body(name), DEFINES.frame(name)]);
  const loading = (yield* finderIn(index, listing)).loadDefinitions(function* (set) {
    yield;
    return [DEFINES.leapSeconds, ...namingNeeds(subjects, set), ...asked];
  });
  return new Catalogue(index, listing, (yield* asPart(loading, 0.95, 0.95)).set);
}

/** The time that the chosen files are about. */
function* spansOf(catalogue: Catalogue, chosen: readonly ListedKernel[]): Job<readonly Interval[]> {
  // A shape mostly claims a century, which says nothing of the mission's time.
  const dated = chosen.filter(({ entry }) => entry.kind !== 'DSK');
  const lists = (dated.length > 0 ? dated : chosen).flatMap(({ entry: { kind = 'SPK', subjects = [] } }) =>
    subjects.map((subject) => catalogue.claimedBy(kind, subject)),
  );
  return yield* unionOf(lists.flatMap((spans) => (spans instanceof KernelError ? [] : [spans])));
}

/** Adds binary kernels to a choice, one for each subject that it lacks. */
class Suppliers {
  readonly added: CatalogueEntry[] = [];
  /** The subjects that were asked for, as the files hold them. */
  readonly supplied: HeldCoverage[] = [];

  constructor(
    private readonly finder: KernelFinder,
    private readonly chosen: readonly CatalogueEntry[],
    private readonly during: Interval | undefined,
  ) {}

  /** The subject as the choice now holds it. Of the files that have it, the one that covers most of the time is added. */
  supply(kind: ListedKind, id: number): HeldCoverage[] {
    const own = (entry: CatalogueEntry): HeldCoverage[] =>
      entry.kind === kind ? (entry.subjects ?? []).filter((subject) => subject.id === id) : [];
    const held = [...this.added, ...this.chosen].flatMap(own);
    this.supplied.push(...held);
    if (held.length > 0) return held;
    const { during } = this;
    const best = during && this.finder.candidates([{ kind, id, during }]).at(0)?.entry;
    if (!best) return [];
    this.added.push(best);
    this.supplied.push(...own(best));
    return own(best);
  }
}

/**
 * Follows centres to the barycentre, through a landing site or a structure too, and gives the bodies on the way. Which
 * file of a spacecraft is left to the user.
 */
function* supplyCenters(suppliers: Suppliers, chosen: readonly ListedKernel[]): Job<Set<number>> {
  const centers = new Set(subjectsOf(chosen, 'ephemerides').flatMap((subject) => subject.centers));
  if (centers.size === 0) return centers;
  for (const id of USUAL_BODIES) centers.add(id);
  // A set is walked in the order of adding, so the loop reaches what it adds.
  for (const id of centers) {
    if (id === BARYCENTER || (id < 0 && spacecraftOfInstrument(id) === id)) continue;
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
  const finder = yield* finderIn(catalogue.index, catalogue.listing, chosen[0].entry.path);
  const suppliers = new Suppliers(finder, entriesOf(chosen), spans.length > 0 ? hullOf(spans) : undefined);
  const centers = [...(yield* supplyCenters(suppliers, chosen))].filter((id) => id > BARYCENTER);
  const subjects = yield* subjectIdsIn(chosen);
  const usedFrames = [...subjectsOf(chosen), ...suppliers.supplied].flatMap(({ frames }) => frames);
  const constants = centers.flatMap((id) => [DEFINES.rotation(id), DEFINES.radii(id), DEFINES.gm(id)]);

  let classIds: number[] = [];
  function* wantedIn(set: KernelSet): Job<string[]> {
    const frames = yield* frameNeeds(set, usedFrames);
    ({ classIds } = frames);
    return [DEFINES.leapSeconds, ...namingNeeds(subjects, set), ...frames.keys, ...constants];
  }
  const texts = entriesOf(chosen).filter(({ defines }) => defines);
  const { added } = yield* finder.loadDefinitions(wantedIn, texts);
  for (const classId of classIds) suppliers.supply('PCK', classId);
  // The file that was added for a planet's moon must win over the one that was added for the planets.
  const listed = new Map(catalogue.listing.kernels.map((kernel) => [kernel.entry, kernel]));
  return [...added, ...suppliers.added.reverse()].flatMap((entry) => listed.get(entry) ?? []);
}
