import type { Daf, KernelKind } from '../../core/containers/daf/daf';
import { CORRECTIONS } from '../../core/ephemeris/corrections';
import { extentOf, spanInWords, summarize } from '../../core/set/summary';
import type { Interval } from '../../core/base/intervals';
import { countOf, formatBytes, roughLength } from '../../core/base/format';
import type { Job } from '../../core/base/job';
import { KINDS } from '../../core/segments/kinds';
import type { Member } from '../../core/set/members';
import { recognitionOf } from '../../core/set/names';
import type { LeapSeconds } from '../../core/time/leap-seconds';
import type { Settings } from '../host';
import type { TypedQuery } from '../../reports/typed-query';
import type { SessionControl, Snapshot } from '../snapshot';
import { firstOrientation } from '../../reports/first-orientation';
import { describeFile, type FileInfo } from '../../reports/files';
import { summarizeShape } from '../../reports/shape-summary';
import { firstQuery } from '../../reports/first-query';
import { mainSpacecraftOf } from '../tabs/segments/segment-list';
import { datedExtent, type TableAxis, tableAxis } from '../tabs/segments/time-axis';

export interface Overview {
  revision: number;
  /** The parts of the line on top. */
  summary: string[];
  files: FileInfo[];
  primary: number;
  /** Whether the files were opened together, and not added to the primary one. */
  isSelection: boolean;
  /** What the files have to show, from which the tabs follow. */
  holds: Record<'segments' | 'states' | 'orientations' | 'frames' | 'bodyConstants' | 'variables', boolean>;
  /** The same for the opened file alone, if that is a text kernel and no meta-kernel. */
  textHolds?: Overview['holds'];
  /** The kinds of segment in the table. */
  listed: KernelKind[];
  axis: TableAxis;
  /** With the files' paths and sizes, it tells whether a stored view is still of the same files. */
  storedSpan?: Interval;
  query: TypedQuery;
  corrections: { name: string; meaning: string }[];
  leap: LeapSeconds;
  settings: Settings;
  hasEditor: boolean;
  /** For a session on a folder: whether that is shown, or lies behind a set that was opened from it. */
  folder?: 'shown' | 'behind';
}

/** The span of the dated files, or of the open CK, as their summaries give it. */
function* storedSpanOf({ set, primary }: Snapshot): Job<Interval | undefined> {
  const own = set.members[primary].daf;
  const hasEpochs = ({ kind }: Daf): boolean => KINDS[kind].timeAxis === 'et';
  return (yield* extentOf(own && !hasEpochs(own) ? [own] : set.binaries.filter(hasEpochs))).span;
}

/** The main spacecraft's time, since a set's whole span is usually that of a station or a planet. */
function* missionInWords(snapshot: Snapshot, { counts, whole }: TableAxis): Job<string[]> {
  const { set, timeScale } = snapshot;
  const spacecraft = yield* mainSpacecraftOf(snapshot);
  const span = spacecraft === undefined ? whole : yield* datedExtent(set, [set.ephemerides.segmentsOf(spacecraft)]);
  if (!span || counts === 'ticks') return [];
  const words = spanInWords(span, timeScale, set.leapSeconds);
  return [spacecraft === undefined ? words : `${set.bodies.describe(spacecraft)} from ${words}`];
}

function* summaryOf(snapshot: Snapshot, axis: TableAxis): Job<string[]> {
  const { set, primary, session } = snapshot;
  const member = set.members[primary];
  const scale = session.host.settings().timeScale;
  const others = set.members.length - 1;
  const failed = set.members.filter((each) => each.error && each !== member).length;
  const unread = failed > 0 ? [`${failed} not loaded`] : [];
  if (member.meta || (session.choice.isSelection && others > 0)) {
    const kernels = countOf(member.meta ? others : others + 1, 'kernel');
    const bodies = countOf(set.ephemerides.bodies().length, 'body', 'bodies');
    return ['Kernel set', kernels, ...unread, bodies, ...(yield* missionInWords(snapshot, axis))];
  }
  const beside = others > 0 ? [`with ${countOf(others, 'more kernel')}`, ...unread] : [];
  if (member.daf && !member.error) {
    const { title } = yield* recognitionOf(member.daf);
    const error = member.daf.origin?.interpolationError;
    const accuracy = error === undefined ? [] : [`interpolated to about ${roughLength(error)}`];
    return [...(yield* summarize(member.daf, title, scale, set)), ...accuracy, ...beside];
  }
  if (member.dsk) return [...summarizeShape(set, member.dsk), ...beside];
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

const variableHoldings = (variables: string[]): Pick<Overview['holds'], 'frames' | 'bodyConstants' | 'variables'> => ({
  frames: variables.some((name) => /^FRAME_-?\d+_NAME$/.test(name)),
  bodyConstants: variables.some((name) => /^BODY-?\d+_(RADII|GM|PM)$/.test(name)),
  variables: variables.length > 0,
});

function textHoldingsOf({ text, meta }: Member): Overview['textHolds'] {
  if (!text || meta) return undefined;
  const variables = text.assignments.map(({ name }) => name);
  const orientations = variables.some((name) => /^BODY-?\d+_PM$/.test(name));
  return { segments: false, states: false, orientations, ...variableHoldings(variables) };
}

function holdingsOf(snapshot: Snapshot, hasOrientation: boolean): Overview['holds'] {
  const { set } = snapshot;
  const { daf } = set.members[snapshot.primary];
  const hasStates =
    set.ephemerides.bodies().length > 0 || (daf?.problems.length === 0 && KINDS[daf.kind].yields === 'state');
  return {
    segments: set.binaries.length > 0,
    states: hasStates,
    orientations: hasOrientation,
    ...variableHoldings(set.pool.names()),
  };
}

function folderState({ host, path, choice }: SessionControl): Overview['folder'] {
  if (!host.folders?.includes(path)) return undefined;
  return choice.paths.includes(path) ? 'shown' : 'behind';
}

export function* overview(snapshot: Snapshot): Job<Overview> {
  const { set, primary, revision, session } = snapshot;
  const axis = yield* tableAxis(snapshot);
  const own = set.members[primary].daf;
  const { epoch, ...orientation } = yield* firstOrientation(set, own);
  const query = yield* firstQuery(set, own, { frame: session.host.settings().defaultFrame, ...orientation });
  const isAboutAttitude = query.target === '' || (own && KINDS[own.kind].yields === 'orientation');
  return {
    revision,
    summary: yield* summaryOf(snapshot, axis),
    files: set.members.map(describeFile),
    primary,
    isSelection: session.choice.isSelection === true,
    holds: holdingsOf(snapshot, orientation.orientation !== ''),
    textHolds: textHoldingsOf(set.members[primary]),
    listed: [...new Set(set.binaries.map(({ kind }) => kind))],
    axis,
    storedSpan: yield* storedSpanOf(snapshot),
    query: epoch && isAboutAttitude ? { ...query, epoch } : query,
    corrections: CORRECTIONS.map(({ name, meaning }) => ({ name, meaning })),
    leap: set.leapSeconds,
    settings: session.host.settings(),
    hasEditor: session.host.editor !== undefined,
    folder: folderState(session),
  };
}
