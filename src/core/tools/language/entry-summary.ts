// What a kernel holds and, for a meta-kernel's entry, which later entries override it.

import { KernelError } from '../../base/errors';
import { countOf, formatBytes, formatCount } from '../../base/format';
import { enclosing, hullOf, type Interval, within } from '../../base/intervals';
import type { Job } from '../../base/job';
import { memorySource, shownName } from '../../containers/byte-source';
import type { Daf } from '../../containers/daf/daf';
import type { Segment } from '../../containers/daf/summaries';
import type { Dsk } from '../../containers/das/dsk';
import { KINDS } from '../../segments/kinds';
import { addressFault } from '../../segments/open';
import { Priority, type PriorityInterval } from '../../segments/priority';
import { KernelSet } from '../../set/kernel-set';
import type { KernelFiles } from '../../set/listed-files';
import type { Member } from '../../set/members';
import { recognitionOf } from '../../set/names';
import { mainSpacecraft } from '../../set/spacecraft';
import { kindLabel, spanInWords } from '../../set/summary';
import type { TextKernel } from '../../text/parse';
import type { DisplayScale } from '../../time/format';
import type { Explanation } from './hover';

/** What a later file takes from an earlier one. */
interface Override {
  subjects: Set<string>;
  span?: Interval;
}

interface Description {
  contents: string[];
  /** What later entries take from it. */
  overrides: string[];
}

type Summary = Omit<Explanation, 'span'>;

const NOT_OVERRIDDEN = 'No later entry overrides it.';
const MAX_NAMED = 6;
/** A file of asteroids can have thousands of bodies, and each takes a pass over the set. */
const MAX_SUBJECTS_TRACED = 500;
const STEPS_BETWEEN_YIELDS = 1024;

/** The set that a meta-kernel's text lists, saved or not. Its first member is the meta-kernel. */
export function loadListed(text: string, path: string, files: KernelFiles): Job<KernelSet> {
  function* open(wanted: string): ReturnType<KernelFiles['open']> {
    return wanted === path ? memorySource(path, new TextEncoder().encode(text)) : yield* files.open(wanted);
  }
  return KernelSet.load([path], { ...files, open });
}

function listInWords(names: readonly string[], count = names.length): string {
  const shown = names.slice(0, MAX_NAMED).join(', ');
  return count > MAX_NAMED ? `${shown} and ${formatCount(count - MAX_NAMED)} more` : shown;
}

const entryName = ({ path, entry }: Member): string => `${shownName(path)} (line ${entry?.line})`;

function withRest(paragraphs: string[]): string[] {
  const rest = paragraphs.length - MAX_NAMED;
  return rest > 0
    ? [...paragraphs.slice(0, MAX_NAMED), `${countOf(rest, 'more entry', 'more entries')} override it too.`]
    : paragraphs;
}

function textOverrides({ members }: KernelSet, file: number, { assignments }: TextKernel): string[] {
  const own = new Set(assignments.map(({ name }) => name));
  return members.slice(file + 1).flatMap((later) => {
    const names = (later.error ? [] : (later.text?.assignments ?? [])).filter(
      ({ name, append }) => !append && own.has(name),
    );
    if (names.length === 0) return [];
    const share = names.length === own.size ? 'all of its variables' : `${formatCount(names.length)} of its variables`;
    return `Overridden by ${entryName(later)} in ${share}: ${listInWords(names.map(({ name }) => name))}.`;
  });
}

/** Where a subject's segments in one file have data, and who answers for it in the set. Both are in ET if they can be. */
function* timelinesOf(
  set: KernelSet,
  own: Segment[],
): Job<{ own: readonly Interval[]; all: Priority; isDated: boolean }> {
  const [{ file, body }] = own;
  if (KINDS[file.kind].timeAxis === 'et') {
    return { own: (yield* Priority.of(own)).coverage(), all: yield* set.indexOf(file).prepare(body), isDated: true };
  }
  const pointing = set.pointing.of(body);
  const claims: PriorityInterval[] = [];
  for (const segment of own)
    for (const [start, stop] of yield* pointing.intervalsOf(segment)) claims.push({ segment, start, stop });
  const coverage = (yield* Priority.ofSpans(own, claims)).coverage();
  return { own: coverage, all: yield* pointing.priority(), isDated: !(pointing.clock instanceof KernelError) };
}

