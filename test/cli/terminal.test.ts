// Pipes, signals and control characters.
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CLI, run, start, startNode } from '../support/command';
import { patched, SAMPLE, scratchFolder } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';
import { until } from '../support/until';

const MOON = ['state', SAMPLE, '--target', '301', '--observer', '399', '--start', '2025-01-01', '--stop', '2026-01-01'];

describe('pipes', () => {
  test('a series ends quietly when its reader leaves', async () => {
    const { child, ended } = start(...MOON, '--step', '10000000rows');
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });

  test('check still fails when nobody reads its findings', async () => {
    const { child, ended } = start('check', SAMPLE, 'absent.bsp');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 1, stderr: '' });
  });

  test('a series waits for its reader, and queues no more than a few chunks', async () => {
    // The reader starts only once the queue has filled; the longest that it ever gets is told at the end.
    const watcher = `let most = 0;
      const write = process.stdout.write.bind(process.stdout);
      process.stdout.write = (text) => {
        const hasRoom = write(text);
        if (most === 0 && process.stdout.writableLength > 0) console.error('full');
        most = Math.max(most, process.stdout.writableLength);
        return hasRoom;
      };
      process.on('exit', () => console.error(most));`;
    const preload = `--import=data:text/javascript,${encodeURIComponent(watcher)}`;
    const { child, output, ended } = startNode([preload, CLI, ...MOON, '--step', '30000rows']);
    // Windows writes to a pipe synchronously, so nothing is ever queued.
    if (process.platform !== 'win32') {
      child.stdout.pause();
      await until(() => output.stderr.includes('full'), 'a full pipe');
      child.stdout.resume();
    }
    const { stdout, stderr } = await ended;
    expect(stdout.split('\n')).toHaveLength(30_002);
    expect(Number(/\d+/.exec(stderr)![0])).toBeLessThan(200_000);
  });
});

// Windows has no signal that another process can send and this one can catch.
describe.skipIf(process.platform === 'win32')('signals', () => {
  const scratch = scratchFolder();

  test.each(['SIGINT', 'SIGTERM'] as const)('%s leaves no partial file, and the old one as it was', async (signal) => {
    const out = scratch.write('states.csv', 'earlier');
    const { child, ended } = start(...MOON, '--step', '10000000rows', '--out', out);
    await until(() => readdirSync(scratch.path).length > 1, 'the temporary file');
    child.kill(signal);
    expect(await ended).toMatchObject({ signal, stdout: '', stderr: '' });
    expect(readdirSync(scratch.path)).toEqual(['states.csv']);
    expect(readFileSync(out, 'utf8')).toBe('earlier');
  });
});

describe('control characters', () => {
  const scratch = scratchFolder();
  const CONTROLS = /(?!\n)[\p{Cc}\u202e]/u;
  const HOSTILE = '\x1b[2J\x07\x7f\x9b\r';
  const COMMENT = `a\tb${HOSTILE}\u202e.`;
  const sound = madeKernel([{ body: -9, start: 0, stop: 9, series: [[1]], name: '############' }], `${COMMENT}\0`);
  const kernel = scratch.write(
    'k\x9b\u202e.bsp',
    patched(sound, sound.indexOf('############'), 'text', `${HOSTILE}\n`),
  );
  const names = scratch.write('names.tf', "\\begindata\nNAIF_BODY_NAME = 'A\x1b[2J\x9bB'\nNAIF_BODY_CODE = -9\n");
  const state = ['state', kernel, names, '--target', '-9', '--observer', '399'];

  test.each([
    ['info', 0, ['info', kernel, names]],
    ['info --csv', 0, ['info', kernel, names, '--csv']],
    ['comments', 0, ['comments', kernel]],
    ['check --json', 0, ['check', kernel, '--json']],
    ['state', 0, [...state, '--epoch', 'ET 1']],
    ['a series in JSON', 0, [...state, '--start', 'ET 1', '--stop', 'ET 2', '--step', '1s', '--json']],
    ['a refusal', 1, [...state, '--epoch', 'ET 99']],
    ['a usage error', 2, ['info', kernel, `--${HOSTILE}`]],
  ])('reach no terminal from %s', async (_, expected, args) => {
    const { status, stdout, stderr } = await run(...args);
    expect(status, stderr).toBe(expected);
    expect(stdout + stderr).toMatch(/\ufffd|\\u009b/);
    expect(stdout + stderr).not.toMatch(CONTROLS);
  });

  test('are escaped in JSON, which loses nothing', async () => {
    const { stdout } = await run('info', kernel, '--json');
    expect(stdout).not.toMatch(CONTROLS);
    expect(JSON.parse(stdout)).toMatchObject([{ path: kernel, comments: COMMENT }]);
  });
});
