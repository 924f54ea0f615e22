// What a foreign trajectory leaves unsaid, and the orbit that the user's answers would make of it.
import type { About, AboutKey } from '../core/base/about';
import { asKernelError, KernelError } from '../core/base/errors';
import { printable } from '../core/base/format';
import type { Job } from '../core/base/job';
import { TURN } from '../core/base/units';
import { type ByteSource, memorySource } from '../core/containers/byte-source';
import { type Daf, readDaf } from '../core/containers/daf/daf';
import { LineReader } from '../core/containers/encoded/lines';
import { encodingOf } from '../core/containers/identify';
import { cross, dot, norm, scaled } from '../core/math/vector';
import { KernelSet } from '../core/set/kernel-set';
import { binaryMember } from '../core/set/members';
import { majorBodyAt } from '../core/tools/health/motion/major-bodies';
import { conversionWarnings } from '../core/tools/write/convert';

export interface ImportQuestions {
  /** What the file does not say. */
  keys: AboutKey[];
  /** Its text, from just above its first states. */
  lines: string[];
}

export interface OrbitPreview {
  center: string;
  /** Of the centre in km, if it is a major body. */
  radius?: number;
  span: [number, number];
  /** The least and the greatest along the path, in km and km/s. */
  distance: [number, number];
  speed: [number, number];
  /** The start of the path in km, as seen from above the plane in which it starts. */
  path: [number, number][];
  interpolationError?: number;
  warnings: string[];
  /** Whether only the start of the file was read. */
  isPartial: boolean;
}

const LINES_SHOWN = 7;
const LINE_CHARACTERS = 300;
/** Of a larger table, this much is previewed. It is even, so that UTF-16 is not cut within a character. */
const PREVIEW_BYTES = 1 << 19;
const PATH_POINTS = 600;
const MAX_TURNS = 10;

function* decodedWith(file: ByteSource, about: About, { pool, leapSeconds }: KernelSet): Job<Daf> {
  const source = { path: file.path, size: file.size, read: file.read.bind(file), close: () => undefined, about };
  return yield* readDaf(source, undefined, { pool, leapSeconds });
}

export function* importQuestions(file: ByteSource, set: KernelSet): Job<ImportQuestions> {
  let error: KernelError | undefined;
  try {
    yield* decodedWith(file, {}, set);
  } catch (thrown) {
    error = asKernelError(thrown);
  }
  const { lacks = [], line = 1 } = error?.details ?? {};
  const reader = new LineReader(file);
  const lines: string[] = [];
  for (let text; lines.length < LINES_SHOWN && (text = reader.next()) !== undefined;) {
    if (reader.isPauseDue()) yield;
    if (reader.number >= line - 2 && text.trim() !== '')
      lines.push(printable(text.slice(0, LINE_CHARACTERS).replaceAll('\t', '  ')));
  }
  return { keys: lacks, lines };
}

/** The first whole lines of a large table. Other forms need their ends. */
function startOf(file: ByteSource): ByteSource {
  if (file.size <= PREVIEW_BYTES || encodingOf(file) !== 'table') return file;
  const bytes = file.read(0, PREVIEW_BYTES);
  const end = bytes.findLastIndex((byte) => byte === 0x0a || byte === 0x0d);
  return end > 0 ? memorySource(file.path, bytes.subarray(0, end)) : file;
}

const rangeOf = (values: number[]): [number, number] => [Math.min(...values), Math.max(...values)];

/** Two unit vectors that span the plane of the motion, the first towards the position. */
function planeOf(position: number[], velocity: number[]): ArrayLike<number>[] {
  const axes = [position, cross(cross(position, velocity), position)];
  if (axes.some((axis) => norm(axis) === 0))
    return [
      [1, 0, 0],
      [0, 1, 0],
    ];
  return axes.map((axis) => scaled(axis, 1 / norm(axis)));
}

export function* orbitPreview(file: ByteSource, about: About, set: KernelSet): Job<OrbitPreview> {
  const source = startOf(file);
  const daf = yield* decodedWith(source, about, set);
  if (daf.segments.length === 0) throw new KernelError('no-coverage', 'The file has no states.');
  const texts = set.members.filter(({ text }) => text);
  const own = yield* KernelSet.of([...texts, binaryMember({ ...daf, origin: undefined })]);
  const [{ body, center, frame, start }] = daf.segments;
  const segments = daf.segments.filter((each) => each.body === body && each.center === center && each.frame === frame);
  const evaluator = own.evaluator({ target: body, observer: center, frame: own.names.frame(frame) });
  const stateAt = (et: number): number[][] => {
    const state = new Float64Array(7);
    evaluator.evaluate(et, state);
    return [[...state.subarray(0, 3)], [...state.subarray(3, 6)]];
  };
  const [position, velocity] = stateAt(start);
  const span: [number, number] = [start, segments.reduce((latest, { stop }) => Math.max(latest, stop), start)];
  const length = Math.min(span[1] - start, (MAX_TURNS * TURN * norm(position)) / norm(velocity) || Infinity);
  const states = Array.from({ length: PATH_POINTS + 1 }, (_, i) => start + (length * i) / PATH_POINTS)
    .filter((et) => segments.some((each) => each.start <= et && et <= each.stop))
    .map(stateAt);
  const [across, up] = planeOf(position, velocity);
  return {
    center: own.bodies.label(center),
    radius: majorBodyAt(center)?.radius,
    span,
    distance: rangeOf(states.map(([each]) => norm(each))),
    speed: rangeOf(states.map(([, each]) => norm(each))),
    path: states.map(([each]) => [dot(each, across), dot(each, up)]),
    interpolationError: daf.origin?.interpolationError,
    warnings: yield* conversionWarnings(daf, yield* KernelSet.of(texts), about.id),
    isPartial: source !== file,
  };
}
