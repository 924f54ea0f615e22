import { expect, test } from 'vitest';
import { runToEnd } from '../../../src/core/base/job';
import { layOutDaf, writeDaf } from '../../../src/core/containers/daf/writer';
import { findEvents } from '../../../src/core/geometry/search/events';
import { scratchFolder } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';
import { load } from './cruise';

const scratch = scratchFolder();
const ZERO = 8e8;
const C = 299_792.458;
const TEXT = `KPL/FK
\\begindata
SCLK_KERNEL_ID = @2026-01-01
SCLK_DATA_TYPE_951 = 1
SCLK01_N_FIELDS_951 = 2
SCLK01_MODULI_951 = ( 4294967296 256 )
SCLK01_OFFSETS_951 = ( 0 0 )
SCLK01_OUTPUT_DELIM_951 = 1
SCLK_PARTITION_START_951 = 0
SCLK_PARTITION_END_951 = 1D13
SCLK01_COEFFICIENTS_951 = ( 0 8D8 1 )
FRAME_BUS = -951000
FRAME_-951000_NAME = 'BUS'
FRAME_-951000_CLASS = 3
FRAME_-951000_CLASS_ID = -951000
FRAME_-951000_CENTER = -951
FRAME_ALONG_BUS = 1400001
FRAME_1400001_NAME = 'ALONG_BUS'
FRAME_1400001_CLASS = 5
FRAME_1400001_CLASS_ID = 1400001
FRAME_1400001_CENTER = 399
FRAME_1400001_RELATIVE = 'J2000'
FRAME_1400001_DEF_STYLE = 'PARAMETERIZED'
FRAME_1400001_FAMILY = 'TWO-VECTOR'
FRAME_1400001_PRI_AXIS = 'X'
FRAME_1400001_PRI_VECTOR_DEF = 'CONSTANT'
FRAME_1400001_PRI_FRAME = 'BUS'
FRAME_1400001_PRI_SPEC = 'RECTANGULAR'
FRAME_1400001_PRI_VECTOR = ( 1 0 0 )
FRAME_1400001_SEC_AXIS = 'Z'
FRAME_1400001_SEC_VECTOR_DEF = 'CONSTANT'
FRAME_1400001_SEC_FRAME = 'J2000'
FRAME_1400001_SEC_SPEC = 'RECTANGULAR'
FRAME_1400001_SEC_VECTOR = ( 0 0 1 )
\\begintext
`;

/** A type 3 CK in which J2000's x axis has these longitudes at these seconds. Any rates that it stores are zero. */
function attitude(seconds: number[], longitudes: number[], hasRates: number): Buffer {
  const ticks = seconds.map((each) => 256 * each);
  const words = Float64Array.from([
    ...longitudes.flatMap((angle) => [Math.cos(angle / 2), 0, 0, Math.sin(angle / 2), ...(hasRates ? [0, 0, 0] : [])]),
    ...ticks,
    ...ticks.slice(0, -1).filter((_, i) => i % 100 === 99),
    ...[ticks[0], 1, ticks.length],
  ]);
  const bounds = { start: ticks[0], stop: ticks.at(-1)! };
  const segments = [
    { name: 'slews', ...bounds, body: -951000, center: 0, frame: 1, type: 3, hasRates, words: words.length },
  ];
  const layout = runToEnd(layOutDaf({ kind: 'CK', internalName: 'made', comments: Buffer.from(''), segments }));
  const parts: Uint8Array[] = [];
  function* fill(_: number, put: (words: Float64Array) => void) {
    yield void put(words);
  }
  runToEnd(writeDaf(layout, fill, (bytes) => parts.push(Buffer.from(bytes))));
  return Buffer.concat(parts);
}

let made = 0;
/** The craft stands still on the x axis, 1,000 light seconds from the Earth. Epochs are given as seconds from ZERO. */
function searcher(seconds: number[], longitudes: number[], hasRates = 1) {
  const span = { start: ZERO - 1e4, stop: ZERO + 1e6 };
  const arcs = [
    { ...span, body: -951, series: [[1000 * C], [0], [0]] },
    { ...span, body: 399, center: 0, series: [[0], [0], [0]] },
  ];
  const set = load(
    scratch.write('bus.tf', Buffer.from(TEXT)),
    scratch.write(`${++made}.bc`, attitude(seconds, longitudes, hasRates)),
    scratch.write(`${made}.bsp`, madeKernel(arcs)),
  );
  return (condition: object) => {
    const search = { target: -951, observer: 399, frame: 'BUS', ...span, ...condition };
    const { intervals, notes } = runToEnd(findEvents(set, search as Parameters<typeof findEvents>[1]));
    expect(notes.filter((note) => note.includes('rough'))).toEqual([]);
    return intervals.map((interval) => interval.map((et) => et - ZERO));
  };
}

const close = (intervals: number[][], digits = 3) =>
  intervals.map((interval) => interval.map((et) => expect.closeTo(et, digits)));
const countTo = (count: number) => Array.from({ length: count }, (_, i) => i);
const ABOVE = { quantity: 'longitude', relation: '>', value: 0.05 };

test('a slew of one record is found, wherever it is among 45,000', () => {
  const slews = [1, 20_000, 20_003, 31_112, 44_998];
  const seconds = countTo(45_000);
  const find = searcher(
    seconds,
    seconds.map((each) => (slews.includes(each) ? 0.1 : 0)),
  );
  expect(find(ABOVE)).toEqual(close(slews.map((at) => [at - 0.5, at + 0.5])));
});

test.each([
  ['a light time away', { correction: 'LT' }, 1000],
  ['behind a dynamic frame', { frame: 'ALONG_BUS' }, 0],
])('records are followed %s', (_, query, delay) => {
  const find = searcher([0, 7000, 7001, 7002, 50_000], [0, 0, 0.1, 0, 0]);
  expect(find({ ...ABOVE, ...query })).toEqual(close([[7000.5 + delay, 7001.5 + delay]]));
});

test.each([0, 1])('each extreme lies on its corner (rates stored: %d)', (hasRates) => {
  const seconds = [0, 5000, 5100, 9000, 9001, 9002, 9003, 30_000];
  const find = searcher(seconds, [0, 0.3, 0.1, 0.2, 0.19, 0.21, 0.2, 0.4], hasRates);
  const instants = (ets: number[], delay = 0) => close(ets.map((et) => [et + delay, et + delay]));
  for (const quantity of ['longitude', 'y']) {
    expect(find({ quantity, relation: 'local-max' })).toEqual(instants([5000, 9000, 9002]));
    expect(find({ quantity, relation: 'local-min' })).toEqual(instants([5100, 9001, 9003]));
    expect(find({ quantity, relation: 'local-max', correction: 'LT' })).toEqual(instants([5000, 9000, 9002], 1000));
  }
});

test('jitter has an extreme at each record that is above or below both of its neighbours', () => {
  const seconds = countTo(300);
  const angles = seconds.map((i) => 1e-5 * Math.sin(i * i));
  const peaks = seconds.filter((i) => angles[i] > angles[i - 1] && angles[i] > angles[i + 1]);
  const found = searcher(seconds, angles, 0)({ quantity: 'longitude', relation: 'local-max' });
  expect(found).toEqual(close(peaks.map((et) => [et, et])));
});
