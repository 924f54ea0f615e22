// The view of an instrument, under the Frames tab.
import type { Job } from '../../../core/base/job';
import { lookScript as scriptOf } from '../../../core/tools/export/spiceypy-look';
import { answerLook, lookOf, type LookReport, type TypedLook } from '../../../reports/look';
import type { Refused } from '../../../reports/remedies';
import type { Snapshot } from '../../snapshot';

export const look = ({ set, timeScale }: Snapshot, typed: TypedLook): Job<LookReport | Refused> =>
  answerLook(set, typed, timeScale);

export function lookScript({ set }: Snapshot, typed: TypedLook): string {
  const { answer, query } = lookOf(set, typed);
  const met = [answer.intercept, ...answer.corners].find(Boolean) ?? undefined;
  return scriptOf(
    set,
    query,
    { instrument: answer.instrument, shape: met?.shape },
    answer.et,
    met?.incidence !== undefined,
  );
}
