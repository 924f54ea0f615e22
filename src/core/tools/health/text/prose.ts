// Finds assignments that were meant as data and stand in prose. Published kernels quote assignments in their prose all
// the time, so only those that touch a data block, or follow a misspelled marker, are suspects.

import { printable } from '../../../base/format';
import type { LineKind, TextKernel } from '../../../text/parse';
import { spanOf, type TextSpan } from '../../../text/problems';
import type { ProblemList } from './problem-list';

interface Suspect extends TextSpan {
  name: string;
  append: boolean;
  side: 'before' | 'after';
}

const ASSIGNMENT = /^(\s*)([A-Z][A-Z\d]*[_/][!-'*-<>-~]*?)\s*(\+?)=\s*(?:\(\s*(?:$|[-+.\d'@])|'|@|[-+]?\.?\d\S*\s*$)/;
const MORE_VALUES = /^\s*(?:(?:'[^']*'|[-+.\d@][^\s,()']*)(?:[\s,]+|(?=\))|$))*\)?\s*$/;
const NEARLY_BEGINDATA = /^(\s*)([\\/]+\s*begin[ _]?data\b\S*)(.*)$/i;
const MAX_LINE_LENGTH = 200;
/** A wider gap sets a quotation apart from the data below it. */
const MAX_LINES_TO_MARKER = 2;
const MAX_SUSPECTS = 1000;

export class ProseCheck {
  private readonly suspects: Suspect[] = [];
  /** The assignments since the last line of real prose or the last marker. */
  private run: Omit<Suspect, 'side'>[] = [];
  private lastRunLine = 0;
  private followsData = false;
  private wasInData = false;
  private falseMarker?: TextSpan & { isAlone: boolean };

  constructor(private readonly problems: ProblemList) {}

  line(kind: LineKind, text: string, line: number): void {
    if (kind === 'data') return;
    if (kind !== 'prose') {
      this.endRun(kind === 'begindata' && line - this.lastRunLine <= MAX_LINES_TO_MARKER);
      this.followsData = kind === 'begintext' && this.wasInData;
      this.wasInData = kind === 'begindata';
      return;
    }
    const start = text.slice(0, MAX_LINE_LENGTH);
    const [, indent, name, plus] = ASSIGNMENT.exec(start) ?? [];
    if (start.trim() === '') return;
    this.lastRunLine = line;
    if (name) {
      if (this.falseMarker) this.reportFalseMarker(this.falseMarker);
      if (this.run.length < MAX_SUSPECTS)
        this.run.push({ line, column: indent.length + 1, length: name.length, name, append: plus === '+' });
    } else if (!(this.run.length > 0 && MORE_VALUES.test(start))) {
      this.endRun(false);
      const [, before, marker, rest] = NEARLY_BEGINDATA.exec(start) ?? [];
      if (!marker) return;
      this.falseMarker = { line, column: before.length + 1, length: marker.length, isAlone: rest.trim() === '' };
      if (ASSIGNMENT.test(rest)) this.reportFalseMarker(this.falseMarker);
    }
  }

  /** A variable that the data set too is taken for an old value, kept for the record. */
  finish({ assignments }: TextKernel): void {
    this.endRun(false);
    if (this.suspects.length === 0) return;
    const assigned = new Set(assignments.map(({ name }) => name));
    for (const { name, append, side, ...span } of this.suspects) {
      if (assigned.has(name) && !append) continue;
      const remedy = side === 'after' ? 'above the \\begintext' : 'below the \\begindata';
      const message = `This assignment to ${printable(name)} stands in prose, so SPICE ignores it. If it is meant as data, move it ${remedy}.`;
      this.problems.add({ code: 'ignored-text', severity: 'warning', message, ...span }, 'prose');
    }
  }

  private endRun(precedesData: boolean): void {
    const side = this.followsData ? 'after' : precedesData ? 'before' : undefined;
    for (const assignment of this.run)
      if (side && this.suspects.length < MAX_SUSPECTS) this.suspects.push({ ...assignment, side });
    this.run = [];
    this.followsData = false;
    this.falseMarker = undefined;
  }

  private reportFalseMarker(marker: TextSpan & { isAlone: boolean }): void {
    const span = spanOf(marker);
    const message =
      'This begins no data, so SPICE ignores the assignments after it. The line must hold \\begindata, in lower case, and nothing else.';
    const fix = {
      title: 'Write \\begindata on a line of its own',
      edits: [{ ...span, text: `\\begindata${marker.isAlone ? '' : '\n'}` }],
    };
    this.problems.add({ code: 'ignored-text', severity: 'warning', message, ...span, fix }, 'marker');
    this.falseMarker = undefined;
  }
}
