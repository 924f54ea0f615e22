import type { KernelSet, Query } from '../../set/kernel-set';
import type { Member } from '../../set/members';
import { KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { FRAME_CLASS } from '../../frames/definitions';
import type { FrameDefinition } from '../../naif/frame-table';
import { CSPICE_HOLDS } from '../../base/limits';
import { META_KERNEL_VARIABLES } from '../../text/meta-kernel';
import { midnightOf } from '../../time/calendar';
import { epochLabel } from '../../time/format';
import type { ResolvedQuery } from '../../set/query';
import { placeLabel } from '../../set/site';
import { displacedBy, isStandard } from '../../set/standard-constants';
import { whyCspiceRejects } from '../../containers/encoded/origin';
import { framesOfDateLines } from './spiceypy-of-date';

const ABSOLUTE_PATH = /^(\/|[a-z]:[\\/]|\\\\)/i;
const NUMBERS_IN_LINE = 12;

const PLAIN_COPY = [
  'import atexit',
  'import os',
  'import shutil',
  'import tempfile',
  '',
  'import spiceypy as spice',
  '',
  '',
  'def plain_copy(path):',
  '    """CSPICE cannot open a path that is very long or ends in a blank."""',
  '    folder = tempfile.mkdtemp()',
  '    atexit.register(shutil.rmtree, folder, ignore_errors=True)',
  '    return shutil.copyfile(path, os.path.join(folder, "kernel"))',
  '',
];

/** A Python string in printable ASCII, so that it is one line in any encoding, and is safe in a comment too. */
export function literal(text: string): string {
  const escaped = text.replace(/["\\]|[^ -~]/gu, (character) => {
    if (character === '"' || character === '\\') return `\\${character}`;
    const hex = (character.codePointAt(0) ?? 0).toString(16);
    return hex.length > 4 ? `\\U${hex.padStart(8, '0')}` : `\\u${hex.padStart(4, '0')}`;
  });
  return `"${escaped}"`;
}

const needsCopy = ({ path }: Member): boolean =>
  path.endsWith(' ') || new TextEncoder().encode(path).length > CSPICE_HOLDS.path;

/** Only these can bear on an answer, and furnsh rejects some of the others. */
const isUsed = ({ error, daf, text, dsk }: Member): boolean =>
  !error && ((daf ?? text) !== undefined || dsk?.problems.length === 0);

/** CSPICE would mix a rotation model of the standard constants with a later kernel's. */
function displacedLines({ text }: Member, members: readonly Member[], index: number): string[] {
  const names = text && isStandard(text) ? [...displacedBy(text, members.slice(index + 1))] : [];
  return names.length > 0 ? [`for name in ${literal(names.join(' '))}.split():`, '    spice.dvpool(name)'] : [];
}

function loadingLines(member: Member, index: number, members: readonly Member[]): string[] {
  const { path, meta, error } = member;
  if (!isUsed(member)) return [`# Left out (${error?.code ?? 'no part in a state'}): ${literal(path)}`];
  if (!ABSOLUTE_PATH.test(path)) {
    const message = `${printable(path)} is not a file on this disk, so SpiceyPy cannot load it. Save a copy, and open that.`;
    throw new KernelError('bad-argument', message, { path });
  }
  if (member.daf?.origin) throw new KernelError('bad-argument', whyCspiceRejects(member.daf.origin), { path });
  const argument = needsCopy(member) ? `plain_copy(${literal(path)})` : literal(path);
  if (!meta) return [`spice.furnsh(${argument})`, ...displacedLines(member, members, index)];
  return [
    "# The meta-kernel's own variables. Its files follow by their full paths, so that this runs in any folder.",
    `spice.ldpool(${argument})`,
    `for name in (${META_KERNEL_VARIABLES.map(literal).join(', ')}):`,
    '    spice.dvpool(name)',
  ];
}

function poolLine(name: string, values: number[]): string {
  if (values.length <= NUMBERS_IN_LINE) return `spice.pdpool(${literal(name)}, [${values.join(', ')}])`;
  const lines = Array.from(
    { length: Math.ceil(values.length / NUMBERS_IN_LINE) },
    (_, i) => `    ${values.slice(i * NUMBERS_IN_LINE, (i + 1) * NUMBERS_IN_LINE).join(', ')},\n`,
  );
  return `spice.pdpool(${literal(name)}, [\n${lines.join('')}])`;
}

function leapSecondLines({ pool, leapSeconds: { deltaTA, k, eb, m0, m1, steps } }: KernelSet): string[] {
  const variables = {
    'DELTET/DELTA_T_A': [deltaTA],
    'DELTET/K': [k],
    'DELTET/EB': [eb],
    'DELTET/M': [m0, m1],
    'DELTET/DELTA_AT': steps.flatMap(({ offset, day }) => [offset, midnightOf(day)]),
  };
  const lines = Object.entries(variables).flatMap(([name, values]) => (pool.get(name) ? [] : [poolLine(name, values)]));
  if (lines.length === 0) return [];
  return ['', '# In place of a leap-seconds kernel, which CSPICE needs for UTC and for two-line elements.', ...lines];
}

/** CSPICE takes frames by name only, so this gives one to a frame that no kernel defines. */
export function unnamedFrame({ id, frameClass, classId, center }: Omit<FrameDefinition, 'name'>): {
  name: string;
  lines: string[];
} {
  const name = `UNNAMED_${classId}`;
  const numbers = { [name]: id, [`${id}_CLASS`]: frameClass, [`${id}_CLASS_ID`]: classId, [`${id}_CENTER`]: center };
  const lines = [
    '',
    `# No kernel defines frame ${classId}, and CSPICE needs a name for it.`,
    `spice.pcpool("FRAME_${id}_NAME", [${literal(name)}])`,
    ...Object.entries(numbers).map(([key, value]) => `spice.pipool("FRAME_${key}", [${value}])`),
  ];
  return { name, lines };
}

/** CSPICE needs no data for a frame in which every segment of the chain is stored. */
function frameLines(set: KernelSet, { frameId: id, observer }: ResolvedQuery): { name?: string; lines: string[] } {
  if (set.frames.definitions.byId(id).frameClass !== FRAME_CLASS.undefined) return { lines: [] };
  return unnamedFrame({ id, frameClass: FRAME_CLASS.ck, classId: id, center: observer });
}

function siteLines(set: KernelSet, query: ResolvedQuery): string[] {
  const { site } = query;
  if (!site) return [];
  return [
    `site = [${site.position.join(', ')}]  # km; ${literal(placeLabel(site).replaceAll('°', ''))}`,
    `site_frame = ${literal(set.frames.definitions.nameOf(site.frameId))}`,
  ];
}

/** The call that gives the state and the light time. A site sees its own body's frames with no delay. */
export function stateCall(set: KernelSet, { site, frameId, observer }: ResolvedQuery): string {
  if (!site) return 'spice.spkez(target, et, frame, correction, observer)';
  const locus = set.frames.definitions.byId(frameId).center === observer ? 'OBSERVER' : 'CENTER';
  return `spice.spkcpo(str(target), et, frame, "${locus}", correction, site, str(observer), site_frame)`;
}

export function epochLine(et: number): string {
  if (Number.isFinite(et)) return `et = ${et}  # ${epochLabel(et)}`;
  throw new KernelError('bad-epoch', 'The epoch is not a finite number. Give TDB seconds past J2000.');
}

/** A Python script that loads the set's kernels in the same order, and then runs `lines`. */
export function loadingScript(set: KernelSet, imports: string[], lines: string[]): string {
  const opening = set.members.some((member) => isUsed(member) && needsCopy(member))
    ? PLAIN_COPY
    : ['import spiceypy as spice'];
  return [
    ...imports.filter((line) => !opening.includes(line)),
    ...opening,
    '',
    '# A later kernel wins.',
    ...set.members.flatMap(loadingLines),
    ...leapSecondLines(set),
    ...framesOfDateLines(set, lines),
    ...lines,
    '',
    'spice.kclear()',
    '',
  ].join('\n');
}

/** As `loadingScript`, with the query's parts named before `lines`. */
export function script(set: KernelSet, query: ResolvedQuery, imports: string[], lines: string[]): string {
  const frame = frameLines(set, query);
  const bodyLine = (role: 'target' | 'observer'): string =>
    `${role} = ${query[role]}  # ${literal(set.bodies.describe(query[role]))}`;
  return loadingScript(set, imports, [
    ...frame.lines,
    '',
    bodyLine('target'),
    bodyLine('observer'),
    ...siteLines(set, query),
    `frame = ${literal(frame.name ?? query.frame)}`,
    `correction = ${literal(query.correction)}`,
    ...lines,
  ]);
}

/** Prints the query's state at `et`. */
export function stateLines(set: KernelSet, query: ResolvedQuery, name = 'state'): string[] {
  const [position, velocity] = query.isTimeDifference
    ? ['time difference (s)', 'rate (s/s)']
    : ['position (km)', 'velocity (km/s)'];
  return [
    `${name}, light_time = ${stateCall(set, query)}`,
    `print("${position}:", ${name}[:3].tolist())`,
    `print("${velocity}:", ${name}[3:].tolist())`,
    ...(query.isTimeDifference ? [] : ['print("light time (s):", float(light_time))']),
  ];
}

export function spiceypyScript(set: KernelSet, query: Query, et: number): string {
  const resolved = set.resolve(query);
  return script(set, resolved, [], [epochLine(et), '', ...stateLines(set, resolved)]);
}
