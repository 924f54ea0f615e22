// What an error suggests and what it blames. Wrong advice leads to plausible numbers, so no advice is better.
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadKernels } from '../../../src/library';
import { errorFrom } from '../../support/expectations';
import { DAY, fixture, SAMPLE, scratchFolder, START } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const folder = scratchFolder();
const span = { start: START - DAY, stop: START + DAY };
const text = (name: string, data: string) => folder.write(name, `KPL/PCK\n\\begindata\n${data}\n`);

function load(...paths: string[]) {
  const set = loadKernels(paths);
  onTestFinished(() => set.close());
  return set;
}

const frameKernel = (name: string, id: number, classId = id) =>
  text(
    `${name}.tf`,
    `FRAME_${name} = ${id}\nFRAME_${id}_NAME = '${name}'\nFRAME_${id}_CLASS = 2\nFRAME_${id}_CLASS_ID = ${classId}\nFRAME_${id}_CENTER = 301`,
  );

describe('frames', () => {
  const query = { target: 'MARS', observer: 'EARTH', et: START };

  test.each(['ICRF', 'icrf3', 'EME2000', 'EME 2000', 'GCRF', 'J2000.0'])('%s is J2000', (frame) => {
    const set = load(SAMPLE);
    expect(set.state({ ...query, frame })).toMatchObject(set.state(query));
    expect(set.transform(frame, 'J2000', START).rotation).toEqual([1, 0, 0, 0, 1, 0, 0, 0, 1]);
  });

  test("a kernel's own ICRF is not replaced", () => {
    const set = load(SAMPLE, frameKernel('ICRF', 1400001));
    expect(errorFrom(() => set.state({ ...query, frame: 'ICRF' })).code).toBe('no-orientation');
  });

  test.each([
    ['ecliptic', ['ECLIPJ2000']],
    ['ecliptic J2000', ['ECLIPJ2000']],
    ['ECEF', ['ITRF93']],
    ['J200', ['J2000']],
    ['IAU_MRAS', ['IAU_MARS']],
    ['Mars', ['IAU_MARS']],
    ['MOON_PA', ['MOON_PA_DE421']],
    ['MOON_ME', []],
    ['MOON_ME_DE421', []],
    ['MOON_PA_DE440', []],
    ['ITRF97', []],
    ['true of date', ['TOD']],
    ['GSE', []],
    ['LVLH', []],
  ])('%s is offered %j', (frame, suggestions) => {
    const set = load(SAMPLE, frameKernel('MOON_PA_DE421', 31006));
    const refusal = errorFrom(() => set.state({ ...query, frame }));
    expect([refusal.code, refusal.details.suggestions]).toEqual(['unknown-frame', suggestions]);
  });
});

