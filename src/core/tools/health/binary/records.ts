// Evaluates every record of a segment.
import { clamp } from '../../../base/numbers';
import { type Segment, storedStart, storedStop } from '../../../containers/daf/summaries';
import { asKernelError, KernelError } from '../../../base/errors';
import { asPart, type Job } from '../../../base/job';
import { isFiniteState } from '../../../math/vector';
import { POSITION } from '../../../segments/components';
import { componentsOf, evaluateSegment, hasDataAt } from '../../../segments/open';
import { MAX_VALUES, type SegmentReader } from '../../../segments/reader';
import { faultOr } from '../../../base/faults';
import { checkMotion } from '../motion/mistakes';
import { SpikeFinder } from '../motion/spikes';
import { checkCspiceLimits } from './summaries';
import { datingOf, type Inspection } from './inspection';
import { checkJump } from './jumps';
import { checkWords, servedBy } from './words';

const RECORDS_IN_STEP = 16;

const isTrajectory = (segment: Segment): boolean => componentsOf(segment) === POSITION;

/** Reads every word of a segment, and with a reader evaluates every record and both sides of every seam. */
export function* checkRecords(inspection: Inspection, segment: Segment, reader?: SegmentReader): Job<void> {
  const hasBadWord = yield* asPart(checkWords(inspection, segment, reader), 0, reader ? 0.2 : 1);
  if (!reader) return;
  // One bad word spoils every later step that reads it; only the step that says most about it reports.
  let isExplained = hasBadWord;
  let hasFault = false;
  const report = (topic: string, fault: KernelError, time?: number): void => {
    hasFault = true;
    const et = time === undefined ? undefined : datingOf(inspection, segment).etOf(time);
    // CSPICE evaluates what we leave out, and a satellite's decay is no damage.
    const severity = fault.code === 'unsupported' || fault.code === 'no-coverage' ? 'warning' : 'error';
    if (!isExplained) inspection.findings.fault(topic, segment, fault, { severity, et });
  };
  const steps = [
    checkOrder(reader, (fault) => report('order', fault)),
    asPart(
      evaluateRecords(inspection, segment, reader, (fault, et) => report('records', fault, et)),
      0.2,
      0.6,
    ),
    asPart(
      checkSeams(inspection, segment, reader, (fault) => report('records', fault)),
      0.6,
      1,
    ),
  ];
  for (const step of steps) {
    yield* step;
    isExplained ||= hasFault;
  }
  if (isExplained) return;
  if (isTrajectory(segment)) checkMotion(inspection, segment, reader);
  yield* checkLaterRecordsForCspice(inspection, segment, reader);
}

/** The first record was checked with the control values. One finding stands for a segment. */
function* checkLaterRecordsForCspice(inspection: Inspection, segment: Segment, reader: SegmentReader): Job<void> {
  const count = faultOr(() => (reader.cspiceProblem && !reader.cspiceProblem(0) ? reader.recordCount : 0));
  for (let record = 1; typeof count === 'number' && record < count; record++) {
    if (checkCspiceLimits(inspection, segment, reader, record)) return;
    if (record % (64 * RECORDS_IN_STEP) === 0) yield;
  }
}

type Report = (fault: KernelError, et?: number) => void;

function* checkOrder(reader: SegmentReader, report: Report): Job<void> {
  try {
    if (reader.check) yield* reader.check(report);
  } catch (error) {
    const fault = asKernelError(error);
    if (fault.code !== 'corrupt') throw fault;
    report(fault);
  }
}

/** A mini-segment may be padded with states at epochs that its neighbour serves. */
function servesItsEpoch(reader: SegmentReader, record: number, et: number): boolean {
  if (!reader.seams) return true;
  const { first, count } = reader.recordsAt(et);
  return record >= first && record < first + count;
}

function* evaluateRecords(inspection: Inspection, segment: Segment, reader: SegmentReader, report: Report): Job<void> {
  const [first, last] = servedBy(segment, reader);
  if (first > last) return;
  const count = faultOr(() => reader.recordCount);
  if (count instanceof KernelError) return report(count);
  const values = new Float64Array(MAX_VALUES);
  const hasStates = isTrajectory(segment) && !reader.isPropagated;
  let spikes: SpikeFinder | undefined;
  let faults = 0;
  const evaluateAt = (et: number): void => {
    const fault = faultOr(() => hasDataAt(reader, et) && evaluateSegment(segment, reader, et, values));
    if (!(fault instanceof KernelError)) return;
    faults++;
    report(fault, et);
  };
  const areOrdinary = reader.areOrdinary && (yield* reader.areOrdinary({ first: 0, count }));
  for (let record = 0; !areOrdinary && record < count; record++) {
    if (record % RECORDS_IN_STEP === 0) yield record / count;
    const span = faultOr(() => reader.recordSpan(record));
    if (span instanceof KernelError) return report(span);
    if (!(span[1] < first || span[0] > last)) evaluateAt(clamp((span[0] + span[1]) / 2, first, last));
    const isState = hasStates && span[0] === span[1] && span[0] >= first && span[0] <= last;
    if (isState && faults === 0 && servesItsEpoch(reader, record, span[0]))
      (spikes ??= new SpikeFinder(inspection, segment, count)).add(span[0], values);
  }
  spikes?.finish();
  for (const end of [first, last]) if (faults === 0) evaluateAt(end);
}

function* checkSeams(inspection: Inspection, segment: Segment, reader: SegmentReader, report: Report): Job<void> {
  const seams = faultOr(() => reader.seams);
  if (!seams || seams instanceof KernelError) return;
  const [before, after] = [new Float64Array(MAX_VALUES), new Float64Array(MAX_VALUES)];
  const sides = [before, after].map((values) => ({ segment, values }));
  for (let index = 0; index < seams.count; index++) {
    if (index % RECORDS_IN_STEP === 0) yield index / seams.count;
    const et = faultOr(() => seams.measure(index, before, after));
    if (et instanceof KernelError) report(et);
    else if (et >= storedStart(segment) && et <= storedStop(segment) && isFiniteState(before) && isFiniteState(after)) {
      checkJump(inspection, sides[0], sides[1], et);
    }
  }
}
