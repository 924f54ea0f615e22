import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { contributes } from '../../package.json';
import { ROOT } from '../support/kernels';

it('gives prose, markers and values their scopes', () => {
  const runner = createRequire(import.meta.url).resolve('vscode-tmgrammar-test/dist/unit.js');
  const { status, stdout, stderr } = spawnSync(process.execPath, [runner, 'test/extension/grammar/colours.txt'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toContain('run successfuly');
});

it('claims no Terraform file and no makefile', () => {
  const [{ extensions, firstLine }] = contributes.languages;
  expect(extensions.filter((extension) => /^\.(tf|mk)$/i.test(extension))).toEqual([]);
  const firstLines = ['KPL/FK', ' KPL/MK ', 'resource "a" "b" {', 'KPL/FK: all', 'KPL = 1'];
  expect(firstLines.filter((line) => new RegExp(firstLine).test(line))).toEqual(['KPL/FK', ' KPL/MK ']);
});
