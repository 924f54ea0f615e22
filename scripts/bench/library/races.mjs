// What the library and CSPICE both evaluate. `epochs` gives those of one pass.
import { ARC_SECONDS, attitude, bigEndian, longType13, manyFiles, manySegments, type21 } from '../kernels.mjs';
import { ORBITER } from '../orbiter.mjs';
import { inProject } from '../project.mjs';
import { DE421 } from './cspice.mjs';

const MARS = { target: 'MARS BARYCENTER', observer: 'EARTH' };
const SKY = ['SUN', 'MOON', 'VENUS', 'MARS BARYCENTER', 'JUPITER BARYCENTER'].map((target) => ({ ...MARS, target }));

const inOrder = (count, start, stop) => () =>
  Float64Array.from({ length: count }, (_, i) => start + ((stop - start) * i) / count);
const random = (count, start, stop) => () =>
  Float64Array.from({ length: count }, () => start + (stop - start) * Math.random());

const planets = { kernels: () => [DE421], queries: [MARS], epochs: inOrder(300_000, 0, 1e9) };
const orbiter = (kernel) => ({ kernels: () => [kernel()].flat(), queries: [ORBITER] });
const fixtures = (...names) => names.map((name) => inProject(`test/fixtures/${name}`));

export const RACES = [
  { name: '`states()`, DE421, epochs in order', goal: 10, ...planets },
  { name: '`states()`, DE421, random epochs', goal: 60, ...planets, epochs: random(50_000, -3e9, 1.6e9) },
  { name: '`state()`, DE421, one call at a time, by name', goal: 6, ...planets, isOneAtATime: true },
  {
    name: '`states()`, DE421, LT+S',
    goal: 8,
    ...planets,
    queries: [{ ...MARS, correction: 'LT+S' }],
    epochs: inOrder(100_000, 0, 1e9),
  },
  {
    name: '`states()`, DE421, in the body-fixed frame IAU_MOON',
    goal: 5,
    kernels: () => [DE421, ...fixtures('constants.tpc')],
    queries: [{ target: 'EARTH', observer: 'MOON', frame: 'IAU_MOON' }],
    epochs: inOrder(100_000, 0, 1e9),
  },
  {
    name: '`states()`, DE421, in a CK frame',
    goal: 5,
    kernels: () => [DE421, ...fixtures('leapseconds.tls'), ...attitude()],
    queries: [{ target: 'EARTH', observer: 'MOON', frame: 'BUS' }],
    epochs: inOrder(50_000, 100, 3e5),
  },
  {
    name: '`states()`, type 13 with 2,000,000 states, in order',
    goal: 30,
    ...orbiter(longType13),
    epochs: inOrder(20_000, 6e7, 6.1e7),
  },
  { name: '`states()`, type 21, in order', goal: 10, ...orbiter(type21), epochs: inOrder(100_000, 0, 8.6e6) },
  {
    name: '`states()` among 100,000 segments, random epochs',
    goal: 100,
    ...orbiter(() => manySegments(100_000)),
    epochs: random(6000, 0, 100_000 * ARC_SECONDS),
  },
  {
    name: '`states()` among 5,000 files, random epochs',
    ...orbiter(() => manyFiles(5000)),
    epochs: random(2000, 0, 5000 * ARC_SECONDS),
  },
  {
    name: '`states()`, type 13 with 2,000,000 states, random epochs',
    ...orbiter(longType13),
    epochs: random(5000, 0, 1.19e8),
  },
  { name: '`states()`, type 21, random epochs', ...orbiter(type21), epochs: random(20_000, 0, 8.6e6) },
  {
    name: '`states()`, big-endian DE421, random epochs',
    ...planets,
    kernels: () => [bigEndian(DE421)],
    epochs: random(10_000, -3e9, 1.6e9),
  },
  {
    name: '`state()`, DE421, five targets in turn',
    ...planets,
    queries: SKY,
    epochs: inOrder(100_000, 0, 1e8),
    isOneAtATime: true,
  },
];
