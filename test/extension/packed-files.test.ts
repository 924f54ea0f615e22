import { readFileSync } from 'node:fs';
import { listFiles, PackageManager } from '@vscode/vsce';
import { expect, it } from 'vitest';

const stringsIn = (value: unknown): unknown[] =>
  typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [value];

it('packs every file that the manifest names', async () => {
  const { main, browser, icon, contributes } = JSON.parse(readFileSync('package.json', 'utf8'));
  const contributed = stringsIn(contributes).filter((text) => /^[\w.-]+(\/[\w.-]+)+\.\w+$/.test(String(text)));
  const named = [main, browser, icon, ...contributed].map((path) => path.replace(/^\.\//, ''));
  expect(named).toContain('media/screenshots/events.png');
  const packed = await listFiles({ packageManager: PackageManager.None });
  expect(named.filter((path) => !packed.includes(path))).toEqual([]);
});
