import { expect, test } from 'vitest';
import { run } from '../support/command';
import { fixture, SAMPLE, scratchFolder } from '../support/kernels';

const scratch = scratchFolder();
const POINTER = scratch.write(
  'pointer.bsp',
  `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 32726016\n`,
);
// The test vectors of RFC 1321 and FIPS 180-2.
const ABC = scratch.write('abc', 'abc');
const MD5 = '900150983cd24fb0d6963f7d28e17f72';
const SHA256 = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';

test('a warning does not fail', async () => {
  const { status, stdout } = await run('check', SAMPLE, fixture('seams.bsp'));
  expect(status).toBe(0);
  expect(stdout).toMatch(/de421-sample\.bsp: no findings\n.*seams\.bsp: .*\n {2}warning +gap /s);
});

test('an error fails, and the later files are still checked', async () => {
  const { status, stdout } = await run('check', POINTER, scratch.file('absent.bsp'), SAMPLE, '--json', '--checksums');
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject([
    { findings: [{ code: 'lfs-pointer', severity: 'error' }] },
    { findings: [{ code: 'missing-file', severity: 'error' }] },
    { path: SAMPLE, findings: [] },
  ]);
});

test('gives checksums, and compares one in any case', async () => {
  const [report] = JSON.parse((await run('check', ABC, '--expect', SHA256.toUpperCase(), '--json')).stdout);
  expect(report).toMatchObject({ md5: MD5, sha256: SHA256, findings: [{ code: 'not-a-kernel' }] });
  expect((await run('check', ABC, '--expect', MD5)).stdout).toContain(`${MD5} (as expected)`);
});

test('a sound file with another checksum fails', async () => {
  const outcome = await run('check', SAMPLE, '--expect', MD5);
  expect(outcome).toMatchObject({ status: 1, stdout: expect.stringContaining('checksum-mismatch') });
});
