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

/** `earlier` has the answers for a file of this name that may have held something else. */
export function* importForm(
  snapshot: Snapshot,
  { file }: { file: number },
): Job<ImportQuestions & { earlier?: About }> {
  const source = sourceOf(snapshot, file);
  const earlier = source.about ? undefined : snapshot.session.recall(source.path)?.about;
  return { ...(yield* importQuestions(source, snapshot.set)), earlier };
}

export const importPreview = (snapshot: Snapshot, { file, about }: Answers): Job<OrbitPreview> =>
  orbitPreview(sourceOf(snapshot, file), aboutIn(about), snapshot.set);

export function* answerImport(snapshot: Snapshot, { file, about }: Answers): Job<void> {
  const source = sourceOf(snapshot, file);
  const { sha256 } = yield* snapshot.session.host.checksums(source);
  snapshot.session.describe(source.path, { about: aboutIn(about), sha256 });
}
