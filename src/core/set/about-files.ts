import type { About } from '../base/about';
import type { Job } from '../base/job';
import type { ByteSource } from '../containers/byte-source';
import type { KernelFiles } from './listed-files';

/** What the user said of a file, and the SHA-256 of the content that it was said of, if that is known. */
export interface RememberedAbout {
  about: About;
  sha256?: string;
}

/** The same files, each of which carries what the user said of it to wherever it is decoded. */
export function withAbout(files: KernelFiles, aboutOf: (path: string) => About | undefined): KernelFiles {
  const open: KernelFiles['open'] = function* (path) {
    const source = yield* files.open(path);
    return Object.assign(source, { about: aboutOf(source.path) });
  };
  return Object.assign(Object.create(files) as KernelFiles, { open });
}

/** Answers hold only for the content that they were given for, since another table may be saved under the same name. */
export function withRememberedAbout(
  files: KernelFiles,
  recall: (path: string) => RememberedAbout | undefined,
  checksums: (source: ByteSource) => Job<{ sha256: string }>,
): KernelFiles {
  const open: KernelFiles['open'] = function* (path) {
    const source = yield* files.open(path);
    const { about, sha256 } = recall(source.path) ?? {};
    let isRead = false;
    try {
      const isSame = sha256 !== undefined && (yield* checksums(source)).sha256 === sha256;
      isRead = true;
      return Object.assign(source, { about: isSame ? about : undefined });
    } finally {
      if (!isRead) source.close();
    }
  };
  return Object.assign(Object.create(files) as KernelFiles, { open });
}
