import { shownName } from '../../core/containers/byte-source';
import type { Daf, KernelKind } from '../../core/containers/daf/daf';
import { notDaf } from '../../core/containers/identify';
import { CORRECTIONS } from '../../core/ephemeris/corrections';
import type { Member } from '../../core/set/members';
import { extentOf, spanInWords, summarize } from '../../core/set/summary';
import type { Refusal } from '../../core/base/errors';
import type { Interval } from '../../core/base/intervals';
import { countOf, formatBytes } from '../../core/base/format';
import type { Job } from '../../core/base/job';
import type { LeapSeconds } from '../../core/time/leap-seconds';
import type { Settings } from '../host';
import type { TabName, TypedQuery } from '../navigation';
import type { Snapshot } from '../snapshot';
import { pckChoices } from '../../reports/choices';
import { firstQuery } from '../../reports/first-query';

export interface FileInfo {
  name: string;
  path: string;
  /** Such as "SPK" or "Text PCK". */
  kind: string;
  binary?: KernelKind;
  isText: boolean;
  /** Why nothing is made of it, where that is no error. */
  remark?: string;
  /** Absent if it could not be opened. */
  size?: number;
  error?: Refusal;
  /** Where a meta-kernel lists it. */
  entry?: Member['entry'];
}

export interface Overview {
  revision: number;
  /** The parts of the line on top. */
  summary: string[];
  files: FileInfo[];
  primary: number;
  tabs: TabName[];
  /** The kinds of segment in the table. */
  listed: KernelKind[];
  span?: Interval;
  query: TypedQuery;
  corrections: { name: string; meaning: string }[];
  leap: LeapSeconds;
  settings: Settings;
  hasEditor: boolean;
}

const TEXT_KINDS = new Map([
  ['KPL/PCK', 'Text PCK'],
  ['KPL/LSK', 'Leap seconds'],
  ['KPL/FK', 'Frame kernel'],
  ['KPL/IK', 'Instrument kernel'],
  ['KPL/SCLK', 'Clock kernel'],
]);

function kindOf({ daf, meta, text, format }: Member): string {
  if (daf) return daf.kind === 'PCK' ? 'Binary PCK' : daf.kind;
  if (meta) return 'Meta-kernel';
  if (format === 'text') return TEXT_KINDS.get(text?.idWord ?? '') ?? 'Text kernel';
  return format === 'das' ? 'DAS file (DSK or EK)' : format === 'daf' ? 'Unreadable kernel' : 'Not a kernel';
}

export function describeFile(member: Member): FileInfo {
  const { path, daf, source, format, error, entry } = member;
  const kind = source ? kindOf(member) : error?.code === 'missing-file' ? 'Missing' : 'Not read';
  return {
    name: shownName(path),
    path,
    kind,
    binary: daf?.kind,
    isText: format === 'text',
    remark: source && format === 'das' ? notDaf(source, format).message : undefined,
    size: source?.size,
    error: error?.toJSON(),
    entry,
  };
}

/** The files whose segments the table lists. Clock ticks share no axis with epochs, so a CK is listed only alone. */
export function listedFiles({ set, primary }: Snapshot): Daf[] {
  const own = set.members[primary].daf;
  return own?.kind === 'CK' ? [own] : set.binaries.filter(({ kind }) => kind !== 'CK');
}

function* summaryOf(snapshot: Snapshot, span: Interval | undefined): Job<string[]> {
  const { set, primary, session } = snapshot;
  const member = set.members[primary];
  const scale = session.host.settings().timeScale;
  const others = set.members.length - 1;
  const failed = set.members.filter((each) => each.error && each !== member).length;
  const unread = failed > 0 ? [`${failed} not loaded`] : [];
  if (member.meta) {
    const bodies = countOf(set.ephemerides.bodies().length, 'body', 'bodies');
    return [
      'Kernel set',
      countOf(others, 'kernel'),
      ...unread,
      bodies,
      ...(span ? [spanInWords(span, scale, set.leapSeconds)] : []),
    ];
  }
  const beside = others > 0 ? [`with ${countOf(others, 'more kernel')}`, ...unread] : [];
  if (member.daf && !member.error) {
    const { title } = yield* snapshot.recognition(member.daf);
    return [...(yield* summarize(member.daf, title, scale, set.leapSeconds)), ...beside];
  }
  const variables = member.text
    ? [countOf(new Set(member.text.assignments.map(({ name }) => name)).size, 'variable')]
    : [];
  return [
    describeFile(member).kind,
    ...variables,
    ...(member.source ? [formatBytes(member.source.size)] : []),
    ...beside,
  ];
}

function tabsOf(snapshot: Snapshot, hasOrientation: boolean): TabName[] {
  const { set } = snapshot;
  const { daf } = set.members[snapshot.primary];
  const hasStates = set.ephemerides.bodies().length > 0 || (daf?.kind === 'SPK' && daf.problems.length === 0);
  const hasHeaders = set.members.some((member) => member.daf);
  const variables = set.pool.names();
  const shown: Partial<Record<TabName, boolean>> = {
    Segments: listedFiles(snapshot).length > 0,
    Kernels: set.members.length > 1,
    Bodies: variables.some((name) => /^BODY-?\d+_(RADII|GM|PM)$/.test(name)),
    Variables: variables.length > 0,
    Header: hasHeaders,
    Comments: hasHeaders,
    Hex: set.members.some(({ source }) => source),
    State: hasStates,
    Orientation: hasOrientation,
    Plot: hasStates || hasOrientation,
    Health: true,
  };
  return (Object.keys(shown) as TabName[]).filter((tab) => shown[tab]);
}

export function* overview(snapshot: Snapshot): Job<Overview> {
  const { set, primary, revision, session } = snapshot;
  yield* snapshot.readCommentNames();
  const files = listedFiles(snapshot);
  const { span } = yield* extentOf(files);
  const orientations = pckChoices(set);
  const orientation =
    orientations.find(({ value }) => value === 'IAU_EARTH' && set.orientations.bodies().length === 0) ??
    orientations.at(0);
  return {
    revision,
    summary: yield* summaryOf(snapshot, span),
    files: set.members.map(describeFile),
    primary,
    tabs: tabsOf(snapshot, orientation !== undefined),
    listed: [...new Set(files.map(({ kind }) => kind))],
    span,
    query: yield* firstQuery(snapshot, orientation?.value ?? ''),
    corrections: CORRECTIONS.map(({ name, meaning }) => ({ name, meaning })),
    leap: set.leapSeconds,
    settings: session.host.settings(),
    hasEditor: session.host.editor !== undefined,
  };
}
