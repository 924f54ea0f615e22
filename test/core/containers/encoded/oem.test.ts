// orbit.bsp is what CSPICE wrote from the numbers of orbit.oem.
import { describe, expect, test } from 'vitest';
import { checkKernel, compareKernels, convertKernel, inspectKernel, mergeKernels } from '../../../../src/library';
import { load, errorFrom } from '../../../support/expectations';
import { fixture, fixtureBytes, scratchFolder, START } from '../../../support/kernels';
import { madeKernel } from '../../../support/made-kernels';

const scratch = scratchFolder();
const TEXT = fixtureBytes('orbit.oem').toString();
const UNNAMED = TEXT.replaceAll('OBJECT_ID = -999', 'OBJECT_ID = 2026-001A');
const saved = (text: string | Buffer): string => scratch.write('saved.oem', text);
const lineOf = (text: string, part: string): number => text.split('\n').findIndex((line) => line.includes(part)) + 1;
const textKernel = (data: string): string => scratch.write('names.tf', `KPL/FK\n\\begindata\n${data}\n`);

function expectCspiceOrbit(paths: string[]): void {
  const [ours, theirs] = [load(paths), load([fixture('orbit.bsp')])];
  const spans = theirs.coverage(-999);
  expect(ours.coverage(-999).flat()).toEqual(spans.flat().map((et) => expect.closeTo(et, 6)));
  for (const [start, stop] of spans) {
    for (const part of [0.001, 0.04, 0.5, 0.77, 0.999]) {
      const query = { target: -999, observer: 399, et: start + part * (stop - start) };
      expect(ours.state(query).position).toEqual(theirs.state(query).position.map((km) => expect.closeTo(km, 5)));
    }
  }
}

test.each([
  ['as it is', TEXT],
  ['of version 1', TEXT.replace('2.0', '1.0')],
  ['of version 3', TEXT.replace('2.0', '3.0').replace('ORIGINATOR', 'MESSAGE_ID = 7\nORIGINATOR')],
  ['from Windows', `\ufeff${TEXT.replaceAll('\n', '\r\n').trimEnd()}`],
  ['in UTF-16 with no mark', Buffer.from(TEXT, 'utf16le')],
  ['with a byte-order mark and a Latin-1 comment', Buffer.from(`\xef\xbb\xbfCOMMENT \xe9\n${TEXT}`, 'latin1')],
  ['in UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  [
    'with tabs, indents and small letters',
    TEXT.toLowerCase().replaceAll(' ', '\t').replaceAll('\n', ' \n  ').replaceAll('test\tcraft', 'x'),
  ],
  ['with comments first and between states', `\nCOMMENT first\n${TEXT.replace(/\n(?=2026)/g, '\nCOMMENT\n')}`],
  ['with Z and Fortran exponents', TEXT.replaceAll('.250 ', '.250Z ').replace(/(\.\d{6})\n/g, '$1D+00\n')],
  [
    'with accelerations and covariances',
    `${TEXT.replace(/(\.\d{6})\n/g, '$1 1e-6 0 0\n')}COVARIANCE_START\nEPOCH = 2026-01-01T03:00:00\n1.0\nCOVARIANCE_STOP\n`,
  ],
  ['with a line twice', TEXT.replace(/\n2026-001T00:30.*/, '$&$&')],
])("gives CSPICE's states %s", (_, text) => expectCspiceOrbit([saved(text)]));

test('converts to an SPK with its types and its comments', () => {
  const out = scratch.file('orbit.bsp');
  convertKernel(fixture('orbit.oem'), out);
  expectCspiceOrbit([out]);
  const { segments, comments } = inspectKernel(out);
  expect(segments.map(({ type, frame }) => [type, frame])).toEqual([
    [9, 1],
    [13, 1],
    [9, 17],
  ]);
  expect(comments).toContain('COMMENT A made-up orbit.');
});

test.each([
  ['TAI', 32.184],
  ['GPS', 51.184],
])('%s runs %d s behind TT', (system, seconds) => {
  const starts = [TEXT, TEXT.replace('= TT', `= ${system}`)].map(
    (text) => inspectKernel(saved(text)).segments[2].start,
  );
  expect(starts[1] - starts[0]).toBeCloseTo(seconds, 6);
});

