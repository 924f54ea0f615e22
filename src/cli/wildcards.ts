// cmd and PowerShell hand `*.bsp` to a program as it is, so the command expands wildcards itself.
import { existsSync, readdirSync } from 'node:fs';
import type { Command } from 'commander';
import { quietly } from '../platform/node/system-errors';

const IS_WINDOWS = process.platform === 'win32';
const SEPARATOR = IS_WINDOWS ? /(?<=[\\/])/ : /(?<=\/)/;
const WILDCARD = /[*?]/;

/** The names in a folder that match, as a Unix shell has them: in order, and hidden ones only if asked for. */
function matchingNames(folder: string, pattern: string): string[] {
  const source = pattern.replace(/[\\^$.*+?()[\]{}|]/g, (sign) => ({ '*': '.*', '?': '.' })[sign] ?? `\\${sign}`);
  const matcher = new RegExp(`^${source}$`, IS_WINDOWS ? 'isu' : 'su');
  const names = quietly(() => readdirSync(folder || '.')) ?? [];
  return names.filter((name) => matcher.test(name) && (pattern.startsWith('.') || !name.startsWith('.'))).sort();
}

/** The paths that match. A pattern that matches none stays, and is then rejected as a missing file. */
export function expandWildcards(pattern: string): string[] {
  if (!WILDCARD.test(pattern) || existsSync(pattern)) return [pattern];
  let paths = [''];
  for (const part of pattern.split(SEPARATOR)) {
    const name = part.replace(/[\\/]$/, '');
    paths = paths.flatMap((folder) =>
      WILDCARD.test(name)
        ? matchingNames(folder, name).map((found) => folder + found + part.slice(name.length))
        : folder + part,
    );
  }
  const found = paths.filter((path) => existsSync(path));
  return found.length > 0 ? found : [pattern];
}

/** Expands a command's arguments, which are paths but for an epoch, and its `--with`. Call it just before the action. */
export function expandPaths(command: Command): void {
  const only = (pattern: string): string => {
    const paths = expandWildcards(pattern);
    if (paths.length > 1) command.error(`error: ${pattern} matches ${paths.length} files, where one is needed`);
    return paths[0];
  };
  command.processedArgs = (command.processedArgs as (string | string[] | undefined)[]).map((given, i) =>
    command.registeredArguments[i].name() === 'EPOCH'
      ? given
      : typeof given === 'string'
        ? only(given)
        : given?.flatMap(expandWildcards),
  );
  const others: unknown = command.getOptionValue('with');
  if (Array.isArray(others)) command.setOptionValue('with', (others as string[]).flatMap(expandWildcards));
}