describe('bodies', () => {
  const horizons = (id: number, name?: string) =>
    folder.write(
      `${id}-${name?.length}.bsp`,
      madeKernel(
        [{ body: id, center: 10, ...span, series: [[id]] }],
        name && `Horizons On-Line Ephemeris System\0Target body : ${name}\0Target SPK ID : ${id}\0`,
      ),
    );
  const xOf = (set, target) => set.state({ target, observer: 'SUN', et: START }).position[0];

  test.each([
    [20000004, undefined, ['VESTA', 2000004, '2000004', 20000004, '4 Vesta', '(4) Vesta', 'asteroid 4']],
    [2000004, undefined, ['VESTA', 20000004, '(4)']],
    [20000951, undefined, ['GASPRA', 9511010]],
    [20099942, '99942 Apophis (2004 MN4)', ['Apophis', '99942', '2004 MN4', '2004mn4', '(99942) Apophis', 2099942]],
    [20000003, '3 Juno (A804 RA)', ['Juno', '3 Juno']],
    [1000012, '67P/Churyumov-Gerasimenko', ['67P']],
    [54509621, '(2024 YR4)', ['2024 YR4']],
  ])('body %d is found by its names and IDs', (id, name, spellings) => {
    const set = load(horizons(id, name));
    expect(spellings.map((target) => xOf(set, target))).toEqual(spellings.map(() => id));
  });

  test('each ID keeps its own data where the files hold both', () => {
    const set = load(horizons(2000004), horizons(20000004));
    expect(['VESTA', 2000004, 20000004].map((target) => xOf(set, target))).toEqual([2000004, 2000004, 20000004]);
  });

  test.each([4, '4', '5 Vesta', 2431010])('%j is not taken for an asteroid that it is not', (target) => {
    const set = load(horizons(20000004), horizons(20431010));
    expect(errorFrom(() => xOf(set, target)).code).toMatch(/no-coverage|unknown-body/);
  });

  test("an asteroid's frame serves under its other ID", () => {
    const pck = text('vesta.tpc', 'BODY2000004_POLE_RA = 270\nBODY2000004_POLE_DEC = 90\nBODY2000004_PM = 0');
    const sun = folder.write('sun.bsp', madeKernel([{ body: 10, center: 0, ...span, series: [[1]] }]));
    const set = load(sun, horizons(20000004), pck);
    const { position } = set.state({
      target: 'VESTA',
      observer: 'SUN',
      frame: 'IAU_VESTA',
      correction: 'LT',
      et: START,
    });
    expect(position[0]).toBeCloseTo(20000004, 3);
  });

  test.each([
    ['JUPTER', ['JUPITER']],
    ['Luna', ['MOON']],
    ['Apophys', ['APOPHIS']],
    ['apoph', ['APOPHIS']],
    ['Hygiea', []],
    ['DSS-99', []],
    ['Starlink', []],
    ['2004 MN5', []],
  ])('%s is offered %j', (target, suggestions) => {
    const set = load(horizons(20099942, '99942 Apophis (2004 MN4)'));
    expect(errorFrom(() => xOf(set, target)).details.suggestions).toEqual(suggestions);
  });
});

describe('the cause that is named', () => {
  const earth = { body: 399, center: 0, ...span, series: [[0]] };
  const far = { body: -9, center: 0, start: START, stop: START + DAY, series: [[299792.458 * 600]] };
  const query = { target: -9, observer: 399, et: START + 60 };

  test('is light time, where that moved the epoch out of the data', () => {
    const set = load(folder.write('far.bsp', madeKernel([earth, far])));
    const { code, message } = errorFrom(() => set.state({ ...query, correction: 'LT' }));
    expect([code, message]).toEqual([
      'no-coverage',
      expect.stringContaining('light time moves the epoch to 600 s before'),
    ]);
    expect(errorFrom(() => set.state({ ...query, et: START - 60, correction: 'LT' })).message).not.toContain('light');
  });

  test('is the way to the barycentre, where only a correction needs it', () => {
    const set = load(folder.write('near.bsp', madeKernel([{ ...far, center: 399 }])));
    expect(errorFrom(() => set.state({ ...query, correction: 'LT' })).message).toContain('solar system barycentre');
  });

  test('is the keyword that an earlier PCK left', () => {
    const model = 'BODY499_POLE_RA = 300\nBODY499_POLE_DEC = 50\nBODY499_PM = 100\nBODY499_NUT_PREC_RA = (1 2)';
    const newer = text('newer.tpc', `${model}\nBODY4_MAX_PHASE_DEGREE = 2\nBODY4_NUT_PREC_ANGLES = (1 2 3 4 5 6)`);
    const older = text('older.tpc', `${model}\nBODY4_NUT_PREC_ANGLES = (1 2 4 5)`);
    const { message } = errorFrom(() => load(newer, older).orientation('IAU_MARS', START));
    expect(message).toContain('BODY4_MAX_PHASE_DEGREE comes from newer.tpc, line 7');
  });

  test('is the frame kernel that goes with another PCK', () => {
    const set = load(fixture('spin.bpc'), frameKernel('MOON_PA_DE421', 31999));
    expect(errorFrom(() => set.orientation('MOON_PA_DE421', START)).message).toMatch(
      /asks for frame class 31999, but spin.bpc holds class \d+/,
    );
  });
});

test("a body's frame is the one that a kernel gives it", () => {
  const set = load(fixture('constants.tpc'), text('object.tf', "OBJECT_MARS_FRAME = 'IAU_EARTH'"));
  expect(set.orientation('MARS', START)).toEqual(set.orientation('IAU_EARTH', START));
});
