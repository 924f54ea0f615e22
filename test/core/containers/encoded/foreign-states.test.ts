// Horizons tables, STK ephemerides and OEMs in XML, which all hold one circular orbit.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { type About, convertKernel, inspectKernel } from '../../../../src/library';
import { expectClose, load, errorFrom } from '../../../support/expectations';
import {
  circle,
  FOREIGN_FILES,
  horizons,
  OEM_XML,
  SECONDS,
  stk,
  stkRow,
  TDB_START,
  UTC_START,
} from '../../../support/foreign-files';
import { fixtureBytes, scratchFolder } from '../../../support/kernels';

const folder = scratchFolder();
let count = 0;
const saved = (text: string) => folder.write(`file-${++count}.txt`, text);

function converted(text: string, about?: About): string {
  const out = folder.file(`kernel-${++count}.bsp`);
  convertKernel(saved(text), out, about);
  return out;
}

function expectCircle(path: string, start: number, frame = 'J2000', target: string | number = -999): void {
  const { position, velocity } = load([path]).state({ target, observer: 399, frame, et: start + 333 });
  expectClose('position', position, circle(333).slice(0, 3), 1e-4);
  expectClose('velocity', velocity, circle(333).slice(3), 1e-6);
}

const expectError = (text: string, code: string, words: string) =>
  expect(errorFrom(() => converted(text, { id: -999 }))).toMatchObject({
    code,
    message: expect.stringContaining(words),
  });

describe('Horizons', () => {
  const labelled = horizons('labelled');
  const old = {
    'Reference frame ': 'ICRF/J2000.0',
    'Coordinate systm': 'Ecliptic and Mean Equinox of Reference Epoch',
  };

  test.each([
    ['labelled', labelled],
    ['with no labels', horizons('bare')],
    ['as CSV', horizons('csv')],
    ['in JSON', FOREIGN_FILES['horizons.json']],
    ['in coordinate time', labelled.replace('JDTDB', 'JDCT')],
    ['of positions', labelled.replace(/\n +VX.*/g, '')],
    ['with uncertainties', labelled.replace(/ LT=.*/g, '$&\n sigmas: n.a. n.a. n.a.')],
    ['below long notes', `${'*'.repeat(79)}\n Revised: Jan 01, 2026\n${' notes\n'.repeat(1000)}${labelled}`],
  ])('a table %s', (_, text) => expectCircle(saved(text), TDB_START, 'J2000', 'Kite'));

  test('an old table in the ecliptic', () => expectCircle(saved(horizons('bare', old)), TDB_START, 'ECLIPJ2000'));
  test('a table in UT', () => expectCircle(saved(labelled.replace('JDTDB', 'JDUT')), UTC_START));

  test('a table with no header needs the rest from the user', () => {
    const trimmed = labelled.slice(labelled.indexOf('JDTDB'));
    expectError(trimmed, 'incomplete-import', 'frame');
    expectCircle(converted(trimmed, { id: -999, center: 399, frame: 'J2000', units: 'km' }), TDB_START);
  });

  test.each([
    ['Mars (499)', 499],
    ['99942 Apophis (2004 MN4)', 20_099_942],
    ['163693 (2003 CP20)', 20_163_693],
    ['(2020 SO)', undefined],
    ['1P/Halley', undefined],
  ])('the target %s has the ID %s', (name, id) => {
    const [{ target }] = inspectKernel(saved(horizons('csv', { 'Target body name': name }))).segments as {
      target: number;
    }[];
    expect(target > -1e9 ? target : undefined).toBe(id);
  });

  test.each([
    [horizons('csv', { 'Output type     ': 'LT CORRECTED cartesian states' }), 'unsupported', 'VEC_CORR=NONE'],
    [horizons('csv', { 'Output type     ': 'GEOMETRIC osculating elements' }), 'unsupported', 'EPHEM_TYPE=VECTORS'],
    [labelled.replace('JDTDB', ' Date__(UT)__HR:MN'), 'unsupported', 'observer quantities'],
    [horizons('csv', { 'Center-site name': 'Mauna Kea' }), 'unsupported', 'CENTER=500@399'],
    [horizons('csv', { ...old, 'Coordinate systm': 'Body Mean Equator and Node of Date' }), 'unsupported', 'REF_PLANE'],
    [horizons('csv', { ...old, 'Reference frame ': 'FK4/B1950.0' }), 'unsupported', 'REF_SYSTEM'],
    [horizons('csv', { 'Reference frame ': 'ICRF/J2000.0' }), 'incomplete-import', 'frame'],
    [labelled.replace(/\n +X .*/g, ''), 'unsupported', 'VEC_TABLE=2'],
    [labelled.replace(/\n VX=.*/, ''), 'corrupt', 'lacks some of the 9 numbers'],
    [labelled.replace('00:05:00', '00:15:00'), 'corrupt', 'Julian date'],
    [labelled.slice(0, -200), 'truncated', '$$EOE'],
    [
      'API VERSION: 1.2\nAPI SOURCE: NASA/JPL Horizons API\n\nNo matches found.\n',
      'not-a-kernel',
      '"No matches found."',
    ],
  ])('error %#', expectError);

  test('a reply that holds an SPK is that SPK', () => {
    const bytes = fixtureBytes('sound.bsp');
    const spk = bytes.toString('base64');
    const inText = `API VERSION: 1.2\nAPI SOURCE: NASA/JPL Horizons API\n\n${spk.replace(/.{61}/g, '$&\n')}`;
    for (const reply of [JSON.stringify({ spk }), JSON.stringify({ result: '*'.repeat(5000), spk }), inText])
      expect(readFileSync(converted(reply)).equals(bytes)).toBe(true);
    expectError(JSON.stringify({ spk: `${spk.slice(0, 99)}!${spk.slice(99)}` }), 'corrupt', 'base64');
  });
});