describe('an object with no NAIF ID', () => {
  const query = { observer: 'EARTH', et: START + 1000 };

  test('answers to its name', () => {
    const expected = load([fixture('orbit.oem')]).state({ ...query, target: -999 });
    expect(load([saved(UNNAMED)]).state({ ...query, target: 'test craft' }).position).toEqual(expected.position);
  });

  test('is written only with an ID', () => {
    const [path, out] = [saved(UNNAMED), scratch.file('named.bsp')];
    expect(errorFrom(() => convertKernel(path, out)).message).toContain('--id');
    expect(errorFrom(() => mergeKernels([path], out)).code).toBe('unknown-body');
    convertKernel(path, out, { id: -999 });
    expectCspiceOrbit([out]);
  });

  test("takes the one that a set's text kernel gives it", () =>
    expectCspiceOrbit([saved(UNNAMED), textKernel("NAIF_BODY_NAME = 'TEST CRAFT'\nNAIF_BODY_CODE = -999")]));

  test("is compared with the other side's only spacecraft, and with no other body", () => {
    const { differences, changes } = compareKernels(fixture('orbit.bsp'), saved(UNNAMED));
    expect(differences).toMatchObject([
      { body: -999, centerLabel: 'EARTH (399)', position: { max: expect.closeTo(0, 4) } },
    ]);
    expect(changes[0]).toMatchObject({ kind: 'id', body: -999 });
    const several = [fixture('sound.bsp'), fixture('orbit.bsp')];
    expect(compareKernels(several, saved(UNNAMED))).toMatchObject({
      differences: [],
      skipped: [{ reason: expect.stringContaining('--id') }],
    });
    expect(compareKernels(several, saved(UNNAMED), [], { id: -999 }).differences).toMatchObject([{ body: -999 }]);
  });
});

test("a catalogue number that is a planet's NAIF ID is told beside every answer", () => {
  const kernels = load([saved(TEXT.replaceAll('OBJECT_ID = -999', 'OBJECT_ID = 5'))]);
  expect(kernels.state({ target: 5, observer: 399, et: START + 1000 }).warnings?.[0]).toContain('JUPITER BARYCENTER');
});

describe('names', () => {
  const named = (name, designator) =>
    TEXT.replaceAll('OBJECT_NAME = TEST CRAFT', `OBJECT_NAME = ${name}`).replaceAll('= -999', `= ${designator}`);
  const idOf = (name, designator) => inspectKernel(saved(named(name, designator))).segments[0].target;
  const doubts = (name, designator) =>
    checkKernel(saved(named(name, designator))).filter(
      ({ code, severity }) => code === 'oem-object' && severity === 'warning',
    );
  const query = { observer: 399, et: START + 1000 };

  test.each(['2023-157A', '2023-157-A', '23157A'])('what was launched as %s is no asteroid', (designator) => {
    expect(idOf('PSYCHE', designator)).toBeLessThan(-1e9);
    expect(load([saved(named('PSYCHE', designator))]).state({ ...query, target: 'PSYCHE' }).position).toHaveLength(3);
  });

  test('a launched object keeps the ID of the spacecraft of its name', () =>
    expect(idOf('CASSINI', '1997-061A')).toBe(-82));

  test.each([
    ['CAPSULE', 27, 1],
    ['ISS', 25544, 1],
    ['PSYCHE', 'UNKNOWN', 1],
    ['PSYCHE', -255, 0],
    ['MOON', 301, 0],
    ['CAPSULE', -999, 0],
  ])('%s with the OBJECT_ID %s gets %i warnings', (name, designator, count) =>
    expect(doubts(name, designator)).toHaveLength(count),
  );

  test('a name that two objects share asks which is meant', () => {
    const pair = ['A', 'B'].map((piece) => scratch.write(`${piece}.oem`, named('PAIR', `2025-904${piece}`)));
    const kernels = load(pair);
    const { message } = errorFrom(() => kernels.state({ ...query, target: 'PAIR' }));
    expect(message).toMatch(/2 objects are named .*2025-904A.*2025-904B/);
    expect(kernels.state({ ...query, target: '2025-904B' }).target).toBe(inspectKernel(pair[1]).segments[0].target);
  });

  test('an asteroid is not masked by a spacecraft of its name, and the answer tells of both', () => {
    const asteroid = madeKernel([{ body: 2000016, start: START, stop: START + 2000, series: [[4e8]] }]);
    const kernels = load([scratch.write('psyche.bsp', asteroid), saved(named('PSYCHE', '2023-157A'))]);
    const { position, notes } = kernels.state({ ...query, target: 'PSYCHE' });
    expect(position).toEqual([4e8, 0, 0]);
    expect(notes).toEqual([expect.stringContaining('also hold PSYCHE (2023-157A)')]);
  });

  test('a converted object keeps its name', () => {
    const out = scratch.file('kept.bsp');
    convertKernel(saved(UNNAMED), out, { id: -998 });
    const kernels = load([out]);
    expect(kernels.state({ ...query, target: 'test craft' })).toEqual(kernels.state({ ...query, target: -998 }));
  });
});

