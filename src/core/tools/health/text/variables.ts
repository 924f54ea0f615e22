// What is wrong with the meaning of a text kernel's variables, as far as the one file shows it.

import { attempt, KernelError } from '../../../base/errors';
import { countOf, formatCount, printable, quote } from '../../../base/format';
import type { Job } from '../../../base/job';
import { CSPICE_HOLDS } from '../../../base/limits';
import { CENTURY_SECONDS } from '../../../base/units';
import { isFiniteState } from '../../../math/vector';
import { notInertial } from '../../../frames/body-orientation';
import { checkFrames } from '../../../frames/check';
import { IauModel } from '../../../frames/iau-model';
import { inertialFromJ2000 } from '../../../frames/providers/fixed-offset';
import { fieldDefinedBy, readFieldOfView } from '../../../geometry/instruments/field-of-view';
import { clockDefinedBy } from '../../../naif/clocks';
import { BUILT_IN_FRAMES } from '../../../naif/frame-table';
import { normalizeName } from '../../../naif/names';
import { gmOf, ellipsoidOf } from '../../../set/body-constants';
import type { KernelSet } from '../../../set/kernel-set';
import { byteLength, type MetaKernel } from '../../../text/meta-kernel';
import type { Assignment, TextKernel } from '../../../text/parse';
import { problemIn, spanOf, type TextSpan } from '../../../text/problems';
import { formatDate, midnightOf } from '../../../time/calendar';
import { BUILT_IN_LEAP_SECONDS, STEPS_VARIABLE } from '../../../time/leap-seconds';
import type { FindingCode, Severity } from '../finding';
import type { ProblemList } from './problem-list';

const VARIABLES_IN_STEP = 256;
const BUILT_IN_NAMES = new Set(BUILT_IN_FRAMES.map(({ name }) => name));
const FILE_START: TextSpan = { line: 1, column: 1, length: 0 };

export class VariableCheck {
  private readonly checkedFields = new Set<number>();
  private byLine?: Map<number | undefined, TextSpan>;

  /** `unread` has the variables whose statements have a fault, and which are therefore missing from `kernel`. */
  constructor(
    private readonly problems: ProblemList,
    private readonly kernel: TextKernel,
    private readonly unread: ReadonlySet<string>,
  ) {}

  /** An error that comes only from a statement that could not be read would repeat that statement's problem. */
  addKernelError(error: KernelError, severity: Severity = 'error', code: FindingCode = error.code): void {
    const message = problemIn(error);
    if (message.split(/[\s,.]+/).some((word) => this.unread.has(word))) return;
    this.problems.add({ code, severity, message, ...this.spanAt(error.details.line) }, 'meaning');
  }

  /** `set` holds this kernel alone. */
  *checkMeanings(set: KernelSet): Job<void> {
    for (const [i, assignment] of this.kernel.assignments.entries()) {
      if (i % VARIABLES_IN_STEP === 0) yield;
      const [, body, item] = /^BODY(-?\d{1,9})_(PM|RADII|GM)$/.exec(assignment.name) ?? [];
      if (item === 'PM') this.checkRotation(set, Number(body));
      else if (item) this.checkConstant(set, Number(body), assignment);
      else if (assignment.name === STEPS_VARIABLE) this.checkLeapSeconds(assignment);
      else if (assignment.name.startsWith('SCLK_')) this.checkClock(set, assignment);
      else if (assignment.name.startsWith('INS')) this.checkField(set, assignment);
      else this.checkFrameName(set, assignment);
    }
    for (const { id, problem, error } of yield* checkFrames(set.frames)) {
      // A frame's keywords may use its ID or its name.
      const [name, missing = ''] = [set.frames.nameOf(id), error.details.missing];
      if (
        this.unread.has(missing.replace(`_${name}_`, `_${id}_`)) ||
        this.unread.has(missing.replace(`_${id}_`, `_${name}_`))
      )
        continue;
      // A name that is not known here is usually that of another kernel's frame.
      if (problem === 'incomplete') this.addKernelError(error, 'warning', 'incomplete');
      else if (problem !== 'unknown-name')
        this.addKernelError(error, error.code === 'unsupported' ? 'warning' : 'error');
    }
  }

  checkEntries({ entries }: MetaKernel): void {
    const lines = new Map<string, number>();
    for (const { path, line, spans } of entries) {
      if (byteLength(path) > CSPICE_HOLDS.path) {
        const message = `This path has ${formatCount(byteLength(path))} characters, and CSPICE takes ${CSPICE_HOLDS.path}. Move the file, or shorten PATH_VALUES.`;
        this.problems.add({ code: 'text-portability', severity: 'warning', message, ...spans[0] }, 'path');
      }
      const earlier = lines.get(path);
      lines.set(path, line);
      if (earlier === undefined) continue;
      const message = `${quote(path)} is listed again, after line ${earlier}. The later place sets its priority; remove the one that is not meant.`;
      this.problems.add({ code: 'listed-twice', severity: 'info', message, ...spans[0] });
    }
  }