describe('STK', () => {
  const about = { id: -999 };
  const inKilometres = SECONDS.map((seconds) => [seconds, ...circle(seconds)].join(' '));
  const dated = SECONDS.map((seconds) =>
    stkRow(seconds).replace(/\S+/, `1 Jan 2026 00:${String(seconds / 60).padStart(2, '0')}:00.000`),
  );

  test.each([
    ['in metres', stk()],
    ['in kilometres', stk(inKilometres, 'DistanceUnit Kilometers')],
    ['with dates', stk(dated, 'TimeFormat UTCG')],
    [
      'of positions',
      stk(SECONDS.map((s) => stkRow(s, circle(s).slice(0, 3))))
        .replace('PosVel', 'Pos')
        .replace('M1 5', 'M1 7'),
    ],
    ['with covariances', stk().replace('END Eph', 'CovarianceTimePos\n0 1 0 1 0 0 1\n$&')],
  ])('an ephemeris %s', (_, text) => expectCircle(converted(text, about), UTC_START));

  test('TrueOfDate is TOD', () =>
    expectCircle(converted(stk().replace('J2000', 'TrueOfDate'), about), UTC_START, 'TOD'));

  test.each([
    ['one row', []],
    ['two rows', [stkRow(300)]],
  ])('a boundary with %s parts the segments, and leaves no gap', (_, extra) => {
    const rows = SECONDS.flatMap((seconds) => (seconds === 300 ? [stkRow(300), ...extra] : stkRow(seconds)));
    const { segments } = inspectKernel(
      converted(stk(rows, 'BEGIN SegmentBoundaryTimes\n0\n300\n660\nEND SegmentBoundaryTimes'), about),
    );
    expect(segments.flatMap(({ start, stop }) => [start, stop].map((et) => Math.round(et - UTC_START) + 0))).toEqual([
      0, 300, 300, 660,
    ]);
  });

  test.each([
    [stk().replace('CoordinateSystem J2000', ''), 'incomplete-import', 'frame'],
    [stk().replace('Earth', 'Mars').replace('J2000', 'TrueOfDate'), 'unknown-frame', 'ICRF'],
    [stk().replace('TimePosVel', 'LLATimePos'), 'unsupported', 'EphemerisTimePosVel'],
    [stk(undefined, 'DistanceUnit Furlongs'), 'unsupported', 'Furlongs'],
    [stk().replace('BEGIN Ephemeris', 'BEGIN Attitude'), 'unsupported', 'Attitude'],
    [stk().slice(0, -18), 'truncated', 'END Ephemeris'],
  ])('error %#', expectError);
});

describe('an OEM in XML', () => {
  test.each([
    ['alone', `\n<?xml version="1.0"?>\n${OEM_XML}`],
    ['in an NDM', `<ndm><opm><body><segment/></body></opm>${OEM_XML}</ndm>`],
    ['with a prefix', OEM_XML.replace(/<(\/?)/g, '<$1ndm:')],
    ['with units', OEM_XML.replaceAll('<X>', '<X units="km">')],
  ])('%s', (_, text) => expectCircle(saved(text), TDB_START, 'J2000', 'KITE & CO'));

  test.each([
    [`<!DOCTYPE oem [<!ENTITY own "EARTH">]>\n${OEM_XML.replace('EARTH', '&own;')}`, 'corrupt', 'not expanded'],
    [OEM_XML.replace('<X>', '<X units="m">'), 'corrupt', '"m"'],
    [OEM_XML.replace(/<Z>.*?<\/Z>/, ''), 'corrupt', 'line 5, starts a stateVector that lacks Z'],
    [OEM_XML.replace('</Y>', '</Z>'), 'corrupt', 'not well-formed'],
    [OEM_XML.slice(0, -40), 'truncated', 'cut short'],
  ])('error %#', expectError);
});
