// The order of a mission: its spacecraft with their attitude and structures, then natural bodies, then stations.
import { attempt } from '../../../core/base/errors';
import { countOf } from '../../../core/base/format';
import type { Job } from '../../../core/base/job';
import type { Segment } from '../../../core/containers/daf/summaries';
import { FRAME_CLASS } from '../../../core/frames/definitions';
import { kindOf } from '../../../core/segments/kinds';
import type { KernelSet } from '../../../core/set/kernel-set';
import { busOf, spacecraftOf, spacecraftOfInstrument } from '../../../core/set/spacecraft';
import type { SegmentFilter } from './segment-filter';
import { subjectKey } from './timeline';

/** A row that can be unfolded: a folder, or a subject with its segments. */
export interface Branch {
  /** Under which its folding is stored. */
  key: string;
  /** Whether it is unfolded until the user says otherwise. */
  startsOpen: boolean;
  /** A folder's name, or what a subject is to its spacecraft. */
  title?: string;
  /** A subject's, as far as the filter keeps them. */
  segments?: Segment[];
  children: Branch[] | Segment[];
}

interface BodyBranch extends Branch {
  segments: Segment[];
}

interface Spacecraft {
  id: number;
  trajectory?: BodyBranch;
  attitudes: BodyBranch[];
  structures: BodyBranch[];
}

/** Up to this many subjects show their segments at once when a date is asked for. */
const MAX_UNFOLDED_SUBJECTS = 3;
const MAX_LOOSE_SPACECRAFT = 6;
const SEGMENTS_IN_STEP = 4096;
const SUN = 10;

const idOf = ({ segments }: BodyBranch): number => segments[0].body;

const folder = (key: string, title: string, children: Branch['children'], startsOpen: boolean): Branch[] =>
  children.length > 0 ? [{ key, title, children, startsOpen }] : [];

function* subjectsOf(segments: Segment[], { period, body }: SegmentFilter): Job<BodyBranch[]> {
  const subjects = new Map<string, BodyBranch>();
  for (let i = 0; i < segments.length; i++) {
    const key = subjectKey(segments[i]);
    let subject = subjects.get(key);
    if (!subject) {
      const own: Segment[] = [];
      subject = { key, segments: own, children: own, startsOpen: period !== undefined && segments[i].body === body };
      subjects.set(key, subject);
    }
    subject.segments.push(segments[i]);
    if (i % SEGMENTS_IN_STEP === 0) yield;
  }
  if (period && subjects.size <= MAX_UNFOLDED_SUBJECTS) for (const each of subjects.values()) each.startsOpen = true;
  return [...subjects.values()];
}

/** A station or a lander: its position is given in a frame that turns with a body. */
function isOnSurface({ frames }: KernelSet, { body, frame }: Segment): boolean {
  if (body >= 0 && body < 1000) return false;
  if (body >= 398_000 && body <= 399_999) return true;
  const frameClass = attempt(() => frames.definitions.byId(frame).frameClass);
  return frameClass === FRAME_CLASS.pck || frameClass === FRAME_CLASS.fixed;
}

/** The number of a body's planetary system. The Sun's is 0, and small bodies share the last. */
function systemOf(id: number): number {
  if (id <= SUN) return id % SUN;
  if (id < 1000) return Math.floor(id / 100);
  return id >= 50_000 && id < 100_000 ? Math.floor(id / 10_000) : SUN;
}

/** The spacecraft's centre and its system, then outward from the Sun; in a system, the planet, moons and barycentre. */
function inSolarOrder(bodies: BodyBranch[], center: number | undefined): BodyBranch[] {
  const rank = (id: number): number => {
    const system = systemOf(id);
    const isNear = center !== undefined && (system === SUN ? id === center : system === systemOf(center));
    return 3 * (isNear ? -1 : system) + (id < SUN ? 2 : id < 1000 && id % 100 === 99 ? 0 : 1);
  };
  return bodies.sort((a, b) => rank(idOf(a)) - rank(idOf(b)) || idOf(a) - idOf(b));
}

