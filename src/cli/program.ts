import { Command } from 'commander';
import { version } from '../../package.json';
import { addCheck } from './commands/check';
import { addComments } from './commands/comments';
import { addCompare } from './commands/compare';
import { addConvert } from './commands/convert';
import { addEvents } from './commands/events';
import { addFind } from './commands/find';
import { addInfo } from './commands/info';
import { addLook } from './commands/look';
import { addOrientation } from './commands/orientation';
import { addState } from './commands/state';
import { addMerge, addSubset } from './commands/subset';
import { addTextconv } from './commands/textconv';
import { addTime } from './commands/time';
import { addView } from './commands/view';
import { examples } from './help';
import { warnOfRepeatedOptions } from './repeated-options';
import { writeOut } from './terminal/output';
import { printableLines } from './terminal/text';
import { expandPaths } from './wildcards';

const EXIT_CODES = '\nExit status: 0 success; 1 an error, an error finding or a difference; 2 wrong usage.';

export function createProgram(): Command {
  const program = new Command('spice-kernel')
    .description('Inspect, evaluate, check, cut and compare NASA SPICE kernels.')
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [COMMAND]', "print a command's help, with examples")
    .hook('preAction', (_, command) => expandPaths(command))
    .configureOutput({ writeOut, writeErr: (text) => process.stderr.write(printableLines(text)) })
    .exitOverride()
    .showHelpAfterError('Run "spice-kernel --help" for the commands.')
    .addHelpText(
      'after',
      examples(
        'info de440.bsp',
        'state de440.bsp --target MOON --observer EARTH --epoch now',
        'check *.bsp',
        'view de440.bsp',
      ) + `\n${EXIT_CODES}`,
    );
  for (const add of [
    addInfo,
    addFind,
    addComments,
    addState,
    addOrientation,
    addLook,
    addEvents,
    addTime,
    addCheck,
    addSubset,
    addMerge,
    addConvert,
    addCompare,
    addTextconv,
    addView,
  ]) {
    const command = add(program);
    warnOfRepeatedOptions(command);
    command.showHelpAfterError(`Run "spice-kernel ${command.name()} --help" for the options, with examples.`);
  }
  return program;
}
