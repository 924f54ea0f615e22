import type { Daf, KernelKind } from '../../core/containers/daf/daf';
import { CORRECTIONS } from '../../core/ephemeris/corrections';
import { extentOf, spanInWords, summarize } from '../../core/set/summary';
import type { Interval } from '../../core/base/intervals';
import { countOf, formatBytes } from '../../core/base/format';
import type { Job } from '../../core/base/job';
import { KINDS } from '../../core/segments/kinds';
import { recognitionOf } from '../../core/set/names';
import type { LeapSeconds } from '../../core/time/leap-seconds';
import type { Settings } from '../host';
import type { TypedQuery } from '../../reports/typed-query';
import type { Snapshot } from '../snapshot';
import { pckChoices } from '../../reports/choices';
import { describeFile, type FileInfo } from '../../reports/files';
import { firstQuery } from '../../reports/first-query';

export interface Overview {
  revision: number;
  /** The parts of the line on top. */
  summary: string[];
  files: FileInfo[];
  primary: number;
  /** What the files have to show, from which the tabs follow. */
  holds: Record<'segments' | 'states' | 'orientations' | 'frames' | 'bodyConstants' | 'variables', boolean>;
  /** The kinds of segment in the table. */
  listed: KernelKind[];
  span?: Interval;
  query: TypedQuery;
  corrections: { name: string; meaning: string }[];
  leap: LeapSeconds;
  settings: Settings;
  hasEditor: boolean;
}

/** The files whose segments the table lists. Clock ticks share no axis with epochs, so a CK is listed only alone. */
export function listedFiles({ set, primary }: Snapshot): Daf[] {
  const own = set.members[primary].daf;
  const hasEpochs = ({ kind }: Daf): boolean => KINDS[kind].timeAxis === 'et';
  return own && !hasEpochs(own) ? [own] : set.binaries.filter(hasEpochs);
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
    const { title } = yield* recognitionOf(member.daf);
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

function holdingsOf(snapshot: Snapshot, hasOrientation: boolean): Overview['holds'] {
  const { set } = snapshot;
  const { daf } = set.members[snapshot.primary];
  const hasStates =
    set.ephemerides.bodies().length > 0 || (daf?.problems.length === 0 && KINDS[daf.kind].yields === 'state');
  const variables = set.pool.names();
  return {
    segments: listedFiles(snapshot).length > 0,
    states: hasStates,
    orientations: hasOrientation,
    frames: variables.some((name) => /^FRAME_-?\d+_NAME$/.test(name)),
    bodyConstants: variables.some((name) => /^BODY-?\d+_(RADII|GM|PM)$/.test(name)),
    variables: variables.length > 0,
  };
}

export function* overview(snapshot: Snapshot): Job<Overview> {
  const { set, primary, revision, session } = snapshot;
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
    holds: holdingsOf(snapshot, orientation !== undefined),
    listed: [...new Set(files.map(({ kind }) => kind))],
    span,
    query: yield* firstQuery(set, set.members[primary].daf, {
      frame: session.host.settings().defaultFrame,
      orientation: orientation?.value ?? '',
    }),
    corrections: CORRECTIONS.map(({ name, meaning }) => ({ name, meaning })),
    leap: set.leapSeconds,
    settings: session.host.settings(),
    hasEditor: session.host.editor !== undefined,
  };
}
