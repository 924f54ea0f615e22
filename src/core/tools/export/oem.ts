// Writes states as a CCSDS Orbit Ephemeris Message, in the keyword form of version 2 (CCSDS 502.0-B-2, section 5).
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { countOf } from '../../base/format';
import type { Job } from '../../base/job';
import { clamp } from '../../base/numbers';
import { firstIndexWhere } from '../../base/search';
import { fileName } from '../../containers/byte-source';
import { storable } from '../../containers/daf/writer';
import type { Evaluator } from '../../ephemeris/evaluator';
import { requireCoverage } from '../../geometry/coverage/spans';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { dayNumberOf, midnightOf } from '../../time/calendar';
import { messageIn } from '../../time/dated-error';
import { epochLabel, formatEpoch } from '../../time/format';
import type { EpochGrid } from './epoch-grid';
import { InterpolationError } from './interpolation-error';
import { type Block, blocksOf, type Stretch } from './oem-blocks';
import { biasShift, type OemFrame, oemFrame } from './oem-frame';
import type { NotedQuery } from './states-table';
import { Chunks, type WriteText } from './table';

export interface OemSummary {
  /** How many states were written, and how many more were asked for in gaps. */
  rows: number;
  /** How many of them lie in gaps, and are left out. */
  missing: number;
  firstError?: string;
  blocks: number;
  /** At how many manoeuvres, or other jumps, a block ends. */
  manoeuvres: number;
  frame: OemFrame;
  /** In km: how far the frame bias between the ICRF and EME2000 would move a position, at worst. */
  biasShift: number;
  /** In km: how far the stated interpolation is from the kernels, at worst, midway between two epochs. */
  interpolationError: number;
}

const ROWS_IN_STEP = 16;
const MAX_KERNELS_NAMED = 50;
const MAX_VALUE_LENGTH = 200;
/** An OEM's year has four digits. */
const [EARLIEST, LATEST] = [1, 10_000].map((year) => midnightOf(dayNumberOf(year, 1, 1)));

/** Rejects what an OEM cannot say: it holds the geometric states of a body about a named centre. */
export function requireOemQuery(query: ResolvedQuery, grid: EpochGrid): void {
  const reject = (problem: string): KernelError =>
    new KernelError('bad-argument', `An OEM ${problem}, or export CSV or JSON.`);
  if (query.correction !== 'NONE')
    throw reject(`holds geometric states, not ${query.correction}. Use the correction NONE`);
  if (query.site) throw reject("has a body as its centre, not a site. Make the site's body the observer");
  if (query.isTimeDifference) throw reject('holds positions, not differences of time. Choose another target');
  if (query.target === query.observer) throw reject('has a centre that is not its object. Choose another observer');
  if (grid.at(0) < EARLIEST || grid.at(grid.count - 1) >= LATEST)
    throw reject('has only the years 1 to 9999. Stay within them');
}

/** Writes a block for each stretch between gaps and manoeuvres, so that no reader interpolates across one. */
export function* writeOem(set: KernelSet, asked: NotedQuery, grid: EpochGrid, write: WriteText): Job<OemSummary> {
  const query = set.resolve(asked);
  requireOemQuery(query, grid);
  const evaluator = set.evaluator(query);
  const stretches: Stretch[] = [];
  for (const [start, stop] of yield* requireCoverage(set, query, grid.at(0))) {
    const first = firstIndexWhere(0, grid.count, (index) => grid.at(index) >= start);
    const end = firstIndexWhere(first, grid.count, (index) => grid.at(index) > stop);
    if (end > first) stretches.push({ first, end });
  }
  const firstError = errorInGap(evaluator, grid, stretches);
  if (stretches.length === 0)
    throw (
      firstError ??
      new KernelError('no-coverage', `There are no data from ${epochLabel(grid.at(0))}. Choose another span.`)
    );

  const blocks: Block[] = [];
  for (const stretch of stretches) for (const block of yield* blocksOf(set, query, grid, stretch)) blocks.push(block);
  const frame = oemFrame(set, query.frameId, String(asked.frame ?? ''));

  const chunks = new Chunks(write);
  chunks.add(header(set, [...set.warnings, ...(asked.notes ?? [])]));
  const state = new Float64Array(6);
  let [written, interpolationError, shift] = [0, 0, 0];
  for (const block of blocks) {
    chunks.add(metadata(set, query, frame, block));
    const error = new InterpolationError(evaluator, block.count, (degreeOf(block) + 1) / 2);
    for (let row = 0; row < block.count; row++) {
      const [et, bounding] = [block.epochAt(row), block.boundingState(row)];
      if (bounding) state.set(bounding);
      else evaluator.evaluate(et, state);
      chunks.add(`${epochText(et)} ${Array.from(state, numberText).join(' ')}\n`);
      error.add(et, state, row + 1 < block.count ? block.epochAt(row + 1) : undefined);
      shift = Math.max(shift, biasShift(state));
      if (written++ % ROWS_IN_STEP === 0) yield Math.min(1, written / grid.count);
    }
    interpolationError = Math.max(interpolationError, error.worst);
  }
  chunks.flush();
  const missing = stretches.reduce((left, { first, end }) => left - (end - first), grid.count);
  return {
    rows: written + missing,
    missing,
    firstError: firstError && messageIn(grid.dates, firstError),
    blocks: blocks.length,
    manoeuvres: blocks.length - stretches.length,
    frame,
    biasShift: shift,
    interpolationError,
  };
}

