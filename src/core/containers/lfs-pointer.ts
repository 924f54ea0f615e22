// The few lines that Git holds in place of a file that is in Git LFS.

export interface LfsPointer {
  /** The file's SHA-256, which is also its name in the LFS store. */
  oid?: string;
  size?: number;
}

/** A damaged pointer may lack either field. */
export function readLfsPointer(text: string): LfsPointer | undefined {
  if (!text.startsWith('version https://git-lfs')) return undefined;
  const size = /^size (\d{1,15})\s*$/m.exec(text)?.[1];
  return { oid: /^oid sha256:([0-9a-f]{64})\s*$/m.exec(text)?.[1], size: size ? Number(size) : undefined };
}
