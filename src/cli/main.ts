#!/usr/bin/env node
import { CommanderError } from 'commander';
import { asRefusal } from '../core/base/errors';
import { createProgram } from './program';
import { EXIT_USAGE, fail } from './terminal/messages';
import { watchOutput } from './terminal/output';

watchOutput();
createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (!(error instanceof CommanderError)) fail(asRefusal(error));
    else if (error.exitCode !== 0) process.exitCode = EXIT_USAGE;
  });
