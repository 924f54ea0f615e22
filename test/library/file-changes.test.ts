import { execFileSync } from 'node:child_process';
import {
  existsSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { rename } from 'node:fs/promises';
import { describe, expect, it } from 'vitest';
import { fullFindings } from '../../src/core/tools/health/check';
import { runToEnd } from '../../src/core/base/job';
import { checkKernel, inspectKernel, loadKernels, subsetKernel } from '../../src/library/index';
import { loadWholeSet } from '../../src/platform/node/kernels';
import { quietly } from '../../src/platform/node/system-errors';
import { handmade, lines } from '../core/tools/health/handmade';
import { load, errorFrom } from '../support/expectations';
import { DAY, scratchFolder, START } from '../support/kernels';
import { until } from '../support/until';

const scratch = scratchFolder();
const isWindows = process.platform === 'win32';
/** Long enough that its first, middle and last records lie on different pages. */
const kernelAt = (x: number): Buffer => handmade('SPK', [lines(Array(1000).fill([x]))]);
const onDay = (day: number) => ({ target: 499, observer: 4, et: START + day * DAY });

function overwrite(path: string): void {
  writeFileSync(path, kernelAt(2));
  // Two writes within one tick of the file system's clock would have the same time.
  utimesSync(path, new Date(), new Date(Date.now() + 5000));
}

// Windows does not let an open file's name be taken.
const NEED_UNLINK: [string, (path: string) => void][] = [
  ['replaced', (path) => renameSync(scratch.write('new.bsp', kernelAt(2)), path)],
  ['deleted', (path) => rmSync(path)],
];

describe.each([
  ['overwritten', overwrite],
  ['cut', (path: string) => truncateSync(path, 5000)],
  ...(isWindows ? [] : NEED_UNLINK),
])('a file that is %s while open', (name, change) => {
  it('keeps the data that it had read, and rejects the rest', () => {
    const path = scratch.write(`${name}.bsp`, kernelAt(1));
    const kernels = load([path]);
    expect(kernels.state(onDay(0)).position).toEqual([1, 0, 0]);
    change(path);
    expect(errorFrom(() => kernels.state(onDay(500)))).toMatchObject({ code: 'file-changed', details: { path } });
    expect(kernels.state(onDay(0)).position).toEqual([1, 0, 0]);
  });

  it('is rejected too if its handle had been given up in the meantime', () => {
    const path = scratch.write(`${name}-idle.bsp`, kernelAt(1));
    const kernels = load([path, ...Array(100).fill(scratch.write(`${name}-empty.bsp`, handmade('SPK', [])))]);
    change(path);
    expect(errorFrom(() => kernels.state(onDay(500))).code).toBe('file-changed');
  });

  it('ends a check with one finding', () => {
    const path = scratch.write(`${name}-checked.bsp`, kernelAt(1));
    const set = loadWholeSet([path]);
    change(path);
    expect(runToEnd(fullFindings(set.members[0], set))).toMatchObject([{ code: 'file-changed', path }]);
    set.close();
  });
});

describe('a loaded file can be replaced, on Windows too,', () => {
  it('by our own subset', () => {
    const [source, out] = [scratch.write('source.bsp', kernelAt(2)), scratch.write('out.bsp', kernelAt(1))];
    load([out]).state(onDay(0));
    subsetKernel(source, out, { start: START, stop: START + DAY });
    expect(load([out]).state(onDay(0)).position).toEqual([2, 0, 0]);
  });

  it('by anyone, once it is idle', async () => {
    const [next, path] = [scratch.write('next.bsp', kernelAt(2)), scratch.write('idle.bsp', kernelAt(1))];
    const kernels = load([path]);
    const isRenamed = () =>
      rename(next, path).then(
        () => true,
        () => false,
      );
    await until(isRenamed, 'the rename');
    expect(errorFrom(() => kernels.state(onDay(500))).code).toBe('file-changed');
  });
});

describe.skipIf(isWindows || !existsSync('/proc/self/fd'))('file handles', () => {
  const handles = (): number => readdirSync('/proc/self/fd').length;

  it('stay few however many kernels are loaded, and close() releases them', () => {
    const before = handles();
    const kernels = loadKernels(Array(5000).fill(scratch.write('held.bsp', kernelAt(1))));
    expect(handles()).toBeGreaterThan(before);
    expect(handles()).toBeLessThan(before + 64);
    kernels.close();
    expect(handles()).toBe(before);
    expect(errorFrom(() => kernels.state(onDay(0))).message).toContain('closed');
  });

  it('are released when idle, and taken again to read', async () => {
    const path = scratch.write('rested.bsp', kernelAt(1));
    const kernels = load([path]);
    const isHeld = () =>
      readdirSync('/proc/self/fd').some((fd) => quietly(() => readlinkSync(`/proc/self/fd/${fd}`)) === path);
    expect(isHeld()).toBe(true);
    await until(() => !isHeld(), 'the release');
    expect(kernels.state(onDay(500)).position).toEqual([1, 0, 0]);
  });

  it('are released by a check, an inspection and a load that fails', () => {
    const [good, bad] = [scratch.write('good.bsp', kernelAt(1)), scratch.write('bad.bsp', 'not a kernel')];
    const before = handles();
    [good, bad].forEach((path) => checkKernel(path));
    inspectKernel(good);
    errorFrom(() => inspectKernel(bad));
    errorFrom(() => loadKernels([good, bad]));
    expect(handles()).toBe(before);
  });
});

describe('a path that is no regular file', () => {
  function expectRejected(path: string, what: string): void {
    const refusal = { code: 'not-a-kernel', message: expect.stringContaining(what) };
    expect(errorFrom(() => inspectKernel(path))).toMatchObject(refusal);
    expect(errorFrom(() => loadKernels([path]))).toMatchObject(refusal);
    expect(checkKernel(path)).toMatchObject([refusal]);
  }

  it('is rejected if it is a folder', () => expectRejected(scratch.path, 'a folder'));

  it.skipIf(isWindows)('is rejected, without waiting, if it is a pipe', () => {
    execFileSync('mkfifo', [scratch.file('pipe.bsp')]);
    expectRejected(scratch.file('pipe.bsp'), 'a pipe');
  });
});
