// Explains a meta-kernel's path that still holds a symbol, which SPICE takes for part of a folder's name.
import { printable } from '../base/format';
import { didYouMean, plausibleNames } from '../naif/names';
import type { MetaKernel, MetaKernelEntry } from '../text/meta-kernel';

/** In SPICE's spelling, or in that of a shell. */
const SYMBOL = /\$\w+|\$\{\w+\}|\$\(\w+\)|%[A-Z_]\w{2,}%|^~(?=[\\/])/i;

export function undefinedSymbolIn({ path, text }: MetaKernelEntry, { symbols }: MetaKernel): string | undefined {
  const [written] = SYMBOL.exec(path) ?? [];
  if (written === undefined) return undefined;
  if (written === '~') return 'SPICE does not expand ~. Write the folder in full.';
  const [shown, name] = [printable(written), written.replace(/\W/g, '')];
  if (!text.includes(written))
    return `SPICE expands no symbol or environment variable in PATH_VALUES. Write the folder in place of ${shown}.`;
  const meant = didYouMean(plausibleNames(name, symbols, []).map((symbol) => `$${symbol}`));
  const way = meant || `Add '${name}' to PATH_SYMBOLS and its folder to PATH_VALUES, and write it as $${name}.`;
  return `PATH_SYMBOLS does not define ${shown}, and SPICE reads no environment variables. ${way}`;
}
