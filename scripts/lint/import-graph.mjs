// Who imports whom, read from the files themselves. Imports of types count: they tie two modules together as well.
import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import typescript from 'typescript';

const ENDINGS = ['.ts', '.tsx', '/index.ts', ''];
const statsOf = (path) => statSync(path, { throwIfNoEntry: false });

/** The file that a relative import names, or nothing for a package or a file that is not there. */
export function importedFile(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const stem = resolve(dirname(importer), specifier);
  const endings = statsOf(stem)?.isFile() ? [''] : ENDINGS;
  return endings.map((ending) => resolve(stem + ending)).find((path) => statsOf(path)?.isFile());
}

/** An editor keeps ESLint running, so an entry holds only while its file is unchanged. */
const cache = new Map();

function importsOf(file) {
  const changed = statsOf(file)?.mtimeMs;
  if (changed === undefined || !/\.tsx?$/.test(file)) return [];
  if (cache.get(file)?.changed !== changed) {
    const { importedFiles } = typescript.preProcessFile(readFileSync(file, 'utf8'));
    cache.set(file, { changed, files: importedFiles.flatMap(({ fileName }) => importedFile(file, fileName) ?? []) });
  }
  return cache.get(file).files;
}

/** The shortest chain of imports from one file to another, with both ends. Files in `deadEnds` do not lead there. */
export function importChain(from, to, deadEnds) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    if (deadEnds.has(file)) continue;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  for (const file of chains.keys()) deadEnds.add(file);
  return undefined;
}
