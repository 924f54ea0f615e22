import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, startNode } from '../support/command';
import { scratchFolder } from '../support/kernels';

const scratch = scratchFolder();

/** The launcher, beside a small program. */
function install(name: string, program = 'console.log(1)') {
  const folder = scratch.file(name);
  mkdirSync(folder);
  cpSync(CLI, join(folder, 'cli.js'));
  writeFileSync(join(folder, 'command.js'), program);
  const run = async () => {
    const { stdout, stderr } = await startNode([join(folder, 'cli.js'), 'state']).ended;
    return stdout + stderr;
  };
  return { folder, run, cache: join(folder, 'state.cache') };
}

test('compiled code serves the next run, but not another program of the same length', async () => {
  const { folder, run, cache } = install('changed');
  expect(await run()).toBe('1\n');
  const written = statSync(cache).mtimeMs;
  expect([await run(), statSync(cache).mtimeMs]).toEqual(['1\n', written]);
  writeFileSync(join(folder, 'command.js'), 'console.log(2)');
  expect(await run()).toBe('2\n');
});

test('a cache that is cut short is written again', async () => {
  const { run, cache } = install('cut');
  await run();
  const cut = readFileSync(cache).length - 100;
  truncateSync(cache, cut);
  expect(await run()).toBe('1\n');
  expect(statSync(cache).size).toBeGreaterThan(cut);
});

test('a cache that cannot be written is no error, and leaves nothing behind', async () => {
  const { folder, run, cache } = install('blocked');
  mkdirSync(cache);
  expect(await run()).toBe('1\n');
  expect(readdirSync(folder).sort()).toEqual(['cli.js', 'command.js', 'state.cache']);
});
