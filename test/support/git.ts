import { execFileSync } from 'node:child_process';

/** Makes a folder a repository, and returns a function that runs git in it. With `lfs`, its SPKs go into Git LFS. */
export function newRepository(folder: string, { lfs = false, env = process.env } = {}) {
  const git = (...args: string[]) => execFileSync('git', args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
  git('init', '--quiet');
  git('config', 'user.name', 'test');
  git('config', 'user.email', 'test@example.invalid');
  if (lfs) {
    git('lfs', 'install', '--local');
    git('lfs', 'track', '*.bsp');
  }
  return git;
}
