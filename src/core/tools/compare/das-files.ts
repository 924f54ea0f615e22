// The DSKs and EKs of two sets. Their contents are not measured, so they count as equal only if their bytes are.
import type { Job } from '../../base/job';
import { type ByteSource, shownName } from '../../containers/byte-source';
import type { Member } from '../../set/members';

const CHUNK_BYTES = 1 << 18;

function* haveEqualBytes(a: ByteSource, b: ByteSource): Job<boolean> {
  if (a.size !== b.size) return false;
  for (let offset = 0; a.path !== b.path && offset < a.size; offset += CHUNK_BYTES) {
    const [inA, inB] = [a.read(offset, CHUNK_BYTES), b.read(offset, CHUNK_BYTES)];
    for (let i = 0; i < inA.length; i++) if (inA[i] !== inB[i]) return false;
    yield;
  }
  return true;
}

/** A sentence for each file that has no identical one on the other side. */
export function* unequalDasFiles(a: readonly Member[], b: readonly Member[]): Job<string[]> {
  const [inA, inB] = [a, b].map((side) => side.flatMap((member) => (member.format === 'das' && member.source) || []));
  const matched = new Set<ByteSource>();
  for (const one of inA) for (const other of inB) if (yield* haveEqualBytes(one, other)) matched.add(one).add(other);
  const unmatched = (sources: ByteSource[], own: string, other: string): string[] =>
    sources
      .filter((source) => !matched.has(source))
      .map(
        ({ path }) =>
          `${shownName(path)} of ${own} has no identical file in ${other}. DSKs and EKs are compared only byte for byte.`,
      );
  return [...unmatched(inA, 'A', 'B'), ...unmatched(inB, 'B', 'A')];
}
