import type { About } from '../base/about';
import type { KernelFiles } from './listed-files';

/** The same files, each of which carries what the user said of it to wherever it is decoded. */
export function withAbout(files: KernelFiles, aboutOf: (path: string) => About | undefined): KernelFiles {
  const open: KernelFiles['open'] = function* (path) {
    const source = yield* files.open(path);
    return Object.assign(source, { about: aboutOf(source.path) });
  };
  return Object.assign(Object.create(files) as KernelFiles, { open });
}