const widened = (span: Interval | undefined, [start, stop]: Interval): Interval =>
  span ? enclosing(span, [start, stop]) : [start, stop];

function* describeBinary(set: KernelSet, file: number, daf: Daf, scale: DisplayScale): Job<Description> {
  const bySubject = new Map<number, Segment[]>();
  for (const segment of daf.segments) {
    if (!bySubject.get(segment.body)?.push(segment)) bySubject.set(segment.body, [segment]);
    if (segment.index % STEPS_BETWEEN_YIELDS === 0) yield;
  }
  const traced = [...bySubject.values()].slice(0, MAX_SUBJECTS_TRACED);
  const overrides = new Map<number, Override>();
  let covered: Interval | undefined;
  let [hasGaps, lacksClock, answers, steps] = [false, false, traced.length < bySubject.size, 0];
  for (const segments of traced) {
    const { own, all, isDated } = yield* timelinesOf(set, segments);
    if (own.length === 0) continue;
    if (isDated) covered = widened(covered, hullOf(own));
    lacksClock ||= !isDated;
    hasGaps ||= own.length > 1;
    for (const { segment, start, stop } of all.intervals()) {
      if (++steps % STEPS_BETWEEN_YIELDS === 0) yield;
      const winner = set.refOf(segment).file;
      answers ||= winner === file;
      // Files that only meet at a bound take nothing from each other.
      const taken = winner > file ? within(own, [start, stop]).filter(([from, to]) => to > from) : [];
      if (taken.length === 0) continue;
      const override = overrides.get(winner) ?? { subjects: new Set() };
      overrides.set(winner, override);
      override.subjects.add(set.names.subject(segment));
      if (isDated) override.span = widened(override.span, hullOf(taken));
    }
  }

  const inWords = (span: Interval): string => spanInWords(span, scale, set.leapSeconds);
  const { one, many } = KINDS[daf.kind].subject;
  const names = traced.slice(0, MAX_NAMED).map(([segment]) => set.names.label(segment));
  const overridden = [...overrides]
    .sort(([a], [b]) => a - b)
    .map(
      ([winner, { subjects, span }]) =>
        `Overridden by ${entryName(set.members[winner])} for ${listInWords([...subjects])}${span ? `, within ${inWords(span)}` : ''}.`,
    );
  const verdict =
    overridden.length === 0 ? [NOT_OVERRIDDEN] : answers ? [] : ['It never answers: later entries cover all of it.'];
  const contents = [
    names.length > 0
      ? `${countOf(bySubject.size, one, many)}: ${listInWords(names, bySubject.size)}.`
      : 'It has no segments.',
    ...(covered ? [`Covers ${inWords(covered)}${hasGaps ? ', with gaps' : ''}.`] : []),
    ...(lacksClock ? ['Its dates need a clock kernel (.tsc), and none that fits is listed with it.'] : []),
  ];
  return { contents, overrides: [...withRest(overridden), ...verdict] };
}

function describeText(set: KernelSet, file: number, text: TextKernel): Description {
  const frames = text.assignments.flatMap(({ name, values }) =>
    /^FRAME_-?\d+_NAME$/.test(name) ? String(values[0]) : [],
  );
  const overridden = withRest(textOverrides(set, file, text));
  const contents =
    frames.length > 0
      ? `${countOf(frames.length, 'frame')}: ${listInWords(frames)}.`
      : `${countOf(text.assignments.length, 'variable')}.`;
  return { contents: [contents], overrides: overridden.length > 0 ? overridden : [NOT_OVERRIDDEN] };
}

