// Runs the built command as a user would. `npm test` builds it first.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from './kernels';
import { until } from './until';

export const CLI = join(ROOT, 'dist', 'cli.js');

export interface Outcome {
  status: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

export interface Running {
  child: ChildProcessWithoutNullStreams;
  /** Grows while it runs. */
  output: { stdout: string; stderr: string };
  ended: Promise<Outcome>;
}

export interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

/** Starts Node. It is ended with the running test, if it lasts that long. */
export function startNode(args: string[], { cwd, env }: RunOptions = {}): Running {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text));
  }
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  return { child, output, ended };
}

export const start = (...args: string[]): Running => startNode([CLI, ...args]);

export const run = (...args: string[]): Promise<Outcome> => start(...args).ended;

/** The address that a running `view` prints. */
export async function addressOf({ child, output }: Running): Promise<URL> {
  const probe = (): string | undefined => {
    if (child.exitCode !== null) throw new Error(`The viewer ended with ${child.exitCode}: ${output.stderr}`);
    return /^(http:\S+)\r?\n/m.exec(output.stdout)?.[1];
  };
  return new URL(await until(probe, "the viewer's address"));
}

export const serve = (...files: string[]): Promise<URL> => addressOf(start('view', ...files, '--no-open'));

/** The cells of each line of an aligned table. */
export const cellsOf = (text: string): string[][] => text.split('\n').map((line) => line.trim().split(/ {2,}/));
