// The quick and the full check of a DSK.
import { asKernelError, KernelError } from '../../../base/errors';
import { countOf, formatCount } from '../../../base/format';
import { asPart, type Job } from '../../../base/job';
import type { Dsk, DskSegment } from '../../../containers/das/dsk';
import type { PlateSet } from '../../../containers/das/plate-set';
import { isNaturalBody } from '../../../set/body-constants';
import { coversAllDirections } from '../../../surfaces/plates/bounds';
import type { FindingCollector } from '../collector';
import type { FindingCode } from '../finding';
import { type EdgeFaults, unmatchedEdges } from './edges';
import { requireIndexed, surveyPlates } from './survey';

/** What the descriptors and counts show. With `isFull`, every vertex, plate and voxel is read too. */
export function* checkShape(dsk: Dsk, findings: FindingCollector, isFull: boolean): Job<void> {
  const { segments, problems } = dsk;
  if (segments.length === 0 && problems.length === 0)
    findings.note('no-segments', 'warning', 'The file has no segments, so it gives no shape.');
  const total = segments.reduce((sum, { integers }) => sum + integers.count, 0) || 1;
  let done = 0;
  for (const segment of segments) {
    const { plateSet, integers } = segment;
    const from = done / total;
    done += integers.count;
    try {
      if (plateSet instanceof KernelError) throw plateSet;
      if (isFull) yield* asPart(checkPlates(segment, plateSet, findings), from, done / total);
    } catch (error) {
      const { code, message, details } = asKernelError(error);
      // The file's own problem says that it is cut.
      if (code === 'truncated' && problems.some((problem) => problem.code === code)) continue;
      const place = { segment: segment.index, body: segment.center, offset: details.offset };
      findings.add({
        code,
        severity: 'error',
        topic: 'segment',
        subject: segment.index,
        describe: () => ({ ...place, message }),
      });
    }
    yield done / total;
  }
}

function* checkPlates(segment: DskSegment, plateSet: PlateSet, findings: FindingCollector): Job<void> {
  const survey = yield* asPart(surveyPlates(plateSet), 0, 0.3);
  yield* asPart(requireIndexed(plateSet, survey.homeVoxels), 0.3, 0.7);
  const { open, opposed } = yield* asPart(unmatchedEdges(plateSet, survey.vertexKeys), 0.7, 1);

  const { index, center, system } = segment;
  const warn = (code: FindingCode, message: string, plate = 1): void => {
    const offset = plateSet.das.integers.offsetOf(plateSet.integerParts.plates.first + 3 * plate - 3);
    findings.add({
      code,
      severity: 'warning',
      subject: index,
      describe: () => ({ message, segment: index, body: center, offset }),
    });
  };
  const edges = ({ count, isPartial }: EdgeFaults): string => (isPartial ? 'at least ' : '') + countOf(count, 'edge');
  const name = `Segment ${index + 1}`;
  const fix = 'Rays pass through such plates. List the vertices of each counterclockwise, as seen from outside.';
  // An open mesh has an outside only if it lies around a body's centre.
  const hasOutside = !open || (system !== 'rectangular' && isNaturalBody(center));
  if (opposed) {
    const message = `${name} has plates that face inward, such as plate ${formatCount(opposed.plate)} or its neighbours: at ${edges(opposed)}, two plates face opposite ways. ${fix}`;
    warn('inward-plates', message, opposed.plate);
  } else if (hasOutside && survey.isInsideOut)
    warn('inward-plates', `The plates of segment ${index + 1} face inward. ${fix}`);
  if (open && coversAllDirections(segment)) {
    const message = `${name} claims every longitude and latitude, but has holes: no second plate joins at ${edges(open)}, as beside plate ${formatCount(open.plate)}. Rays there miss the body. Close the mesh, or narrow the segment's bounds.`;
    warn('open-mesh', message, open.plate);
  }
}
