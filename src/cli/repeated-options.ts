// An option that takes one value keeps the last that it is given. That must not happen in silence.
import type { Command, Option } from 'commander';
import { quote } from '../core/base/format';
import { warn } from './terminal/messages';

/** An option that may be repeated collects its values in a list, or by their keys. */
const collects = (command: Command, option: Option): boolean =>
  typeof command.getOptionValue(option.attributeName()) === 'object';

/** Call it once the command has all its options. */
export function warnOfRepeatedOptions(command: Command): void {
  const given = new Map<Option, string[]>();
  for (const option of command.options.filter(({ required, optional }) => required || optional)) {
    command.on(`option:${option.name()}`, (value: string) => given.set(option, [...(given.get(option) ?? []), value]));
  }
  command.hook('preAction', () => {
    for (const [option, values] of given) {
      if (values.length < 2 || collects(command, option)) continue;
      const [ignored, last] = [values.slice(0, -1), values[values.length - 1]];
      warn(
        `${option.long} takes one value, but was given ${values.length}. Using ${quote(last)}, and ignoring ${ignored.map((value) => quote(value)).join(', ')}.`,
      );
    }
  });
}
