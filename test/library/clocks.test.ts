import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runToEnd } from '../../src/core/base/job';
import { clockReadingsAt, notesOnClocks } from '../../src/core/set/clock-epochs';
import { KernelSet } from '../../src/core/set/kernel-set';
import { DISK } from '../../src/platform/node/disk';
import { answers } from '../support/answers';
import { load, errorFrom } from '../support/expectations';
import { DAY, fixture, scratchFolder, START } from '../support/kernels';

const scratch = scratchFolder();
const CLOCKS = fixture('clocks.tsc');
const withLines = (lines: string) => [CLOCKS, scratch.write('more.tsc', `\\begindata\n${lines}\n`)];

describe.each(answers('clocks'))('$name', ({ clock, formatted, parsed }) => {
  test('writes the readings that CSPICE writes', () => {
    const kernels = load([CLOCKS]);
    expect(formatted.map(([et]) => [et, kernels.formatClock(clock, et)])).toEqual(formatted);
  });

  test.each(parsed)('reads "%s" as CSPICE does', (reading, et) => {
    const parse = () => load([CLOCKS]).parseClock(clock, reading);
    if (et === null) expect(errorFrom(parse).code).toBe('bad-epoch');
    else expect(Math.abs(parse() - et)).toBeLessThan(3e-7);
  });
});

test('an epoch outside a clock is rejected with the span that it has', () => {
  const { code, details, message } = errorFrom(() => load([CLOCKS]).formatClock(-61, START - 2 * DAY));
  expect(message).not.toContain('a later clock kernel');
  expect([code, details.coverage?.[0][0]]).toEqual(['bad-epoch', START - DAY]);
});

test('a row that goes back, as published kernels have, spoils no other row', () => {
  const kernels = load(withLines('SCLK01_COEFFICIENTS_61 = ( 0 0 1  25600 100 1  25344 99 1  51200 200 2 )'));
  expect(['1/50', '1/150', '1/250'].map((reading) => kernels.parseClock(-61, reading))).toEqual([50, 150, 300]);
  expect(kernels.formatClock(-61, 300)).toBe('1/0000000250.000');
});

test.each([
  ['SCLK_DATA_TYPE_61 = 2', 'SCLK_DATA_TYPE_61'],
  ['SCLK01_MODULI_61 = 256', 'SCLK01_MODULI_61'],
  ['SCLK01_TIME_SYSTEM_61 = 3', 'SCLK01_TIME_SYSTEM_61'],
  ['SCLK_PARTITION_END_61 += 5', 'SCLK_PARTITION_END_61'],
  ['SCLK01_COEFFICIENTS_61 += 5', 'SCLK01_COEFFICIENTS_61'],
  ['SCLK01_COEFFICIENTS_61 = ( 0 0 0 )', 'SCLK01_COEFFICIENTS_61'],
])('%s is rejected', (line, variable) => {
  const kernels = load(withLines(line));
  expect(errorFrom(() => kernels.formatClock(-61, START))).toMatchObject({
    code: 'bad-text-kernel',
    message: expect.stringContaining(variable),
  });
  expect(kernels.parseClock(-62, '1/5000')).toBeGreaterThan(0);
});

describe('a reading as an epoch', () => {
  const setOf = (...paths: string[]) => runToEnd(KernelSet.load(paths, DISK));
  const all = setOf(CLOCKS, fixture('attitude.tf'));
  const only = setOf(scratch.write('one.tsc', readFileSync(CLOCKS, 'utf8').split('SCLK_DATA_TYPE_62')[0]));
  // The clock of -61 counts TDB seconds from a day before START.
  const [READING, ET] = ['1/86410.128', START + 10.5];

  test.each([
    ['the only clock', only, READING, {}],
    ['the target', all, READING, { target: 'JUNO', observer: 'EARTH' }],
    ["an instrument's spacecraft", all, READING, { target: 'SUN', observer: '-61410' }],
    ['the frame', all, READING, { orientation: 'CK_3_0' }],
    ['a name', all, `sclk Juno ${READING}`, { target: '-62' }],
    ['a name, with no partition', all, 'SCLK JUNO 86410.128', { target: '-62' }],
    ['a name, with blanks between the fields', all, 'sclk: juno 86410 128', {}],
    ["a spacecraft's name as the frame", all, READING, { orientation: 'JUNO' }],
    ['the subjects of a subset', all, READING, { subjects: ['CK_3_0'] }],
    ['an ID, with no partition', all, 'SCLK -61 86410 128', {}],
  ])('takes its clock from %s', (_, set, text, query) => {
    expect(set.readEpoch(text, query).et).toBe(ET);
  });

  test('asks which clock is meant, in spellings that it reads', () => {
    const { code, details } = errorFrom(() => all.readEpoch(READING));
    expect(code).toBe('ambiguous-epoch');
    expect(details.suggestions!.map((text) => all.readEpoch(text).et)).toEqual([ET, all.clocks.of(-62).parse(READING)]);
  });

  test('takes a number that ends a name for part of the name', () => {
    expect(errorFrom(() => all.readEpoch('SCLK VOYAGER 1 86410 128'))).toMatchObject({ details: { clock: -31 } });
    expect(errorFrom(() => all.readEpoch('SCLK CASINI 86410.128')).details.suggestions).toEqual(['CASSINI']);
  });

  test.each(['86410.128', '86410:128'])('offers the loaded clock for %s, and never assumes it', (text) => {
    expect(only.readEpoch(errorFrom(() => only.readEpoch(text)).details.suggestions!.at(-1)!).et).toBe(ET);
  });

  test('says which clock it inferred, but not one that was named', () => {
    const notes = notesOnClocks(all, [READING, `SCLK JUNO ${READING}`, '2026-01-01'], { target: 'JUNO' });
    expect(notes).toEqual([expect.stringContaining('the clock of JUNO (-61)')]);
  });

  test("never takes another spacecraft's clock for the query's", () => {
    expect(errorFrom(() => only.readEpoch(READING, { target: 'CASSINI' }))).toMatchObject({ code: 'no-clock' });
  });

  test('leaves a date alone, unless it is a reading too', () => {
    expect(only.readEpoch('2026/03').reading).toBe('2026-03-01 00:00:00 UTC');
    expect(errorFrom(() => only.readEpoch('1/2026')).code).toBe('ambiguous-epoch');
  });

  test('takes a count with no second field for a reading, and not for a year in the millions', () => {
    expect(only.readEpoch('1/31642680').et).toBe(only.readEpoch('SCLK 1/31642680').et);
    expect(errorFrom(() => only.readEpoch('9/31642680')).message).toContain('partition');
    expect(errorFrom(() => setOf().readEpoch('1/31642680')).message).toContain('no clock is loaded');
  });

  test('says that no clock is loaded', () => {
    expect(errorFrom(() => setOf().readEpoch(READING)).message).toContain('no clock is loaded');
  });

  test('is written so that it can be typed back', () => {
    expect(clockReadingsAt(all, { target: -61, observer: 399 }, ET)).toEqual(['SCLK JUNO 1/0000086410.128']);
  });
});