function errorInGap(evaluator: Evaluator, grid: EpochGrid, stretches: readonly Stretch[]): KernelError | undefined {
  const index = stretches.reduce((reached, { first, end }) => (first === reached ? end : reached), 0);
  const outcome = index < grid.count && faultOr(() => evaluator.evaluate(grid.at(index), new Float64Array(6)));
  return outcome instanceof KernelError ? outcome : undefined;
}

/** To the nanosecond, which is finer than a double resolves, without zeros past the millisecond. */
const epochText = (et: number): string => formatEpoch(et, 'TDB', { digits: 9 }).replace(/0{1,6}$/, '');

/** The standard allows 16 digits. */
const numberText = (value: number): string => value.toExponential(15).padStart(22);

const line = (keyword: string, value: string | number): string =>
  `${keyword.padEnd(20)} = ${storable(String(value)).slice(0, MAX_VALUE_LENGTH)}\n`;

const comment = (text: string): string => `COMMENT ${storable(text).slice(0, MAX_VALUE_LENGTH)}\n`;

/** An OEM is ASCII, and its lines are short. */
const noteLines = (note: string): string[] =>
  note
    .replaceAll('°', ' deg')
    .replaceAll('−', '-')
    .match(/\S.{0,99}(?= |$)|\S{1,100}/g) ?? [];

function header({ members }: KernelSet, notes: string[]): string {
  const names = members.filter(({ error }) => !error).map(({ path }) => fileName(path));
  const earlier = names.length - MAX_KERNELS_NAMED;
  return [
    'CCSDS_OEM_VERS = 2.0\n',
    comment('Geometric states from these SPICE kernels, of which later ones win:'),
    earlier > 0 ? comment(`  ${countOf(earlier, 'earlier file')}`) : '',
    ...names.slice(-MAX_KERNELS_NAMED).map((name) => comment(`  ${name}`)),
    ...notes.flatMap(noteLines).map(comment),
    `CREATION_DATE  = ${new Date().toISOString().slice(0, 19)}\n`,
    'ORIGINATOR     = SPICE Kernel Viewer\n',
  ].join('');
}

/** Some readers want one state more than the degree, even for Hermite's method. */
const degreeOf = ({ count }: Block): number => clamp(2 * Math.floor(count / 2) - 1, 3, 7);

function metadata(set: KernelSet, query: ResolvedQuery, frame: OemFrame, block: Block): string {
  const { target, observer } = query;
  const objects = set.binaries.flatMap(({ origin }) => origin?.objects ?? []);
  const hasId = !objects.some(({ id, isProvisional }) => id === target && isProvisional);
  return [
    '\nMETA_START\n',
    comment(frame.comment),
    hasId ? comment('OBJECT_ID is the NAIF ID.') : '',
    line('OBJECT_NAME', set.bodies.textOf(target)),
    line('OBJECT_ID', hasId ? target : 'UNKNOWN'),
    line('CENTER_NAME', set.bodies.nameOf(observer) ?? observer),
    line('REF_FRAME', frame.label),
    line('TIME_SYSTEM', 'TDB'),
    line('START_TIME', epochText(block.epochAt(0))),
    line('STOP_TIME', epochText(block.epochAt(block.count - 1))),
    block.count > 1 ? line('INTERPOLATION', 'HERMITE') + line('INTERPOLATION_DEGREE', degreeOf(block)) : '',
    'META_STOP\n\n',
  ].join('');
}
