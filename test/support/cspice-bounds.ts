// Segments on both sides of each bound past which CSPICE N0067 fails. test/cspice confirms them against it.
import { handmade } from '../core/tools/health/handmade';

const range = (length: number) => Array.from({ length }, (_, i) => i);
const series = (degree: number, count: number) => range(count).flatMap(() => [1, ...Array(degree).fill(1e-3)]);
const epochs = (count: number) => range(count).map((i) => (100 * i) / Math.max(1, count - 1));
const states = (count: number, words = 6) =>
  epochs(count).flatMap((et) => [et, 1, 1, 1, 0, 0, 1, 0, 0, 0, 0, 0].slice(0, words));

const chebyshev = (count: number) => (degree: number) => [
  50,
  50,
  ...series(degree, count),
  0,
  100,
  2 + count * (degree + 1),
  1,
];
const chebyshevRates = (degree: number) => [...series(degree + 1, 3), 1, 1, 2451545, 0, 1, 3 * (degree + 2), 1];
function generic(degree: number) {
  const packet = [0, 50, 50, ...series(degree, 6)];
  const { length } = packet;
  return [degree + 1, ...packet, 0, 0, 1, length + 2, 0, 3, length + 1, 1, 0, 0, 0, 1, 1, 0, 0, length - 1, 1, 17];
}
const even = (window: number, count = 60) => [...states(count), 0, 100 / (count - 1), window - 1, count];
const uneven = (window: number, count = 60) => [...states(count), ...epochs(count), window - 1, count];
const packets = (subtype: number) => (window: number) => [
  ...states(60, subtype ? 6 : 12),
  ...epochs(60),
  subtype,
  window,
  60,
];
const miniSegment = (subtype: number) => (window: number) => {
  const words = packets(subtype)(window);
  return [...words, 0, 100, 1, words.length + 1, 1, 1];
};
const line = (size: number, highest = 4) => [
  100,
  ...Array(size).fill(10),
  1,
  0,
  1,
  0,
  1,
  0,
  ...Array(3 * size).fill(0),
  highest,
  3,
  3,
  3,
  100,
];

type Bound = [
  what: string,
  kind: 'SPK' | 'PCK',
  type: number,
  words: (value: number) => number[],
  last: number,
  next: number,
];

const BOUNDS: Bound[] = [
  ['degree', 'SPK', 2, chebyshev(3), 64, 65],
  ['degree', 'SPK', 3, chebyshev(6), 31, 32],
  ['degree', 'SPK', 14, generic, 31, 32],
  ['degree', 'SPK', 20, chebyshevRates, 63, 64],
  ['degree', 'PCK', 2, chebyshev(3), 43, 44],
  ['degree', 'PCK', 3, generic, 20, 21],
  ['degree', 'PCK', 20, chebyshevRates, 42, 43],
  ...[8, 12].map((type): Bound => ['window', 'SPK', type, even, 32, 33]),
  ...[9, 13].map((type): Bound => ['window', 'SPK', type, uneven, 28, 29]),
  ...[8, 12].map((type): Bound => ['states for a window of 6', 'SPK', type, (count) => even(6, count), 6, 5]),
  ...[9, 13].map((type): Bound => ['states for a window of 6', 'SPK', type, (count) => uneven(6, count), 6, 5]),
  ['window of subtype 0', 'SPK', 18, packets(0), 8, 10],
  ['window of subtype 1', 'SPK', 18, packets(1), 16, 18],
  ['window of subtype 0', 'SPK', 19, miniSegment(0), 14, 16],
  ['window of subtype 1', 'SPK', 19, miniSegment(1), 28, 30],
  ['window of subtype 2', 'SPK', 19, miniSegment(2), 28, 30],
  ['table size', 'SPK', 21, (size) => [...line(size), size, 1], 25, 26],
  ['highest order', 'SPK', 21, (highest) => [...line(15, highest), 15, 1], 17, 18],
  ['highest order', 'SPK', 1, (highest) => [...line(15, highest), 1], 15, 16],
  ['eccentricity', 'SPK', 17, (e) => [0, 7000, e, 0, 0, 0, 0, 0, 1e-3, 0, 0, 1.5], 0.899, 0.9],
];

export const CSPICE_BOUNDS = BOUNDS.map(([what, kind, type, words, ...values]) => {
  const [within, beyond] = values.map((value) =>
    handmade(kind, [{ words: words(value), type, start: 0, stop: 100, body: kind === 'SPK' ? -9 : 3000 }]),
  );
  return { name: `${kind} type ${type}, ${what} ${values.join(' and ')}`, within, beyond };
});