  /** An error knows only its line. It is shown on the name there, or else on the string. */
  private spanAt(line: number | undefined): TextSpan {
    const { assignments } = this.kernel;
    this.byLine ??= new Map(assignments.map((assignment) => [assignment.line, assignment]));
    const onLine = (span: TextSpan): boolean => span.line === line;
    const span =
      this.byLine.get(line) ??
      assignments.find(({ stringSpans }) => stringSpans?.some(onLine))?.stringSpans?.find(onLine);
    return span ? spanOf(span) : FILE_START;
  }

  private warn(code: FindingCode, span: TextSpan, message: string): void {
    this.problems.add({ code, severity: 'warning', message, ...spanOf(span) });
  }

  /** Another PCK may supply the pole, or the angles of the periodic terms. */
  private checkRotation({ pool }: KernelSet, body: number): void {
    const error = attempt(() => {
      const model = new IauModel(pool, body);
      if (!inertialFromJ2000(model.baseFrame)) throw pool.reject(model.variable, notInertial(model.baseFrame));
      const angles = new Float64Array(6);
      for (const et of [-CENTURY_SECONDS, 0, CENTURY_SECONDS]) {
        model.eulerAngles(et, angles);
        if (!isFiniteState(angles)) throw pool.reject(model.variable, 'gives no finite orientation. Check its values.');
      }
    });
    if (!(error instanceof KernelError)) return;
    const named = error.message.match(/BODY-?\d+_\w+/g) ?? [];
    if (named.every((name) => pool.get(name))) this.addKernelError(error);
    else this.addKernelError(error, 'warning', 'incomplete');
  }

  /** CSPICE loads these, and a GM of zero is how published kernels say that a mass is not known. */
  private checkConstant(set: KernelSet, body: number, { name, values }: Assignment): void {
    const isGm = name.endsWith('GM');
    const error = attempt(() => (isGm ? gmOf(set, body) : ellipsoidOf(set, body)));
    if (error instanceof KernelError && !(isGm && values[0] === 0)) this.addKernelError(error, 'warning');
  }

  private checkClock({ clocks, pool }: KernelSet, { name }: Assignment): void {
    const id = clockDefinedBy(name);
    if (id === undefined) return;
    const clock = clocks.find(id);
    if (clock instanceof KernelError) {
      const isIncomplete = clock.message.includes(' is missing');
      return isIncomplete ? this.addKernelError(clock, 'warning', 'incomplete') : this.addKernelError(clock);
    }
    // CSPICE loads such a clock, and rejects only the epochs of that row.
    const row = clock.firstStandstill();
    if (row === undefined) return;
    const problem = `has no usable rate in row ${row + 1}, so the epochs of that row have no ticks. Make it positive, or get a fresh copy.`;
    this.addKernelError(pool.reject(clock.variable, problem), 'warning');
  }

  /** An addendum may change part of a field of view that another kernel defines. */
  private checkField({ pool }: KernelSet, { name }: Assignment): void {
    const id = fieldDefinedBy(name);
    if (id === undefined || this.checkedFields.has(id)) return;
    this.checkedFields.add(id);
    const error = attempt(() => readFieldOfView(pool, id));
    if (!(error instanceof KernelError)) return;
    if (error.details.missing) this.addKernelError(error, 'warning', 'incomplete');
    else this.addKernelError(error);
  }

  /** A loaded table replaces the built-in one, so an old one moves every later UTC epoch. */
  private checkLeapSeconds(table: Assignment): void {
    const latest = Number(table.values.at(-1));
    const missing = BUILT_IN_LEAP_SECONDS.steps.filter(({ day }) => midnightOf(day) > latest);
    if (missing.length === 0) return;
    const message = `The table lacks ${countOf(missing.length, 'leap second')}, so with it loaded UTC epochs from ${formatDate(missing[0].day)} on are wrong by up to ${missing.length} s. Use naif0012.tls or a later one.`;
    this.warn('old-leap-seconds', table, message);
  }

  /** A frame's name must lead back to its ID, or a query by that name is rejected, or answered in another frame. */
  private checkFrameName({ pool }: KernelSet, assignment: Assignment): void {
    const id = Number(/^FRAME_(-?\d+)_NAME$/.exec(assignment.name)?.[1]);
    const [given] = assignment.values;
    if (Number.isNaN(id) || typeof given !== 'string') return;
    const name = normalizeName(given);
    const reached = pool.get(`FRAME_${name}`)?.[0];
    if (reached === id || BUILT_IN_NAMES.has(name) || this.unread.has(`FRAME_${name}`)) return;
    const problem =
      typeof reached === 'number'
        ? `that name leads to frame ${reached}. Give each frame a name of its own.`
        : `the file has no FRAME_${printable(name)} = ${id}, by which SPICE finds the name. Add it.`;
    this.warn('frame-name', assignment, `Frame ${id} is named ${quote(given)}, but ${problem}`);
  }
}
