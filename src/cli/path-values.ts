// --path-value, which loads a meta-kernel that was written for another machine.
import { InvalidArgumentError, Option } from 'commander';
import type { ErrorDetails } from '../core/base/errors';
import type { Remap } from '../core/set/listed-files';
import { systemPath } from '../platform/node/paths';
import { tell } from './terminal/messages';
import { shellWord, shownPath } from './terminal/text';

export interface PathValueOptions {
  pathValue?: Remap;
}

function readPathValue(text: string, earlier: Remap = {}): Remap {
  const [, old, folder] = /^(.+?)=(.+)$/s.exec(text) ?? [];
  if (folder) return { ...earlier, [old]: systemPath(folder) };
  throw new InvalidArgumentError("Give one of the meta-kernel's PATH_VALUES, then =, then the folder to use for it.");
}

/** For every command that can load a meta-kernel. */
export const pathValueOption = (): Option =>
  new Option('--path-value <OLD=NEW>', "use the folder NEW for a meta-kernel's path OLD; repeat for more").argParser(
    readPathValue,
  );

/** Tells the options that would find the missing files of these errors or findings, if any would. */
export function offerPathValues(causes: readonly Pick<ErrorDetails, 'pathValue' | 'folder'>[]): void {
  const options = causes.flatMap(({ pathValue, folder }) =>
    folder === undefined ? [] : `--path-value ${shellWord(`${pathValue}=${shownPath(folder)}`)}`,
  );
  if (options.length > 0) tell(`Try: ${[...new Set(options)].join(' ')}`);
}
