// A session on a fake Windows disk, whose watcher reports paths as VS Code does: with a small drive letter.
import { win32 } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { KernelError } from '../../src/core/base/errors';
import { memorySource } from '../../src/core/containers/byte-source';
import type { KernelFiles } from '../../src/core/set/members';
import { watchSession } from '../../src/viewer/file-changes';
import { Session } from '../../src/viewer/session';
import { BROWSER_HOST } from '../support/fake-editor';
import { until } from '../support/until';

const textKernel = (data: string) => Buffer.from(`KPL/PCK\n\\begindata\n${data}\n`);
const META = 'c:\\work\\set.tm';

async function watched(listed: string[], contents: Record<string, string>, links: Record<string, string> = {}) {
  const disk = new Map<string, Buffer>();
  const put = (path: string, data: string) => disk.set(path.toLowerCase(), textKernel(data));
  Object.entries({ ...contents, [META]: `KERNELS_TO_LOAD = ( '${listed.join("' '")}' )` }).forEach((file) =>
    put(...file),
  );
  const realPath = (path: string) => links[path] ?? path;
  const files: KernelFiles = {
    ...BROWSER_HOST.files,
    realPath,
    resolve: win32.resolve,
    candidates: (path, metaKernel) => [win32.resolve(win32.dirname(metaKernel), path)],
    *list() {
      yield;
      return [];
    },
    *open(path) {
      yield;
      const bytesNow = () => disk.get(realPath(path).toLowerCase());
      const bytes = bytesNow();
      if (!bytes) throw new KernelError('missing-file', path);
      return { ...memorySource(path, bytes), hasChanged: () => bytesNow() !== bytes };
    },
  };
  const session = new Session({ ...BROWSER_HOST, files }, META);
  const watchers = new Map<string, (path: string) => void>();
  const stop = watchSession(session, (folder, onChange) => {
    watchers.set(folder.toLowerCase(), onChange);
    return () => watchers.delete(folder.toLowerCase());
  });
  onTestFinished(stop);
  await until(() => watchers.size > 0, 'the watchers');
  const report = (path: string) => watchers.get(win32.dirname(path).toLowerCase())?.(path);
  /** Waits for the watcher's own reload, since asking the session would find the change too. */
  async function valueAfterReload(name: string) {
    await until(() => session.revision > 1, 'a reload', 5000);
    return (await session.current()).set.pool.get(name);
  }
  return { put, report, valueAfterReload, watchers, stop };
}

it('reloads a kernel that is listed with a capital drive letter', async () => {
  const { put, report, valueAfterReload } = await watched(['C:\\Data\\a.tpc'], { 'C:\\Data\\a.tpc': 'A = 1' });
  put('c:\\Data\\a.tpc', 'A = 2');
  report('c:\\Data\\a.tpc');
  expect(await valueAfterReload('A')).toEqual([2]);
});

it("reloads a linked kernel when the link's target changes", async () => {
  const target = 'd:\\archive\\a_v2.tpc';
  const { put, report, valueAfterReload } = await watched(
    ['a.tpc'],
    { [target]: 'A = 1' },
    { 'c:\\work\\a.tpc': target },
  );
  put(target, 'A = 2');
  report(target);
  expect(await valueAfterReload('A')).toEqual([2]);
});

it('loads a missing kernel that appears just before another is touched', async () => {
  const { put, report, valueAfterReload } = await watched(['a.tpc', 'b.tpc'], { 'c:\\work\\a.tpc': 'A = 1' });
  put('c:\\work\\b.tpc', 'B = 2');
  report('c:\\work\\b.tpc');
  report('c:\\work\\a.tpc');
  expect(await valueAfterReload('B')).toEqual([2]);
});

it('stops watching folders that the set has left, and all of them in the end', async () => {
  const { put, report, watchers, stop } = await watched(['d:\\old\\a.tpc'], {});
  put(META, "KERNELS_TO_LOAD = 'd:\\new\\a.tpc'");
  report(META);
  await expect.poll(() => [...watchers.keys()]).toEqual(['c:\\work', 'd:\\new']);
  stop();
  expect(watchers.size).toBe(0);
});
