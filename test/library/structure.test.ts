import { describe, expect, it } from 'vitest';
import { inspectKernel } from '../../src/library/index';
import { answer, answers, type StructureCase } from '../support/answers';
import { expectStates } from '../support/expectations';
import { bigEndian, fixture, fixtureBytes, legacy, scratchFolder, wordOffset } from '../support/kernels';

const scratch = scratchFolder();
const withoutTrailingBlanks = (text: string) => text.replace(/ +$/gm, '').trimEnd();
const withoutPadding = (bytes: Buffer, { header }: StructureCase['info']) =>
  bytes.subarray(0, wordOffset(header.firstFreeAddress));

function expectInfo(path: string, { comments, ...expected }: StructureCase['info'], header = {}) {
  const info = inspectKernel(path);
  expect(info).toMatchObject({ ...expected, header: { ...expected.header, ...header } });
  expect(withoutTrailingBlanks(info.comments)).toBe(withoutTrailingBlanks(comments));
}

describe.each(answers('structure'))('$name', ({ name, info }) => {
  it('has the header, comments and segments that CSPICE reads', () => expectInfo(fixture(name), info));

  it('reads the same in big-endian order', () => {
    expectInfo(scratch.write('big-endian', bigEndian(fixtureBytes(name))), info, { byteOrder: 'big' });
  });
});

describe.each(['many.bsp', 'spin.bpc', 'pointing.bc'])('%s as an old NAIF/DAF file', (name) => {
  const { info } = answer('structure', name);

  it('tells its kind from its summaries', () => {
    expectInfo(scratch.write('legacy', legacy(fixtureBytes(name))), info, { idWord: 'NAIF/DAF' });
  });

  it('tells its byte order with no format word', () => {
    const path = scratch.write('legacy', legacy(bigEndian(fixtureBytes(name))));
    expectInfo(path, info, { idWord: 'NAIF/DAF', byteOrder: 'big' });
  });
});

describe('a file whose last record is short', () => {
  const { info } = answer('structure', 'sound.bsp');
  const path = scratch.write('short.bsp', withoutPadding(fixtureBytes('sound.bsp'), info));

  it('lists every segment', () => expectInfo(path, info));
  it('evaluates its last segment', () => expectStates(answer('sound', 'body -3'), [path]));
});

it('evaluates an old big-endian file', () => {
  const path = scratch.write('old.bsp', legacy(bigEndian(fixtureBytes('sound.bsp'))));
  expectStates(answer('sound', 'body -2'), [path]);
});