test("a set's frame kernel defines its frame", () => {
  const frame = `FRAME_MINE = 1400999\nFRAME_1400999_NAME = 'MINE'\nFRAME_1400999_CLASS = 4\nFRAME_1400999_CLASS_ID = 1400999
FRAME_1400999_CENTER = 399\nTKFRAME_1400999_RELATIVE = 'ECLIPJ2000'\nTKFRAME_1400999_SPEC = 'QUATERNION'\nTKFRAME_1400999_Q = (1 0 0 0)`;
  expectCspiceOrbit([saved(TEXT.replace('ECLIPJ2000', 'MINE')), textKernel(frame)]);
});

test.each([
  ['no interpolation', TEXT.replace(/INTERPOLATION.*\n/g, ''), 'oem-interpolation', 'info'],
  ['too few states', TEXT.replace('DEGREE = 5', 'DEGREE = 25'), 'oem-interpolation', 'warning'],
  ['a misspelt keyword', TEXT.replace('USEABLE_STOP', 'USEFUL_STOP'), 'oem-keyword', 'warning'],
  ['its last states lost', TEXT.replace(/(.*\n){5}$/, ''), 'coverage-overclaim', 'warning'],
])('with %s, the check says so', (_, text, code, severity) =>
  expect(checkKernel(saved(text))).toContainEqual(
    expect.objectContaining({ code, severity, line: expect.any(Number) }),
  ),
);

test.each([
  ['a frame of the orbit', TEXT.replace('= ICRF', '= RTN'), 'unknown-frame', 'RTN'],
  [
    'a frozen frame of date',
    TEXT.replace('= ICRF', '= TOD\nREF_FRAME_EPOCH = 2026-01-01T00:00:00'),
    'unknown-frame',
    'REF_FRAME_EPOCH',
  ],
  [
    'a frozen frame',
    TEXT.replace('= ICRF', '= ITRF-93\nREF_FRAME_EPOCH = 2026-01-01T00:00:00'),
    'unknown-frame',
    'REF_FRAME_EPOCH',
  ],
  ['a time system', TEXT.replace('= TT', '= UT1'), 'unsupported', 'UT1'],
  ['a centre', TEXT.replace('= EARTH', '= CHIEF'), 'unknown-body', 'CHIEF'],
  ['a version', TEXT.replace('2.0', '4.0'), 'unsupported', '4.0'],
  ['a degree', TEXT.replace('DEGREE = 8', 'DEGREE = 7.5'), 'corrupt', '= 7.5'],
  ['a decimal comma', TEXT.replace(/(T00:30:\S+ \S+)\./, '$1,'), 'corrupt', 'T00:30'],
  ['a day that is none', TEXT.replace('2026-001T00:30', '2026-02-30T00:30'), 'corrupt', '02-30'],
  ['epochs out of order', TEXT.replace('2026-001T00:30', '2025-001T00:30'), 'corrupt', '2025-'],
  ['a last number that was cut', TEXT.slice(0, TEXT.indexOf('\n2026-001T00:31') - 3), 'truncated', 'T00:30'],
])('%s is rejected with its line', (_, text, code, part) =>
  expect(errorFrom(() => inspectKernel(saved(text)))).toMatchObject({ code, details: { line: lineOf(text, part) } }),
);

test.each([
  ['<?xml version="1.0"?>\n<opm id="CCSDS_OPM_VERS" version="2.0">', 'CCSDS OPM'],
  ['CCSDS_OPM_VERS = 2.0\n', 'CCSDS OPM'],
])('%j is told for what it is', (text, what) =>
  expect(errorFrom(() => inspectKernel(saved(text))).message).toContain(what),
);
