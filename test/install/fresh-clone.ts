import { execFile } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../support/kernels';

/** Without what an outer `npm run` or `npx` set, so that no program comes from the checkout. */
export const USER_ENVIRONMENT: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  ),
  PATH: process.env.PATH?.replace(/[^:;]*node_modules[\\/]\.bin[:;]/g, ''),
  NODE_ENV: undefined,
};

/** Gives its stdout, and rejects if it fails. */
export async function runIn(cwd: string, program: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { cwd, env: USER_ENVIRONMENT })).stdout;
}

/** A repository of the working tree as it is now, with nothing installed or built. */
export async function freshClone(folder: string): Promise<string> {
  const listed = await runIn(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const path of listed.split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path));
  }
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  await runIn(folder, 'git', 'init', '--quiet');
  await runIn(folder, 'git', 'add', '--all');
  await runIn(folder, 'git', ...author, 'commit', '--quiet', '--message=Copy the working tree');
  return folder;
}
