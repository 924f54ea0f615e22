// Segments of a made-up spacecraft, -1, on a circle around the Earth.
import { repeat } from './timing.mjs';

export const ORBITER = { target: -1, observer: 399 };
const SUMMARY = { body: ORBITER.target, center: ORBITER.observer, frame: 1, hasRates: 0 };
const RADIUS = 7000;
const RATE = 1e-3;

export function stateAt(et) {
  const [x, y] = [RADIUS * Math.cos(RATE * et), RADIUS * Math.sin(RATE * et)];
  return [x, y, 0, -RATE * y, RATE * x, 0];
}

const directory = (epochs) => epochs.filter((_, i) => i % 100 === 99);

/** Type 13: `count` states, `step` seconds apart. */
export function hermiteSegment(name, start, step, count) {
  function* data() {
    const epochs = repeat(count, (i) => start + i * step);
    for (const et of epochs) yield* stateAt(et);
    yield* epochs;
    yield* directory(epochs.slice(0, -1));
    yield* [Math.min(count, 4) - 1, count];
  }
  const words = 7 * count + Math.floor((count - 1) / 100) + 2;
  return { ...SUMMARY, name, type: 13, start, stop: start + (count - 1) * step, words, data };
}

/** Type 21: `count` records from ET 0. Their differences are arbitrary, and of the size of real ones. */
export function differenceSegment(name, step, count) {
  const [size, order] = [20, 15];
  function* data() {
    const epochs = repeat(count, (i) => (i + 1) * step);
    for (const et of epochs) {
      const [x, y, z, vx, vy, vz] = stateAt(et);
      const differences = repeat(3 * size, (i) => (300 / step ** 2) * Math.sin(et + i) * 0.5 ** (i % size));
      yield* [et, ...repeat(size, (i) => 0.4 * step * (i + 1)), x, vx, y, vy, z, vz, ...differences];
      yield* [order + 1, order, order, order];
    }
    yield* [...epochs, ...directory(epochs), size, count];
  }
  const words = (4 * size + 12) * count + Math.floor(count / 100) + 2;
  return { ...SUMMARY, name, type: 21, start: 0, stop: count * step, words, data };
}

/** The Chebyshev series of one axis from `middle − radius` to `middle + radius`, by the discrete cosine transform. */
function chebyshevSeries(axis, middle, radius, terms) {
  const angles = repeat(terms, (i) => (Math.PI * (i + 0.5)) / terms);
  const term = (k) =>
    angles.reduce((sum, a) => sum + stateAt(middle + radius * Math.cos(a))[axis] * Math.cos(k * a), 0);
  return repeat(terms, (k) => ((k === 0 ? 1 : 2) * term(k)) / terms);
}

/** Type 2, of at least `bytes`. Only the 24 hours from ET 0 have records; the hours before them are a hole. */
export function sparseSegment(name, bytes) {
  const [step, terms, count] = [3600, 13, 24];
  const recordWords = 2 + 3 * terms;
  const missing = Math.ceil(bytes / 8 / recordWords);
  const start = -missing * step;
  function* data() {
    for (let middle = step / 2; middle < count * step; middle += step) {
      yield* [middle, step / 2, ...[0, 1, 2].flatMap((axis) => chebyshevSeries(axis, middle, step / 2, terms))];
    }
    yield* [start, step, recordWords, missing + count];
  }
  const hole = missing * recordWords;
  return { ...SUMMARY, name, type: 2, start, stop: count * step, words: hole + count * recordWords + 4, hole, data };
}

const TICKS_IN_SECOND = 256;

/** The frame BUS, and its clock, which starts at ET 0. */
export const BUS_DEFINITION = `\\begindata
FRAME_BUS = -1000
FRAME_-1000_NAME = 'BUS'
FRAME_-1000_CLASS = 3
FRAME_-1000_CLASS_ID = -1000
FRAME_-1000_CENTER = 301
SCLK_DATA_TYPE_1 = 1
SCLK01_TIME_SYSTEM_1 = 2
SCLK01_N_FIELDS_1 = 2
SCLK01_MODULI_1 = ( 4294967296 ${TICKS_IN_SECOND} )
SCLK01_OFFSETS_1 = ( 0 0 )
SCLK01_OUTPUT_DELIM_1 = 1
SCLK_PARTITION_START_1 = 0
SCLK_PARTITION_END_1 = 1D12
SCLK01_COEFFICIENTS_1 = ( 0 0 1 )
`;

/** CK type 3: `count` samples of BUS, `step` seconds apart, which spins about a tilted axis. */
export function attitudeSegment(name, step, count) {
  const [axis, spin] = [[0.6, 0, 0.8], 1e-4];
  const ticks = repeat(count, (i) => i * step * TICKS_IN_SECOND);
  function* data() {
    for (let i = 0; i < count; i++) {
      const half = (spin * i * step) / 2;
      yield* [Math.cos(half), ...axis.map((x) => -x * Math.sin(half)), ...axis.map((x) => x * spin)];
    }
    yield* [...ticks, ...directory(ticks.slice(0, -1)), 0, 1, count];
  }
  const words = 8 * count + Math.floor((count - 1) / 100) + 3;
  return { body: -1000, frame: 1, hasRates: 1, name, type: 3, ticks: [0, ticks.at(-1)], words, data };
}
