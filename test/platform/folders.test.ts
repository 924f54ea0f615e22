import * as fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { runToEnd } from '../../src/core/base/job';
import { DISK } from '../../src/platform/node/disk';
import { writeFolderSafely } from '../../src/platform/node/safe-folder';
import { scratchFolder } from '../support/kernels';

vi.mock('node:fs', { spy: true });
afterEach(() => {
  vi.resetAllMocks();
  vi.unstubAllGlobals();
});
const scratch = scratchFolder();
const failing = (code: string) => () => {
  throw Object.assign(new Error(code), { code, syscall: 'any' });
};

test("a folder that is only listed as a link, as OneDrive's are, is a plain folder", () => {
  fs.mkdirSync(scratch.file('synced'));
  const listed = [{ name: 'synced', isSymbolicLink: () => true, isFile: () => false, isDirectory: () => false }];
  vi.mocked(fs.opendirSync).mockReturnValueOnce({ readSync: () => listed.pop(), closeSync() {} } as never);
  expect(runToEnd(DISK.list(scratch.path))).toMatchObject([{ name: 'synced', kind: 'folder', isLink: false }]);
});

test('a network host that VS Code blocks is blamed on its setting', () => {
  for (const call of [fs.opendirSync, fs.statSync, fs.lstatSync])
    vi.mocked(call).mockImplementation(failing('ERR_UNC_HOST_NOT_ALLOWED'));
  for (const job of [DISK.list(scratch.path), DISK.open(scratch.file('a')), writeFolderSafely(scratch.file('b'), [])])
    expect(() => runToEnd<unknown>(job)).toThrow('security.allowedUNCHosts');
});

test('on Windows a new folder is renamed once a scanner lets go of it', () => {
  vi.stubGlobal('process', Object.create(process, { platform: { value: 'win32' } }));
  vi.mocked(fs.renameSync).mockImplementationOnce(failing('EPERM')).mockImplementationOnce(failing('EBUSY'));
  runToEnd(writeFolderSafely(scratch.file('scanned'), []));
  expect(fs.readdirSync(scratch.file('scanned'))).toEqual([]);
  expect(fs.renameSync).toHaveBeenCalledTimes(3);
});
