import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { run } from '../support/command';
import { fixture, SAMPLE } from '../support/kernels';

const COMMANDS = ['info', 'comments', 'state', 'orientation', 'check', 'subset', 'compare', 'view'];
const STATE = ['state', SAMPLE, '--target', 'MOON', '--observer', 'EARTH'];

test('prints its version', async () => {
  expect(await run('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each(COMMANDS)('%s has help with an example', async (command) => {
  const { status, stdout } = await run(command, '--help');
  expect(status).toBe(0);
  expect(stdout).toContain(`Examples:\n  spice-kernel ${command} `);
});

test('warns of a repeated option that takes one value, and not of one that takes many', async () => {
  const many = ['--quantity', 'ra', '--quantity', 'dec'];
  const { status, stdout, stderr } = await run(...STATE, '--epoch', '2026-01-01', '--target=SUN', ...many, '--json');
  expect([status, JSON.parse(stdout).target]).toEqual([0, 10]);
  expect(stderr).toBe('warning: --target takes one value, but was given 2. Using "SUN", and ignoring "MOON".\n');
});

test.each([
  ['no command', [], 'Commands:'],
  ['a misspelt command', ['chek', SAMPLE], 'Did you mean check?'],
  ['no file', ['info'], 'spice-kernel info --help'],
  ['half a series', [...STATE, '--start', '2026-01-01'], '--start, --stop and --step'],
  ['an epoch with a series', [...STATE, '--epoch', 'now', '--step', '1d'], 'cannot be used with'],
  ['no frame among several', ['orientation', fixture('constants.tpc'), '--epoch', 'now'], 'IAU_MARS'],
  ['a checksum that is none', ['check', SAMPLE, '--expect', 'abc'], '32 hexadecimal digits'],
  ['a port that is none', ['view', SAMPLE, '--port', '70000'], '65535'],
])('exits 2 for %s', async (_, args, mention) => {
  expect(await run(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(mention) });
});