function spacecraftBranch(set: KernelSet, craft: Spacecraft, isMain: boolean, filter: SegmentFilter): Branch {
  const { id, trajectory, attitudes, structures } = craft;
  if (trajectory && attitudes.length + structures.length === 0) return trajectory;
  const isSought = filter.name !== '' && filter.body !== id;
  const bus = attitudes.filter((subject) => idOf(subject) === busOf(id));
  const parts = attitudes.filter((subject) => idOf(subject) !== busOf(id));
  const own = trajectory?.segments ?? [];
  const ownTitle = `Trajectory: ${countOf(own.length, 'segment')}`;
  return {
    key: `spacecraft ${id}`,
    startsOpen: isMain || filter.name !== '',
    ...(trajectory ? { segments: own } : { title: set.bodies.label(id) }),
    children: [
      ...bus.map((subject) => ({ ...subject, title: 'Attitude' })),
      ...folder(`attitudes ${id}`, `Attitude of ${countOf(parts.length, 'part')}`, parts, isSought),
      ...folder(`structures ${id}`, countOf(structures.length, 'structure'), structures, isSought),
      ...(trajectory ? folder(trajectory.key, ownTitle, own, trajectory.startsOpen) : []),
    ],
  };
}

interface TreeOptions {
  filter: SegmentFilter;
  mainSpacecraft?: number;
  /** Whether the segments' order is to be kept within each folder. */
  isSorted: boolean;
}

/** Folders appear only where there is more than one sort of subject to tell apart. */
export function* segmentTree(set: KernelSet, segments: Segment[], options: TreeOptions): Job<Branch[]> {
  const { filter, mainSpacecraft: main, isSorted } = options;
  const subjects = yield* subjectsOf(segments, filter);
  const fleet = new Map<number, Spacecraft>();
  const [natural, sites, rotations]: BodyBranch[][] = [[], [], []];
  for (const [i, subject] of subjects.entries()) {
    const [first] = subject.segments;
    const { index } = kindOf(first);
    const id = index === 'attitudes' ? spacecraftOfInstrument(first.body) : spacecraftOf(set, first.body);
    if (index === 'orientations') rotations.push(subject);
    else if (
      index === 'ephemerides' &&
      (id ?? first.body) === first.body &&
      id !== (main ?? NaN) &&
      isOnSurface(set, first)
    )
      sites.push(subject);
    else if (id === undefined) natural.push(subject);
    else {
      const craft = fleet.get(id) ?? { id, attitudes: [], structures: [] };
      fleet.set(id, craft);
      if (index === 'attitudes') craft.attitudes.push(subject);
      else if (id === first.body) craft.trajectory = subject;
      else craft.structures.push(subject);
    }
    if (i % SEGMENTS_IN_STEP === 0) yield;
  }

  const craft = [...fleet.values()].sort((a, b) => Number(b.id === main) - Number(a.id === main));
  if (!isSorted && set.binaries.length > 1) {
    inSolarOrder(natural, main === undefined ? undefined : set.ephemerides.latestOf(main)?.center);
    for (const { attitudes, structures } of craft)
      for (const parts of [attitudes, structures]) parts.sort((a, b) => idOf(b) - idOf(a));
  }
  const lists = [natural, sites, rotations, ...craft.flatMap(({ attitudes, structures }) => [attitudes, structures])];
  const alone = lists.find((list) => list.length === subjects.length);
  if (alone) return alone;

  const isSought = filter.name !== '';
  const [first, ...others] = craft.map((each, i) => spacecraftBranch(set, each, i === 0, filter));
  const areLoose = others.length <= MAX_LOOSE_SPACECRAFT || others.length + 1 === subjects.length;
  return [
    ...(first ? [first] : []),
    ...(areLoose
      ? others
      : folder('spacecraft', countOf(others.length, 'other spacecraft', 'other spacecraft'), others, isSought)),
    ...folder('natural', countOf(natural.length, 'natural body', 'natural bodies'), natural, true),
    ...folder('rotations', `Orientation of ${countOf(rotations.length, 'body', 'bodies')}`, rotations, true),
    ...folder('sites', countOf(sites.length, 'station or lander', 'stations and landers'), sites, isSought),
  ];
}
