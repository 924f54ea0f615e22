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
import { J2000 } from '../../frames/definitions';
import { requireCoverage } from '../../geometry/coverage/spans';
import { normalizeName } from '../../naif/names';
import type { KernelSet } from '../../set/kernel-set';
import type { Query, ResolvedQuery } from '../../set/query';
import { dayNumberOf, midnightOf } from '../../time/calendar';
import { epochLabel, formatEpoch } from '../../time/format';
import type { EpochGrid } from './epoch-grid';
import { InterpolationError } from './interpolation-error';
import { Chunks, type WriteText } from './table';

export interface OemSummary {
  /** How many epochs were asked for. */
  rows: number;
  /** How many of them lie in gaps, and are left out. */
  missing: number;
  firstRefusal?: string;
  blocks: number;
  /** In km: how far the stated interpolation is from the kernels, at worst, midway between two epochs. */
  interpolationError: number;
}

/** The epochs of a grid from `first` up to `end`, with no gap between any two. */
interface Block {
  first: number;
  end: number;
}

const ROWS_IN_STEP = 16;
const MAX_KERNELS_NAMED = 50;
const MAX_VALUE_LENGTH = 200;
/** An OEM's year has four digits. */
const [EARLIEST, LATEST] = [1, 10_000].map((year) => midnightOf(dayNumberOf(year, 1, 1)));

/** Refuses what an OEM cannot say: it holds the geometric states of a body about a named centre. */
export function requireOemQuery(query: ResolvedQuery, grid: EpochGrid): void {
  const refuse = (problem: string): KernelError =>
    new KernelError('bad-argument', `An OEM ${problem}, or export CSV or JSON.`);
  if (query.correction !== 'NONE')
    throw refuse(`holds geometric states, not ${query.correction}. Use the correction NONE`);
  if (query.site) throw refuse("has a body as its centre, not a site. Make the site's body the observer");
  if (query.isTimeDifference) throw refuse('holds positions, not differences of time. Choose another target');
  if (query.target === query.observer) throw refuse('has a centre that is not its object. Choose another observer');
  if (grid.at(0) < EARLIEST || grid.at(grid.count - 1) >= LATEST)
    throw refuse('has only the years 1 to 9999. Stay within them');
}

/** Writes a block for each stretch between gaps, so that no reader interpolates across one. */
export function* writeOem(set: KernelSet, asked: Query, grid: EpochGrid, write: WriteText): Job<OemSummary> {
  const query = set.resolve(asked);
  requireOemQuery(query, grid);
  const evaluator = set.evaluator(query);
  const blocks: Block[] = [];
  for (const [start, stop] of yield* requireCoverage(set, query, grid.at(0))) {
    const first = firstIndexWhere(0, grid.count, (index) => grid.at(index) >= start);
    const end = firstIndexWhere(first, grid.count, (index) => grid.at(index) > stop);
    if (end > first) blocks.push({ first, end });
  }
  const firstRefusal = refusalInGap(evaluator, grid, blocks);
  if (blocks.length === 0)
    throw (
      firstRefusal ??
      new KernelError('no-coverage', `There are no data from ${epochLabel(grid.at(0))}. Choose another span.`)
    );

  const chunks = new Chunks(write);
  chunks.add(header(set));
  const state = new Float64Array(6);
  let interpolationError = 0;
  for (const block of blocks) {
    chunks.add(metadata(set, query, String(asked.frame ?? ''), grid, block));
    const error = new InterpolationError(evaluator, block.end - block.first, (degreeOf(block) + 1) / 2);
    for (let index = block.first; index < block.end; index++) {
      const et = grid.at(index);
      evaluator.evaluate(et, state);
      chunks.add(`${epochText(et)} ${Array.from(state, numberText).join(' ')}\n`);
      error.add(et, state, index + 1 < block.end ? grid.at(index + 1) : undefined);
      if (index % ROWS_IN_STEP === 0) yield index / grid.count;
    }
    interpolationError = Math.max(interpolationError, error.worst);
  }
  chunks.flush();
  const missing = blocks.reduce((left, { first, end }) => left - (end - first), grid.count);
  return { rows: grid.count, missing, firstRefusal: firstRefusal?.message, blocks: blocks.length, interpolationError };
}

function refusalInGap(evaluator: Evaluator, grid: EpochGrid, blocks: readonly Block[]): KernelError | undefined {
  const index = blocks.reduce((reached, { first, end }) => (first === reached ? end : reached), 0);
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

function header({ members }: KernelSet): string {
  const names = members.filter(({ error }) => !error).map(({ path }) => fileName(path));
  const earlier = names.length - MAX_KERNELS_NAMED;
  return [
    'CCSDS_OEM_VERS = 2.0\n',
    comment('Geometric states from these SPICE kernels, of which later ones win:'),
    earlier > 0 ? comment(`  ${countOf(earlier, 'earlier file')}`) : '',
    ...names.slice(-MAX_KERNELS_NAMED).map((name) => comment(`  ${name}`)),
    `CREATION_DATE  = ${new Date().toISOString().slice(0, 19)}\n`,
    'ORIGINATOR     = SPICE Kernel Viewer\n',
  ].join('');
}

/** Some readers want one state more than the degree, even for Hermite's method. */
const degreeOf = ({ first, end }: Block): number => clamp(2 * Math.floor((end - first) / 2) - 1, 3, 7);

/** SPICE does not tell EME2000, ICRF and GCRF apart, so J2000 goes by the one that the user typed. */
function frameLines(set: KernelSet, { frameId }: ResolvedQuery, typed: string): { name: string; note: string } {
  const name = set.names.frame(frameId);
  if (frameId === J2000) {
    const chosen = ['ICRF', 'GCRF'].find((each) => each === normalizeName(typed)) ?? 'EME2000';
    return { name: chosen, note: "The frame is SPICE's J2000. No frame bias between EME2000 and the ICRF is applied." };
  }
  return { name: name === 'ITRF93' ? 'ITRF-93' : name, note: `The frame is SPICE's ${name}, with the ID ${frameId}.` };
}

function metadata(set: KernelSet, query: ResolvedQuery, typedFrame: string, grid: EpochGrid, block: Block): string {
  const { target, observer } = query;
  const frame = frameLines(set, query, typedFrame);
  const objects = set.binaries.flatMap(({ origin }) => origin?.objects ?? []);
  const hasId = !objects.some(({ id, isProvisional }) => id === target && isProvisional);
  return [
    '\nMETA_START\n',
    comment(frame.note),
    hasId ? comment('OBJECT_ID is the NAIF ID.') : '',
    line('OBJECT_NAME', set.bodies.textOf(target)),
    line('OBJECT_ID', hasId ? target : 'UNKNOWN'),
    line('CENTER_NAME', set.bodies.nameOf(observer) ?? observer),
    line('REF_FRAME', frame.name),
    line('TIME_SYSTEM', 'TDB'),
    line('START_TIME', epochText(grid.at(block.first))),
    line('STOP_TIME', epochText(grid.at(block.end - 1))),
    block.end - block.first > 1 ? line('INTERPOLATION', 'HERMITE') + line('INTERPOLATION_DEGREE', degreeOf(block)) : '',
    'META_STOP\n\n',
  ].join('');
}
