import { describe, expect, it } from 'vitest';
import { fullFindings, quickFindings } from '../../../../src/core/tools/health/check';
import type { Finding } from '../../../../src/core/tools/health/finding';
import { memorySource } from '../../../../src/core/containers/byte-source';
import { PageCache } from '../../../../src/core/containers/daf/words';
import { type KernelFiles, type Member, readMembers } from '../../../../src/core/set/members';
import { runToEnd } from '../../../../src/core/base/job';
import { KernelSet } from '../../../../src/core/set/kernel-set';
import { answer } from '../../../support/answers';
import { DAY, fixtureBytes, legacy, patched, START, summaryOffsets, wordOffset } from '../../../support/kernels';
import { handmade, type HandmadeSegment, lines } from './handmade';

const set = runToEnd(KernelSet.of([]));

function memberOf(bytes: Uint8Array): Member {
  const files: KernelFiles = {
    *open(path) {
      yield;
      return memorySource(path, bytes);
    },
    candidates: () => [],
  };
  return runToEnd(readMembers(['test.bsp'], files, { cache: new PageCache() }))[0];
}

const quick = (bytes: Uint8Array): Finding[] => runToEnd(quickFindings(memberOf(bytes), set));
const full = (bytes: Uint8Array): Finding[] => runToEnd(fullFindings(memberOf(bytes), set));
const spk = (...segments: HandmadeSegment[]): Buffer => handmade('SPK', segments);
const pck = (...segments: HandmadeSegment[]): Buffer => handmade('PCK', segments);
const saying = (text: string): unknown => expect.stringContaining(text);
const errorsOf = (findings: Finding[]): Finding[] => findings.filter(({ severity }) => severity === 'error');
const day = (index: number, value = 0): HandmadeSegment => lines([[value]], START + index * DAY);

const sound = fixtureBytes('sound.bsp');
const [summary, secondSummary] = summaryOffsets(sound);
const [first, second, third] = answer('structure', 'sound.bsp').info.segments;

