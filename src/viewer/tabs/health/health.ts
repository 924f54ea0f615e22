import { findingsOfEach, fullFindings, quickFindings } from '../../../core/tools/health/check';
import { bySeverity, type Finding, type Severity } from '../../../core/tools/health/finding';
import type { Job } from '../../../core/base/job';
import type { Snapshot } from '../../snapshot';
import { sourceOf } from '../hex/hex';

export interface FileFinding extends Finding {
  /** An index in the set's members. */
  file: number;
}

export interface Findings {
  /** The gravest, where there are many. */
  findings: FileFinding[];
  total: number;
  bySeverity: Record<Severity, number>;
}

const MAX_FINDINGS = 500;

function* checkSet({ set }: Snapshot, check: typeof quickFindings): Job<Findings> {
  const byFile = yield* findingsOfEach(set.members, set, check);
  const findings = byFile.flatMap((own, file) => own.map((finding) => ({ ...finding, file })));
  const counts = { error: 0, warning: 0, info: 0 };
  for (const { severity } of findings) counts[severity]++;
  return {
    findings: bySeverity(findings).slice(0, MAX_FINDINGS) as FileFinding[],
    total: findings.length,
    bySeverity: counts,
  };
}

export const quickCheck = (snapshot: Snapshot): Job<Findings> =>
  snapshot.remember('quick check', () => checkSet(snapshot, quickFindings));

export const fullCheck = (snapshot: Snapshot): Job<Findings> => checkSet(snapshot, fullFindings);

export const checksums = (snapshot: Snapshot, { file }: { file: number }): Job<{ md5: string; sha256: string }> =>
  snapshot.remember(`checksums ${file}`, () => snapshot.session.host.checksums(sourceOf(snapshot, file)));
