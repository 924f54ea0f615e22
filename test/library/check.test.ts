import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { memorySource } from '../../src/core/containers/byte-source';
import { runToEnd } from '../../src/core/base/job';
import { checksums } from '../../src/platform/node/checksums';
import { checkKernel } from '../../src/library/index';
import { bigEndian, fixture, fixtureBytes, patched, SAMPLE, scratchFolder, summaryOffsets } from '../support/kernels';

const scratch = scratchFolder();
const sound = fixtureBytes('sound.bsp');
const data = (text: string): string => `KPL/PCK\n\\begindata\n${text}`;

describe('checkKernel', () => {
  it.each(readdirSync(fixture('')).filter((name) => /\.(?!json)/.test(name)))('finds no error in %s', (name) => {
    expect(checkKernel(fixture(name)).filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  it.each([SAMPLE, ...['pointing.bc', 'constants.tpc', 'frames.tf', 'leapseconds.tls'].map(fixture)])(
    'finds nothing at all in %s',
    (path) => expect(checkKernel(path)).toEqual([]),
  );

  it('finds the jump, the gap and the masked segment of seams.bsp, in either byte order', () => {
    for (const path of [fixture('seams.bsp'), scratch.write('big.bsp', bigEndian(fixtureBytes('seams.bsp')))]) {
      const found = checkKernel(path).map(({ code, body }) => `${code} ${body}`);
      expect(found.sort()).toEqual(['discontinuity -1', 'gap -2', 'masked -3']);
    }
  });

  it.each([
    ['not-a-kernel', 'error', ''],
    ['lfs-pointer', 'error', 'version https://git-lfs.github.com/spec/v1\n'],
    ['truncated', 'error', sound.subarray(0, 1074)],
    ['ftp-damage', 'error', Buffer.from(sound.toString('latin1').replaceAll('\n', '\r\n'), 'latin1')],
    ['unsupported', 'info', 'DAS/EK  '.padEnd(3000, '\0')],
    ['unsupported', 'info', 'NAIF/DAS'.padEnd(3000, '\0')],
    // CSPICE's furnsh answers these with UNKNOWNKERNELTYPE.
    ['unsupported', 'error', 'DAS/JSK '.padEnd(3000, '\0')],
    ['unsupported', 'error', 'DAS/'.padEnd(3000, '\0')],
    ['text-kernel', 'warning', data('A = 1\n')],
  ])('answers with %s (%s), and does not throw', (code, severity, content) => {
    const path = scratch.write('odd.bsp', content);
    expect(checkKernel(path)).toMatchObject([{ code, severity, path }]);
  });

  it('answers for a path with no file', () => {
    expect(checkKernel(scratch.file('absent.bsp'))).toMatchObject([{ code: 'missing-file', severity: 'error' }]);
  });

  it.each([
    ['bad syntax', 'bad-text-kernel', 4, data('A = 1\nB = 1.2.3\n')],
    ['a name with no code', 'bad-text-kernel', 3, data("NAIF_BODY_NAME = 'PROBE'\n")],
    ['a line that CSPICE cuts', 'text-portability', 3, data(`A = ( ${'1 '.repeat(80)}\n)\n`)],
    ['a string that CSPICE cuts', 'text-portability', 4, data(`A = ( 'a'\n'${'x'.repeat(81)}' )\n`)],
    ['a last line that CSPICE drops', 'text-portability', 4, data('A = 1\nB = 2')],
    ['a string with no closing quote', 'open-quote', 4, data("A = 1\nB = 'NONE\n")],
    ['an exponent with no digits', 'empty-exponent', 4, data('A = 1\nB = 0.5D\n')],
    ['a number cut off in its exponent', 'bad-text-kernel', 4, data('A = ( 1\n0.5D-')],
    ['a stray last line', 'ignored-text', 4, data('A = 1\n/begintext')],
    ['a quoted clock ID', 'text-portability', 3, data("CK_-37000_SCLK = '-37'\n")],
    ['a frame that its name does not reach', 'frame-name', 4, data("FRAME_Site = 1400\nFRAME_1400_NAME = 'Site'\n")],
    ['two frames of one name', 'frame-name', 5, data("FRAME_A = 1400\nFRAME_1400_NAME = 'A'\nFRAME_1401_NAME = 'A'\n")],
    ['an old table of leap seconds', 'old-leap-seconds', 3, data('DELTET/DELTA_AT = ( 36, @2015-JUL-1 )\n')],
    ['a no-break space', 'text-portability', 4, data("A = 'in\u00a0text'\nB =\u00a01\n")],
    ['a byte-order mark that hides a marker', 'text-portability', 1, '\ufeff\\begindata\nA = 1\n'],
    ['UTF-16', 'text-portability', 1, Buffer.from(`\ufeff${data('A = 1\n')}`, 'utf16le')],
  ])('gives the line of %s in a text kernel', (_what, code, line, content) => {
    expect(checkKernel(scratch.write('odd.tpc', content))).toContainEqual(expect.objectContaining({ code, line }));
  });

  it('warns of a text kernel that sets nothing', () => {
    const path = scratch.write('prose.tpc', 'KPL/PCK\n\\begindata A = 1\n');
    expect(checkKernel(path)).toMatchObject([{ code: 'no-variables' }]);
  });

  it('checks the files of a meta-kernel, under the names that it gives', () => {
    const damaged = scratch.write('listed.bsp', patched(sound, summaryOffsets(sound)[0] + 28, 'int', 901));
    scratch.write('seams.bsp', fixtureBytes('seams.bsp'));
    const listed = "KERNELS_TO_LOAD = ( 'listed.bsp'\n'absent.bsp'\n'seams.bsp'\n'seams.bsp' )\n";
    const path = scratch.write('set.tm', data(`${listed}NAIF_BODY_NAME = 'PROBE'\nNAIF_BODY_CODE = -2\n`));
    const findings = checkKernel(path);
    expect(findings.slice(0, 2)).toMatchObject([
      { code: 'unsupported', path: damaged, segment: 0 },
      { code: 'missing-file', path, line: 4 },
    ]);
    expect(findings.find(({ code }) => code === 'gap')?.message).toContain('PROBE (-2)');
    expect(findings.find(({ code }) => code === 'listed-twice')).toMatchObject({ path, line: 6 });
  });
});

describe('checksums', () => {
  it('gives the published digests of "abc"', () => {
    expect(runToEnd(checksums(memorySource('abc', Buffer.from('abc'))))).toEqual({
      md5: '900150983cd24fb0d6963f7d28e17f72',
      sha256: 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
    });
  });

  it('covers a file of several steps', () => {
    const bytes = Buffer.alloc(1_300_001, 'kernel!');
    expect(runToEnd(checksums(memorySource('long', bytes))).md5).toBe(createHash('md5').update(bytes).digest('hex'));
  });
});
