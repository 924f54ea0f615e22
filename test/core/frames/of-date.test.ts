import { describe, expect, test } from 'vitest';
import { checkKernel, convertKernel, inspectKernel } from '../../../src/library';
import { load, errorFrom } from '../../support/expectations';
import { SAMPLE, scratchFolder } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';
import { epochsOf, oemText, orbitAt } from '../../support/made-oem';

const scratch = scratchFolder();
const ET = 8.2e8;
const STATE = [7000, -2000, 3000, 1, 7, 2];
const series = [0, 1, 2].map((i) => [STATE[i], STATE[i + 3]]);
const CRAFT = scratch.write('craft.bsp', madeKernel([{ body: -999, start: ET - 1, stop: ET + 1, series }]));
const query = { target: -999, observer: 399, et: ET };
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

// CSPICE's sxform of STATE, with a frame kernel that defines each frame.
const CSPICE = {
  MOD: [
    7003.9070540921175, -1959.311661422976, 3017.6785433592213, 0.95425380154693, 7.00567813166085, 2.00246707549027,
  ],
  TOD: [7003.92238102063, -1959.2674504750398, 3017.671675008294, 0.95406845249941, 7.00562049902043, 2.00275691907686],
  ECLIPDATE: [
    7003.9070540921175, -597.4789602304338, 3548.0001225649153, 0.95425380154693, 7.22417565907785, -0.94904505479743,
  ],
};

const fixedFrame = (name, relative) =>
  scratch.write(
    `${name}.tf`,
    `KPL/FK\n\\begindata\nFRAME_${name} = 1400001\nFRAME_1400001_NAME = '${name}'\nFRAME_1400001_CLASS = 4
    FRAME_1400001_CLASS_ID = 1400001\nFRAME_1400001_CENTER = 399\nTKFRAME_1400001_RELATIVE = '${relative}'
    TKFRAME_1400001_SPEC = 'MATRIX'\nTKFRAME_1400001_MATRIX = ( 1 0 0 0 1 0 0 0 1 )\n`,
  );

test.each(Object.entries(CSPICE))('%s needs no kernel', (frame, expected) => {
  const { position, velocity } = load([CRAFT]).state({ ...query, frame: frame.toLowerCase() });
  expect([...position, ...velocity]).toEqual(near(expected, 10));
});

test("TEME has TOD's pole, and MOD's equinox in its xz plane", () => {
  const set = load([]);
  expect(set.transform('TOD', 'TEME', ET).rotation[8]).toBeCloseTo(1, 15);
  expect(set.transform('MOD', 'TEME', ET).rotation[3]).toBeCloseTo(0, 15);
});

test("a kernel's own frame of such a name wins", () => {
  const set = load([CRAFT, fixedFrame('TOD', 'J2000')]);
  expect(set.state({ ...query, frame: 'TOD' }).position).toEqual(STATE.slice(0, 3));
});

test('a kernel cannot lean on a frame that CSPICE lacks', () => {
  const set = load([CRAFT, fixedFrame('DECK', 'TOD')]);
  expect(errorFrom(() => set.state({ ...query, frame: 'DECK' })).message).toContain('No kernel defines TOD');
});

test("RA and Dec of date are CSPICE's, even where a kernel takes the name TOD", () => {
  const set = load([SAMPLE, fixedFrame('TOD', 'J2000')]);
  const mars = { target: 'MARS', observer: 'EARTH', correction: 'LT+S', et: ET };
  expect(['ra-of-date', 'dec-of-date'].map((name) => set.measure(name, mars))).toEqual(
    near([4.8708090547513505, -0.419426736307501], 12),
  );
});

test("from another body, a note says that the frame is the Earth's", () => {
  const notesFrom = (observer) => load([SAMPLE]).state({ target: 'SUN', observer, frame: 'MOD', et: ET }).notes;
  expect(notesFrom('MARS')).toEqual([expect.stringContaining("MOD is the Earth's mean equator")]);
  expect(notesFrom('EARTH')).toBeUndefined();
});

describe('an OEM', () => {
  const epochs = epochsOf([60, 20]);
  const states = orbitAt(epochs);
  const oem = (metadata, scale = 'TDB') =>
    scratch.write('of-date.oem', oemText(epochs, states, metadata).replace('= TDB', `= ${scale}`));
  const converted = (path) => checkKernel(path).filter(({ code }) => code === 'converted');

  test.each(['MOD', 'TOD', 'TEME', 'ECLIPDATE'])('in %s is stored in J2000, and gives its own states back', (frame) => {
    const [path, out] = [oem({ REF_FRAME: frame }), scratch.file(`${frame}.bsp`)];
    convertKernel(path, out);
    expect(inspectKernel(out).segments.map((segment) => segment.frame)).toEqual([1]);
    expect(inspectKernel(out).comments).toContain(`turned to J2000 from ${frame}`);
    const { position, velocity } = load([out]).state({ ...query, frame, et: epochs[7] });
    expect([position, velocity]).toEqual([near(states[7].slice(0, 3), 5), near(states[7].slice(3), 8)]);
  });

  test("in a kernel's TOD stays in it", () => {
    const set = load([fixedFrame('TOD', 'J2000'), oem({ REF_FRAME: 'TOD' })]);
    expect(set.state({ ...query, et: epochs[7] }).position).toEqual(near(states[7].slice(0, 3), 5));
  });

  test("in TOD about Mars warns that the equator is taken as the Earth's", () =>
    expect(converted(oem({ REF_FRAME: 'TOD', CENTER_NAME: 'MARS' }))).toMatchObject([{ severity: 'warning' }]));

  test.each(['ITRF-97', 'ITRF2000', 'ITRF2014', 'ITRF2020', 'ITRF'])(
    'in %s is read as ITRF93, with a note',
    (frame) => {
      const path = oem({ REF_FRAME: frame });
      expect(inspectKernel(path).segments[0].frame).toBe(13000);
      expect(converted(path)).toMatchObject([{ severity: 'info', message: expect.stringContaining('ITRF93') }]);
    },
  );

  // At J2000, by the IAU's definitions. TDB − TT is then −73 µs.
  test.each([
    ['TCB', -11.253787],
    ['TCG', -0.505833 - 0.000073],
  ])('in %s starts at ET %d', (scale, et) =>
    expect(inspectKernel(oem({}, scale)).segments[0].start).toBeCloseTo(et, 5),
  );
});