describe('the quick check', () => {
  it('finds nothing in a sound file', () => expect(quick(sound)).toEqual([]));

  it.each([
    ['a negative address', 'corrupt', patched(sound, summary + 32, 'int', -5)],
    ['a start after the stop', 'corrupt', patched(sound, summary, 'double', START + 3 * DAY)],
    ['a target that is its own centre', 'corrupt', patched(sound, summary + 20, 'int', -1)],
    ['frame 0', 'corrupt', patched(sound, summary + 24, 'int', 0)],
    ['an unknown type', 'unsupported', patched(sound, summary + 28, 'int', 901)],
    ['an absurd record count', 'corrupt', patched(sound, wordOffset(first.end), 'double', 1e15)],
  ])('gives one error, with its segment, for %s', (_what, code, bytes) => {
    expect(quick(bytes)).toMatchObject([{ code, severity: 'error', segment: 0, body: -1, count: 1 }]);
  });

  it('gives one finding for a cut, however many segments it takes', () => {
    const findings = quick(sound.subarray(0, wordOffset(second.begin + 5)));
    expect(findings).toMatchObject([{ code: 'truncated', segment: 1, count: 2, message: saying('28,672 expected') }]);
  });

  it('finds segments that overlap each other, or the list of segments', () => {
    expect(quick(patched(sound, secondSummary + 32, 'int', first.end))).toContainEqual(
      expect.objectContaining({ severity: 'error', offset: wordOffset(first.end), message: saying('with segment 1') }),
    );
    expect(quick(patched(sound, summary + 32, 'int', 300))).toContainEqual(
      expect.objectContaining({ severity: 'error', segment: 0, message: saying('with the list of segments') }),
    );
  });

  it('only warns of two summaries of one array', () => {
    const segment = day(0);
    expect(quick(spk(segment, { ...segment, body: 401 }))).toMatchObject([
      { code: 'shared-data', severity: 'warning' },
    ]);
  });

  it('finds the data of a lost summary', () => {
    const findings = quick(patched(sound, summary - 8, 'double', 2));
    expect(findings).toMatchObject([{ code: 'unlisted-data', severity: 'warning', offset: wordOffset(third.begin) }]);
  });

  it('measures coverage that the records do not hold', () => {
    expect(quick(spk({ ...day(0), stop: START + 31 * DAY }))).toMatchObject([
      { code: 'coverage-overclaim', et: START + DAY, message: saying('30 d earlier') },
    ]);
  });

  it('points to the bad byte of a name, and does not repeat it', () => {
    const findings = quick(spk({ ...day(0), name: 'ab\x1b[2J' }));
    expect(findings).toMatchObject([{ code: 'bad-name', offset: 2048 + 2, message: saying('"ab\ufffd[2J"') }]);
  });

  it('accepts a name of 40 characters, and finds one that runs on', () => {
    expect(quick(spk({ ...day(0), name: 'X'.repeat(40) }))).toEqual([]);
    expect(quick(spk({ ...day(0), name: 'X'.repeat(45) }))).toMatchObject([{ code: 'bad-name' }]);
  });

  it('shows the longest of the gaps of a body, with their count', () => {
    expect(quick(spk(day(0), day(2), day(6), day(8)))).toMatchObject([
      { code: 'gap', severity: 'warning', body: 499, count: 3, et: START + 3 * DAY, message: saying('for 3 d') },
    ]);
  });

  it('finds a segment that several later ones mask, but not one that they leave a part of', () => {
    const [masked, visible] = [lines([[0], [0]]), lines([[0], [0], [0]])];
    expect(quick(spk(masked, day(0), day(1)))).toMatchObject([{ code: 'masked', segment: 0 }]);
    expect(quick(spk(visible, day(0), day(1)))).toEqual([]);
  });

  it.each([
    ['short-record', 'warning', sound.subarray(0, wordOffset(third.end + 1))],
    ['free-address', 'info', patched(sound, 84, 'int', third.begin)],
    ['old-format', 'info', legacy(sound)],
    ['no-segments', 'warning', fixtureBytes('no-segments.bsp')],
    ['unlisted-data', 'info', Buffer.concat([sound, Buffer.alloc(20_480, 1)])],
  ])('reports %s as %s', (code, severity, bytes) => expect(quick(bytes)).toMatchObject([{ code, severity }]));

  it('notes comments with no end mark, or no line end before it', () => {
    const bytes = fixtureBytes('type-17.bsp');
    const mark = bytes.indexOf(0x04, 1024);
    expect(quick(patched(bytes, mark, 'text', '\0'))).toMatchObject([{ code: 'comment-end', severity: 'info' }]);
    expect(quick(patched(bytes, mark - 1, 'text', '.'))).toMatchObject([{ code: 'comment-end', offset: mark }]);
  });
});

