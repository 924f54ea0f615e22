#!/usr/bin/env node
import { CommanderError } from 'commander';
import { ownError } from '../reports/internal-errors';
import { createProgram } from './program';
import { ERROR_LOG, EXIT_USAGE, fail } from './terminal/messages';
import { watchOutput } from './terminal/output';

const failWith = (error: unknown): void => fail(ownError(error, 'the command', ERROR_LOG));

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
