import { describe, expect, it } from 'vitest';
import { axisTicks, timeTicks } from '../../webview/common/time/time-ticks';
import { compareChecksum } from '../../webview/tabs/health/compare-checksum';
import { inArc, inHours } from '../../webview/tabs/state/numbers';
import { fixed } from '../../src/core/base/format';
import { DAY, START } from '../support/kernels';

const radians = (degrees: number) => (degrees * Math.PI) / 180;

describe('numbers', () => {
  it('writes angles in sixtieths', () => {
    expect(inHours(radians(15 * (18 + 53 / 60 + 57.125 / 3600)))).toBe('18h 53m 57.125s');
    expect(inArc(radians(-0.5))).toBe('-00° 30′ 00.00″');
  });

  it('carries a rounded second, and wraps at 24 h', () => {
    expect(inArc(radians(10 - 1e-9))).toBe('+10° 00′ 00.00″');
    expect(inHours(radians(360 - 1e-9))).toBe('00h 00m 00.000s');
  });

  it('gives zero no sign', () => {
    expect([fixed(-1e-9, 3), fixed(-0.002, 3)]).toEqual(['0.000', '-0.002']);
  });
});

describe('timeTicks', () => {
  const labels = (seconds: number, most: number) =>
    timeTicks([START, START + seconds], most, 'TDB').map(({ label }) => label);

  it('picks round times, days, months and years', () => {
    expect(labels(0.1, 2.5)).toEqual(expect.arrayContaining(['00:00:00.00', '00:00:00.05']));
    expect(labels(DAY / 2, 2)).toEqual(['00:00', '06:00', '12:00']);
    expect(labels(31 * DAY, 4)).toEqual(['2026-01-01', '2026-01-11', '2026-01-21', '2026-02-01']);
    expect(labels(365 * DAY, 3)).toEqual(['2026-01', '2026-07', '2027-01']);
    expect(labels(3653 * DAY, 3)).toEqual(['2030', '2035']);
  });

  it('puts a tick at midnight of the chosen scale', () => {
    const at = (scale: 'UTC' | 'TDB') => timeTicks([START - DAY / 2, START + DAY / 2], 1, scale)[0].at;
    expect(at('TDB')).toBe(START);
    expect(at('UTC') - START).toBeCloseTo(37 + 32.184, 2);
  });

  it('gives a narrow axis more than one date, where their labels fit', () => {
    const on = (width: number) =>
      axisTicks([START - 48 * DAY, START + 34 * DAY], width, 'TDB').map(({ label }) => label);
    expect(on(240)).toEqual(['2025-12', '2026-01', '2026-02']);
    expect(on(130)).toEqual(['2026-01']);
  });

  it('spans the longest ephemerides, and epochs beyond the calendar', () => {
    expect(timeTicks([-4.8e11, 4.8e11], 4, 'TDB').map(({ label }) => label)).toEqual(['-10000', '0000', '+10000']);
    expect(timeTicks([0, 1e300], 2, 'UTC').length).toBeGreaterThan(1);
  });
});

describe('compareChecksum', () => {
  const sums = { md5: 'a'.repeat(32), sha256: 'b'.repeat(64) };
  it.each([
    [`MD5 (de.bsp) = ${'A'.repeat(32)}`, 'done'],
    [`${'c'.repeat(64)}  other.bsp ${sums.sha256}  de.bsp`, 'done'],
    ['b'.repeat(32), 'error'],
    ['a'.repeat(40), 'info'],
  ])('reads %s', (text, severity) => expect(compareChecksum(text, sums, 'de.bsp').severity).toBe(severity));
});
