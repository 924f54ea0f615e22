// The spans that a set's files cover together, for each body and frame.
import type { Interval } from '../core/base/intervals';
import { runToEnd } from '../core/base/job';
import type { KernelKind } from '../core/containers/daf/daf';
import { hasSpan, storedSpan } from '../core/containers/daf/summaries';
import { Priority } from '../core/segments/priority';
import type { KernelSet } from '../core/set/kernel-set';
import { whyUndated } from '../core/set/segment-times';

interface Coverage {
  kind: KernelKind | 'DSK';
  /** A body, a PCK's frame class or a CK's instrument. */
  id: number;
  name: string;
  /** Epochs. Empty for a CK with no clock, which has `ticks` instead. */
  coverage: readonly Interval[];
  ticks?: readonly Interval[];
}

const MAX_NOTES = 3;

export function* coverageOf(set: KernelSet): Generator<Coverage> {
  for (const index of [set.ephemerides, set.orientations]) {
    for (const id of index.bodies()) {
      const segments = index.segmentsOf(id);
      const [first] = segments;
      // The index would keep a priority for each of perhaps a million bodies.
      const coverage =
        segments.length > 1 ? runToEnd(Priority.of(segments)).coverage() : segments.filter(hasSpan).map(storedSpan);
      yield { kind: first.file.kind, id, name: set.names.subject(first), coverage };
    }
  }
  for (const id of set.attitudes.bodies()) {
    const pointing = set.pointing.of(id);
    const [first] = pointing.segments;
    const spans = runToEnd(pointing.priority()).coverage();
    const times = whyUndated(set, first) ? { coverage: [], ticks: spans } : { coverage: spans };
    yield { kind: first.file.kind, id, name: set.names.subject(first), ...times };
  }
  for (const id of set.shapes.bodies)
    yield { kind: 'DSK', id, name: set.bodies.describe(id), coverage: set.shapes.coverageOf(id) };
}

/** Why CKs are listed in ticks: one sentence for each clock that is missing. */
export function undatedNotes(set: KernelSet): string[] {
  const causes = set.attitudes
    .bodies()
    .flatMap((id) => whyUndated(set, set.attitudes.segmentsOf(id)[0])?.message ?? []);
  return [...new Set(causes)]
    .slice(0, MAX_NOTES)
    .map((cause) => `CK times are shown as clock ticks, not as dates. ${cause}`);
}
