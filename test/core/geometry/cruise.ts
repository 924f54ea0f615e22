// The kernels that sampling is tried on. scripts/oracle/approaches.py writes cruise.bsp.
import { afterAll } from 'vitest';
import type { KernelSet } from '../../../src/core/set/kernel-set';
import { loadWholeSet } from '../../../src/platform/node/kernels';
import { DAY, fixture, fixtureBytes, START, summaryOffsets, wordOffset } from '../../support/kernels';

export const CRUISE = fixture('cruise.bsp');
export const YEAR = 365.25 * DAY;
export const DECADE: [number, number] = [START, START + 10 * YEAR];
export const ENCOUNTER = START + 1234.567 * DAY;

export const PLANET = 2000001;
export const CRUISER = -501;
export const DODGER = -502;
/** 160 orbits of the Earth in the decade, with an eccentricity of 0.3. Each ellipse is at periapsis at `START`. */
export const SLOW_ORBITER = -503;
/** 40,000 orbits of `PLANET`. */
export const LOW_ORBITER = -504;
/** One orbit a day, from −1e30 s to 1e30 s. */
export const ETERNAL_CIRCLE = -505;
/** At rest in IAU_EARTH. */
export const SITE = -506;
/** Four orbits of the Sun, with an eccentricity of 0.999. */
export const COMET = -507;
/** An hour of a circle, with the ripple that interpolation leaves. */
export const FITTED_CIRCLE = -508;

export const day = (days: number): number => START + days * DAY;

const loaded: KernelSet[] = [];
afterAll(() => loaded.forEach((set) => set.close()));

export function load(...paths: string[]): KernelSet {
  loaded.push(loadWholeSet(paths));
  return loaded.at(-1)!;
}

/** A fixture whose first segment, of Chebyshev records, has one that holds NaN; and the span of that record. */
export function withDamagedRecord(name: string, record: number): { bytes: Buffer; span: [number, number] } {
  const bytes = fixtureBytes(name);
  const [summary] = summaryOffsets(bytes);
  const [begin, end] = [32, 36].map((at) => bytes.readInt32LE(summary + at));
  const [first, length, size] = [3, 2, 1].map((back) => bytes.readDoubleLE(wordOffset(end - back)));
  bytes.writeDoubleLE(NaN, wordOffset(begin + record * size + 3));
  return { bytes, span: [first + record * length, first + (record + 1) * length] };
}

/** A kernel of `count` segments that repeat the data of `ETERNAL_CIRCLE`, each over the span given for it. */
export function repeatedCircle(count: number, spanOf: (index: number) => [number, number]): Buffer {
  const source = fixtureBytes('cruise.bsp');
  const summary = summaryOffsets(source).find((at) => source.readInt32LE(at + 16) === ETERNAL_CIRCLE)!;
  const first = Math.ceil(source.length / 1024) + 1;
  const records = Math.ceil(count / 25);
  const bytes = Buffer.alloc((first - 1 + 2 * records) * 1024);
  source.copy(bytes);
  bytes.writeInt32LE(first, 76);
  bytes.writeInt32LE(first + 2 * records - 2, 80);
  bytes.writeInt32LE(bytes.length / 8 + 1, 84);
  for (let i = 0; i < count; i++) {
    const page = Math.floor(i / 25);
    const record = first + 2 * page;
    const offset = (record - 1) * 1024;
    const head = [page + 1 < records ? record + 2 : 0, page > 0 ? record - 2 : 0, (i % 25) + 1];
    head.forEach((value, k) => bytes.writeDoubleLE(value, offset + 8 * k));
    const at = offset + 24 + 40 * (i % 25);
    source.copy(bytes, at, summary, summary + 40);
    spanOf(i).forEach((et, k) => bytes.writeDoubleLE(et, at + 8 * k));
  }
  return bytes;
}
