import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { KernelError } from '../../src/core/base/errors';
import { type Job, runInSlices, runToEnd } from '../../src/core/base/job';
import { writeSafely } from '../../src/platform/node/safe-write';
import type { Write } from '../../src/platform/platform';
import { scratchFolder } from '../support/kernels';

const SPIED = ['writeSync', 'fsync', 'fsyncSync', 'renameSync', 'accessSync'] as const;
for (const call of SPIED) vi.spyOn(fs, call);
syncBuiltinESMExports();

const scratch = scratchFolder();
let folder: string;
let out: string;
beforeEach(() => {
  vi.resetAllMocks();
  folder = fs.mkdtempSync(scratch.file('case-'));
  out = join(folder, 'out.bsp');
  fs.writeFileSync(out, 'old');
});

function* content(write: Write): Job<void> {
  write('né');
  yield 0.5;
  write(Uint8Array.of(119));
}
const failWith = (code: string) => () => {
  throw Object.assign(new Error(code), { code });
};
const refusal = (code: string, text: string) =>
  expect.objectContaining({ code, message: expect.stringContaining(text) });
function expectUntouched(): void {
  expect(fs.readdirSync(folder)).toEqual(['out.bsp']);
  expect(fs.readFileSync(out, 'utf8')).toBe('old');
}

test('replaces a file only at the end, from one that does not look like a kernel', () => {
  const job = writeSafely(out, content, ['untitled:nothing', join(folder, 'absent.bsp')]);
  job.next();
  expect(fs.readFileSync(out, 'utf8')).toBe('old');
  expect(fs.readdirSync(folder).sort()).toEqual([expect.stringMatching(/^\.spice-\w+\.partial$/), 'out.bsp']);
  runToEnd(job);
  expect(fs.readdirSync(folder)).toEqual(['out.bsp']);
  expect(fs.readFileSync(out, 'utf8')).toBe('néw');
  expect(fs.fsyncSync).toHaveBeenCalledOnce();
});

test('keeps small and large writes in order', () => {
  const parts = [10, 200_000, 100_000, 900_000, 3].map((length, i) => Buffer.alloc(length, i));
  function* many(write: Write): Job<void> {
    for (const part of parts) yield void write(part);
  }
  runToEnd(writeSafely(out, many, []));
  expect(fs.readFileSync(out).equals(Buffer.concat(parts))).toBe(true);
});

test('waits for the disk without blocking, when it runs in slices', async () => {
  function* waiting(write: Write): Job<void> {
    yield Promise.resolve();
    yield* content(write);
  }
  await runInSlices(writeSafely(out, waiting, []));
  expect(fs.readFileSync(out, 'utf8')).toBe('néw');
  expect(fs.fsync).toHaveBeenCalledOnce();
  expect(fs.fsyncSync).not.toHaveBeenCalled();
});

describe('leaves nothing behind and spoils nothing after', () => {
  test.each([
    ['writeSync', 'ENOSPC', 'disk is full'],
    ['fsyncSync', 'EIO', 'EIO'],
    ['renameSync', 'EIO', 'EIO'],
    ['accessSync', 'EACCES', 'permissions'],
  ] as const)('%s fails with %s', (call, code, text) => {
    vi.mocked(fs[call]).mockImplementationOnce(failWith(code));
    expect(() => runToEnd(writeSafely(out, content, []))).toThrow(refusal('write-failed', text));
    expectUntouched();
  });

  test('an error of the content', () => {
    function* rejected(write: Write): Job<void> {
      yield* content(write);
      throw new KernelError('corrupt', 'Damaged.');
    }
    expect(() => runToEnd(writeSafely(out, rejected, []))).toThrow(refusal('corrupt', 'Damaged.'));
    expectUntouched();
  });

  test('a cancel', async () => {
    const isCancelled = () => fs.readdirSync(folder).length > 1;
    await expect(runInSlices(writeSafely(out, content, []), { isCancelled })).rejects.toMatchObject({
      code: 'cancelled',
    });
    expectUntouched();
  });
});

describe('on Windows, a rename that another program blocks', () => {
  const { platform } = process;
  beforeEach(() => {
    Object.defineProperty(process, 'platform', { value: 'win32' });
    return () => void Object.defineProperty(process, 'platform', { value: platform });
  });

  test.each([runToEnd, runInSlices])('is tried again by %o', async (run) => {
    for (const code of ['EPERM', 'EBUSY', 'EACCES']) vi.mocked(fs.renameSync).mockImplementationOnce(failWith(code));
    await run(writeSafely(out, content, []));
    expect(fs.readdirSync(folder)).toEqual(['out.bsp']);
    expect(fs.readFileSync(out, 'utf8')).toBe('néw');
  });

  test('is given up in the end', () => {
    vi.mocked(fs.renameSync).mockImplementation(failWith('EPERM'));
    expect(() => runToEnd(writeSafely(out, content, []))).toThrow(refusal('write-failed', 'has it open'));
    expectUntouched();
  });
});

test('rejects a protected file, a folder, a missing folder and no path', () => {
  const write = (path: string) => () => runToEnd(writeSafely(path, content, [out]));
  expect(write(out)).toThrow(refusal('bad-argument', 'never written over'));
  expect(write(folder)).toThrow(refusal('bad-argument', 'is a folder'));
  expect(write(join(folder, 'absent', 'new.bsp'))).toThrow(refusal('write-failed', 'folder does not exist'));
  expect(write('')).toThrow(refusal('bad-argument', 'path'));
  expectUntouched();
});

describe.skipIf(process.platform === 'win32')('links', () => {
  test.each(['symlinkSync', 'linkSync'] as const)(
    'a protected file is known through %s, on either side',
    (makeLink) => {
      const link = join(folder, 'link.bsp');
      fs[makeLink](out, link);
      expect(() => runToEnd(writeSafely(link, content, [out]))).toThrow('another name for');
      expect(() => runToEnd(writeSafely(out, content, [link]))).toThrow('another name for');
      fs.unlinkSync(link);
      expectUntouched();
    },
  );

  test('a link to the folder hides nothing', () => {
    fs.symlinkSync(folder, `${folder}-link`);
    expect(() => runToEnd(writeSafely(join(`${folder}-link`, 'out.bsp'), content, [out]))).toThrow('another name for');
    expectUntouched();
  });

  test('a link to another file survives, and so do the permissions of that file', () => {
    const link = join(folder, 'link.bsp');
    fs.symlinkSync(out, link);
    fs.chmodSync(out, 0o600);
    runToEnd(writeSafely(link, content, []));
    expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
    expect(fs.readFileSync(out, 'utf8')).toBe('néw');
    expect(fs.statSync(out).mode & 0o777).toBe(0o600);
  });

  test('a link to nothing is rejected', () => {
    const link = join(folder, 'link.bsp');
    fs.symlinkSync(join(folder, 'absent'), link);
    expect(() => runToEnd(writeSafely(link, content, []))).toThrow('does not exist');
  });
});
