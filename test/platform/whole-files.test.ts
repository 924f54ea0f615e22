import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { runInSlices } from '../../src/core/base/job';
import { LIMITS } from '../../src/core/base/limits';
import { memorySource } from '../../src/core/containers/byte-source';
import { checksums } from '../../src/platform/web/checksums';
import { type FileStore, wholeFiles } from '../../src/platform/web/whole-files';

function storeOf(contents: Record<string, Uint8Array>, overrides: Partial<FileStore> = {}): FileStore {
  const read = async (path: string) => contents[path] ?? Promise.reject('not found');
  return {
    read,
    stat: async (path) => ({ isFile: true, size: (await read(path)).length }),
    write: async (path, bytes) => void (contents[path] = bytes),
    list: async () =>
      Object.keys(contents).map((path) => ({ name: posix.basename(path), kind: 'file', isLink: false })),
    resolve: posix.join,
    isMissing: (error) => error === 'not found',
    ...overrides,
  };
}

it('reads back, and lists, what was written from one buffer used twice', async () => {
  const files = wholeFiles(storeOf({}));
  const buffer = new Uint8Array(2);
  const writing = files.writeFile(
    'mem:/k/a',
    function* (write) {
      write(buffer.fill(1));
      yield;
      write(buffer.fill(2));
      write('é');
    },
    [],
  );
  await runInSlices(writing);
  const source = await runInSlices(files.open('mem:/k/a'));
  expect([...source.read(0, 99)]).toEqual([1, 1, 2, 2, 0xc3, 0xa9]);
  expect(await runInSlices(files.list('mem:/k'))).toEqual([
    { name: 'a', path: 'mem:/k/a', kind: 'file', isLink: false },
  ]);
});

it('rejects a file over the limit before reading it', async () => {
  const stat = async () => ({ isFile: true, size: LIMITS.inMemoryKernelBytes + 1 });
  // The store is empty, so a read would be rejected as a missing file.
  const files = wholeFiles(storeOf({}, { stat }));
  await expect(runInSlices(files.open('mem:/big.bsp'))).rejects.toMatchObject({ code: 'over-limit' });
  await expect(runInSlices(wholeFiles(storeOf({})).open('mem:/big.bsp'))).rejects.toMatchObject({
    code: 'missing-file',
  });
});

it('never writes over a kernel that is being read', async () => {
  const contents = { 'mem:/a.bsp': Uint8Array.of(7) };
  const writing = wholeFiles(storeOf(contents)).writeFile('mem:/a.bsp', function* () {}, ['mem:/a.bsp']);
  await expect(runInSlices(writing)).rejects.toMatchObject({ code: 'write-failed' });
  expect([...contents['mem:/a.bsp']]).toEqual([7]);
});

it.each([0, 1_300_001])("gives OpenSSL's checksums of %i bytes", async (length) => {
  const bytes = Uint8Array.from({ length }, (_, i) => i % 251);
  const [md5, sha256] = ['md5', 'sha256'].map((name) => createHash(name).update(bytes).digest('hex'));
  expect(await runInSlices(checksums(memorySource('mem:/a', bytes)))).toEqual({ md5, sha256 });
});
