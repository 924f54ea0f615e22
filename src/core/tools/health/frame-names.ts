import { printable, quote } from '../../base/format';
import type { Job } from '../../base/job';
import { BUILT_IN_FRAMES } from '../../naif/frame-table';
import { normalizeName } from '../../naif/names';
import type { Assignment, TextKernel } from '../../text/parse';
import type { FindingCollector } from './collector';

const ASSIGNMENTS_IN_STEP = 4096;
const BUILT_IN_NAMES = new Set(BUILT_IN_FRAMES.map(({ name }) => name));

/** A frame's name must lead back to its ID, or a query by that name is refused, or answered in another frame. */
export function* checkFrameNames(findings: FindingCollector, { assignments }: TextKernel): Job<void> {
  const latest = new Map<string, Assignment>();
  let steps = 0;
  for (const assignment of assignments) {
    if (assignment.name.startsWith('FRAME_')) latest.set(assignment.name, assignment);
    if (++steps % ASSIGNMENTS_IN_STEP === 0) yield;
  }
  for (const { name: variable, values, line } of latest.values()) {
    if (++steps % ASSIGNMENTS_IN_STEP === 0) yield;
    const id = Number(/^FRAME_(-?\d+)_NAME$/.exec(variable)?.[1]);
    const [given] = values;
    if (Number.isNaN(id) || typeof given !== 'string') continue;
    const name = normalizeName(given);
    const reached = latest.get(`FRAME_${name}`)?.values[0];
    if (reached === id || BUILT_IN_NAMES.has(name)) continue;
    const problem =
      typeof reached === 'number'
        ? `that name leads to frame ${reached}. Give each frame a name of its own.`
        : `the file has no FRAME_${printable(name)} = ${id}, by which SPICE finds the name. Add it.`;
    const message = `Line ${line} names frame ${id} ${quote(given)}, but ${problem}`;
    findings.add({ code: 'frame-name', severity: 'warning', describe: () => ({ line, message }) });
  }
}
