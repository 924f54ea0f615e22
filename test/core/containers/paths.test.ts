import { posix, win32 } from 'node:path';
import { expect, it } from 'vitest';
import { commonFolder, isInside, parentOf, pathKey } from '../../../src/core/containers/paths';

it.each([
  ...['/', '/a', '/a/b.bsp'].map((path) => [path, posix.dirname(path)]),
  ...['C:\\', 'C:\\a', 'c:/a/b.bsp', '\\\\host\\share\\a', '\\\\host\\share\\a\\b'].map((path) => [
    path,
    win32.dirname(path),
  ]),
  ['vscode-vfs://github/owner/a.bsp', 'vscode-vfs://github/owner'],
  ['vscode-vfs://github/owner', 'vscode-vfs://github/'],
  ['git:/k/a.bsp?/k/a.bsp', 'git:/k?/k/a.bsp'],
])('finds the parent of %s', (path, parent) => expect(parentOf(path)).toBe(parent));

it('tells letter cases apart everywhere but on Windows', () => {
  expect(pathKey('C:\\Kernels\\A.bsp')).toBe(pathKey('c:/kernels/a.bsp'));
  expect(pathKey('/Kernels/A.bsp')).not.toBe(pathKey('/kernels/a.bsp'));
});

it.each([
  ['/k', '/k', true],
  ['/', '/k/a', true],
  ['/k', '/kernels/a', false],
  ['c:\\k', 'C:\\K\\a.bsp', true],
  ['C:\\', 'c:\\a.bsp', true],
  ['C:\\k', 'D:\\k\\a.bsp', false],
])('says whether %s holds %s', (folder, path, expected) => expect(isInside(folder, path)).toBe(expected));

it.each([
  [['/d/k/spk/a', '/d/k/spk2/b'], '/d/k'],
  [['C:\\k\\a', 'C:\\k\\b'], 'C:\\k'],
  [['/a/x', '/b/x'], ''],
  [[], ''],
])('finds the common folder of %j', (paths, folder) => expect(commonFolder(paths)).toBe(folder));
