import { CommanderError } from 'commander';
import { ownError } from '../reports/internal-errors';
import { offerConstants } from './kernels';
import { offerPathValues } from './path-values';
import { createProgram } from './program';
import { ERROR_LOG, EXIT_USAGE, fail } from './terminal/messages';
import { watchOutput } from './terminal/output';

function failWith(error: unknown): void {
  const refusal = ownError(error, 'the command', ERROR_LOG);
  fail(refusal);
  offerPathValues([refusal.details]);
  offerConstants(refusal);
}

process.on('uncaughtException', (error) => {
  failWith(error);
  process.exit();
});
watchOutput();
createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (!(error instanceof CommanderError)) failWith(error);
    else if (error.exitCode !== 0) process.exitCode = EXIT_USAGE;
  });