function shapeContents(set: KernelSet, { segments }: Dsk, scale: DisplayScale): string[] {
  if (segments.length === 0) return ['It has no segments.'];
  const names = [...new Set(segments.map(({ center }) => center))].map((body) => set.bodies.label(body));
  const span = segments.map(({ start, stop }): Interval => [start, stop]).reduce(enclosing);
  return [`The shape of ${listInWords(names)}.`, `Covers ${spanInWords(span, scale, set.leapSeconds)}.`];
}

/** Of a meta-kernel whose entries are the members after it. */
function listedContents(set: KernelSet, file: number): string[] {
  const listed = set.members.slice(file + 1);
  const failed = listed.filter(({ error }) => error).map(({ path }) => shownName(path));
  // The spacecraft and then small IDs come first, or its structures and the ground stations would fill the list.
  const craft = mainSpacecraft(set);
  const rank = (body: number): number => (body === craft ? -1 : Math.abs(body));
  const bodies = [...set.ephemerides.bodies()].sort((a, b) => rank(a) - rank(b));
  const names = bodies.slice(0, MAX_NAMED).map((body) => set.bodies.label(body));
  return [
    `It lists ${countOf(listed.length, 'kernel')}.`,
    ...(failed.length > 0 ? [`Not loaded: ${listInWords(failed)}.`] : []),
    ...(bodies.length > 0
      ? [`${countOf(bodies.length, 'body', 'bodies')}: ${listInWords(names, bodies.length)}.`]
      : []),
  ];
}

function* describeMember(set: KernelSet, file: number, scale: DisplayScale): Job<Description> {
  const { daf, dsk, meta, text, error } = set.members[file];
  if (error) return { contents: [error.message], overrides: [] };
  if (daf) return yield* describeBinary(set, file, daf, scale);
  if (meta) return { contents: listedContents(set, file), overrides: [] };
  if (text) return describeText(set, file, text);
  return { contents: dsk ? shapeContents(set, dsk, scale) : [], overrides: [] };
}

function firstFault({ segments }: Daf): KernelError | undefined {
  const damaged = segments.find(addressFault);
  return damaged && addressFault(damaged);
}

function* summarizeMember(set: KernelSet, file: number, scale: DisplayScale): Job<Summary | undefined> {
  const member = set.members.at(file);
  // A file that cannot be opened has its problem on the line already.
  if (!member?.source) return undefined;
  const { daf, dsk, error, source, entry } = member;
  const known = daf && !error ? (yield* recognitionOf(daf)).title : undefined;
  const { contents, overrides } = yield* describeMember(set, file, scale);
  const title = `${known ?? kindLabel(member)}, ${formatBytes(source.size)}`;
  // A download that broke off still lists all its bodies and dates.
  const damage = error ? undefined : ((daf ?? dsk)?.problems[0] ?? (daf && firstFault(daf)));
  return { title, paragraphs: [...(damage ? [damage.message] : []), ...contents, ...(entry ? overrides : [])] };
}

/** `set` is from `loadListed`, and `index` counts its meta-kernel's entries from 0. */
export const summarizeEntry = (set: KernelSet, index: number, scale: DisplayScale): Job<Summary | undefined> =>
  summarizeMember(set, index + 1, scale);

/** A meta-kernel gives its text kernels alone, since a mission's attitude would be slow to trace. */
function* textKernelsOf(paths: readonly string[], files: KernelFiles): Job<string[]> {
  const set = yield* KernelSet.load(paths, files);
  set.close();
  return set.members.filter(({ text, meta, error }) => text && !meta && !error).map(({ path }) => path);
}

/** Of a kernel that no meta-kernel lists. `definitions` are text or meta-kernels that may have its clock and names. */
export function* summarizeKernel(
  path: string,
  definitions: readonly string[],
  files: KernelFiles,
  scale: DisplayScale,
): Job<Summary | undefined> {
  const others = [...new Set(yield* textKernelsOf(definitions, files))].filter((other) => other !== path);
  const set = yield* KernelSet.load([...others, path], files);
  try {
    const file = set.members.map(({ entry }) => entry).lastIndexOf(undefined);
    return yield* summarizeMember(set, file, scale);
  } finally {
    set.close();
  }
}