describe('the full check', () => {
  it('names a word that is not finite', () => {
    // A record has 38 words: midpoint, radius and three series of 12.
    const offset = wordOffset(first.begin + 12 * 38 + 2 + 12 + 4);
    expect(errorsOf(full(patched(sound, offset, 'double', NaN)))).toMatchObject([
      { offset, segment: 0, et: START + (12.5 * DAY) / 12, message: saying('NaN in record 13, y coefficient 4') },
    ]);
  });

  it('only warns of one that no formula reads', () => {
    const bytes = fixtureBytes('type-01.bsp');
    // The fixture's orders are below 15, so the last difference of x is unused.
    const offset = wordOffset(bytes.readInt32LE(summaryOffsets(bytes)[0] + 32) + 22 + 14);
    const findings = full(patched(bytes, offset, 'double', NaN)).filter(({ code }) => code === 'corrupt');
    expect(findings).toMatchObject([{ severity: 'warning', offset }]);
  });

  it('finds an epoch out of order', () => {
    const offset = wordOffset(second.begin + 6 * 60 + 10);
    expect(errorsOf(full(patched(sound, offset, 'double', START - DAY)))).toMatchObject([{ segment: 1, offset }]);
  });

  it('finds a directory entry that differs from its epoch', () => {
    const bytes = fixtureBytes('type-13.bsp');
    const offset = wordOffset(bytes.readInt32LE(summaryOffsets(bytes)[3] + 36) - 2);
    expect(errorsOf(full(patched(bytes, offset, 'double', START)))).toMatchObject([
      { segment: 3, offset, message: saying('directory entry 2') },
    ]);
  });

  it('finds a record that does not reach its interval', () => {
    const offset = wordOffset(first.begin + 5 * 38);
    expect(errorsOf(full(patched(sound, offset, 'double', 0)))).toMatchObject([{ code: 'corrupt', offset }]);
  });

  it('gives the size and the epoch of the largest jump between records', () => {
    expect(full(spk(lines([[0], [3], [3], [253]])))).toMatchObject([
      { code: 'discontinuity', severity: 'warning', count: 2, et: START + 3 * DAY, message: saying('by 250 km') },
    ]);
  });

  it('ignores a jump under a metre, and notes one under a kilometre', () => {
    expect(full(spk(lines([[0], [0.0009]])))).toEqual([]);
    expect(full(spk(lines([[0], [0.02]])))).toMatchObject([{ severity: 'info', message: saying('by 20 m ') }]);
  });

  it('ignores a jump in records that the coverage leaves out', () => {
    expect(full(spk({ ...lines([[50], [0], [0]]), start: START + 1.5 * DAY }))).toEqual([]);
  });

  it('notes a manoeuvre, where only the velocity jumps', () => {
    expect(full(spk(lines([[0], [(0.002 * DAY) / 2, 0.002]])))).toMatchObject([
      { severity: 'info', message: saying('The velocity of MARS (499) jumps by 2 m/s') },
    ]);
  });

  it('measures a jump between segments only where centre and frame agree', () => {
    expect(full(spk(day(0), day(1, 7)))).toMatchObject([{ segment: 1, et: START + DAY, message: saying('by 7 km') }]);
    expect(full(spk(day(0), { ...day(1, 7), center: 10 }))).toEqual([]);
    expect(full(spk(day(0), { ...day(1, 7), frame: 17 }))).toEqual([]);
  });

  it('measures both ends of a segment that interrupts another', () => {
    expect(full(spk(lines([[0], [0], [0]]), day(1, 7)))).toMatchObject([{ code: 'discontinuity', count: 2 }]);
  });

  it('takes whole turns of a PCK for no jump', () => {
    expect(full(pck(lines([[1], [1 + 2 * Math.PI]]), day(2, 1 - 4 * Math.PI)))).toEqual([]);
    expect(full(pck(lines([[1], [1 + 2.5 * Math.PI]])))).toMatchObject([{ message: saying('jumps by 90°') }]);
  });

  it('measures a time ephemeris in seconds', () => {
    const segment = { ...lines([[0], [0.002]]), body: 1_000_000_001, center: 1_000_000_000 };
    expect(full(spk(segment))).toMatchObject([{ severity: 'warning', message: saying('jumps by 0.002 s') }]);
  });

  it('keeps the worst of many groups, counts them all, and puts errors first', () => {
    const jumping = Array.from({ length: 300 }, (_, i) => ({ ...lines([[0], [2 + ((i * 7) % 300)]]), body: -1 - i }));
    const findings = full(spk(...jumping, { ...day(0), center: 499 }));
    expect(findings[0].severity).toBe('error');
    expect(findings.length).toBeLessThan(15);
    expect(findings.reduce((sum, { count }) => sum + count, 0)).toBe(301);
    expect(findings).toContainEqual(expect.objectContaining({ count: 1, message: saying('by 301 km') }));
    expect(JSON.parse(JSON.stringify(findings))).toStrictEqual(findings);
  });

  it.each(['many.bsp', 'type-19.bsp', 'spin.bpc'])('reports rising progress through %s', (name) => {
    const fractions = [...fullFindings(memberOf(fixtureBytes(name)), set)].filter((step) => typeof step === 'number');
    expect(fractions.length).toBeGreaterThan(20);
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  });
});
