// The form that asks what a foreign trajectory does not say of itself.
import { type About, aboutIn } from '../../core/base/about';
import { KernelError } from '../../core/base/errors';
import type { Job } from '../../core/base/job';
import type { ByteSource } from '../../core/containers/byte-source';
import { isOem } from '../../core/set/oem-members';
import { type ImportQuestions, importQuestions, type OrbitPreview, orbitPreview } from '../../reports/import-preview';
import type { Snapshot } from '../snapshot';

/** `file` is an index in the set's members. */
interface Answers {
  file: number;
  about: Partial<Record<keyof About, string>>;
}

function sourceOf({ set }: Snapshot, file: number): ByteSource {
  const member = set.member(file);
  if (member.source && isOem(member)) return member.source;
  throw new KernelError('bad-argument', 'Only a trajectory in text can be described.');
}

export const importForm = (snapshot: Snapshot, { file }: { file: number }): Job<ImportQuestions> =>
  importQuestions(sourceOf(snapshot, file), snapshot.set);

export const importPreview = (snapshot: Snapshot, { file, about }: Answers): Job<OrbitPreview> =>
  orbitPreview(sourceOf(snapshot, file), aboutIn(about), snapshot.set);

export function answerImport(snapshot: Snapshot, { file, about }: Answers): void {
  snapshot.session.describe(sourceOf(snapshot, file).path, aboutIn(about));
}
