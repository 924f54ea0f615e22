// What an instrument saw, and when, through the library and the command.
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../support/command';
import { load, errorFrom } from '../support/expectations';
import { DAY, fixture, scratchFolder, START } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();
const KITE = [fixture('archive/mk/kite.tm'), fixture('kite.ti')];
const DEGREE = Math.PI / 180;
const READING = '1/31642688.248';
const ET = 820604289.182128;
const FROM_KITE = { target: 'MARS', observer: 'KITE', correction: 'CN+S' };
const SPAN = { start: START + 0.5 * DAY, stop: START + 3 * DAY };

test("a view has the values of CSPICE's sincpt and illumf, in the library, as quantities and from the command", async () => {
  const set = load(KITE);
  const answer = set.look({ instrument: 'kite_mapper', et: set.parseClock('KITE', READING) });
  expect(answer).toMatchObject({ instrument: -777910, observer: -777, target: 499, correction: 'CN+S' });
  const degrees = {
    longitude: 122.0341882,
    latitude: 16.3959336,
    incidence: 43.9004493,
    emission: 20.0306133,
    phase: 55.7100827,
  };
  for (const [name, value] of Object.entries(degrees)) {
    expect(answer.intercept![name as 'phase'] / DEGREE, name).toBeCloseTo(value, 5);
    expect(set.measure(`boresight-${name}`, { ...FROM_KITE, instrument: -777910, et: ET }) / DEGREE).toBeCloseTo(
      value,
      5,
    );
  }
  expect(answer.pixel!.size).toBeCloseTo(16931.02 * 1e-4, 6);
  const { stdout } = await run('look', ...KITE, '--instrument', 'KITE_MAPPER', '--epoch', READING, '--json');
  expect(JSON.parse(stdout)).toEqual(answer);
});

test.each([
  ['IFOV = 265.7', 265.7e-6],
  ['IFOV = 0.2657', 265.7e-6],
  ['IFOV = 2.657D-4', 265.7e-6],
  // In degrees, which fits in none of the units that are tried.
  ['IFOV = 0.01522', undefined],
])('a pixel given as %s', (statement, angle) => {
  const set = load([...KITE, scratch.write('pixel.ti', `\\begindata\nINS-777110_${statement}\n`)]);
  expect(set.look({ instrument: 'KITE_CAMERA', et: ET }).pixel?.angle).toEqual(angle && expect.closeTo(angle, 12));
});

test('a condition on the intercept does not hold while the boresight misses, and that is no gap', () => {
  const set = load(KITE);
  const { intervals, gaps } = set.findEvents({ ...FROM_KITE, ...SPAN, when: 'slant-range for KITE_LIMB > 0' });
  expect(gaps).toEqual([]);
  const ends = intervals.flat().filter((et) => et > SPAN.start && et < SPAN.stop);
  expect(ends.length).toBeGreaterThan(1);
  for (const et of ends.flatMap((end) => [end - 0.01, end + 0.01])) {
    const point = set.surfacePoint({ ...FROM_KITE, point: 'intercept', instrument: 'KITE_LIMB', et });
    expect(point !== undefined).toBe(intervals.some(([start, stop]) => start < et && et < stop));
  }
});

test('a fixed direction is in view while it lies inside the rectangle', () => {
  const set = load(KITE);
  const { ra, dec } = set.look({ instrument: 'KITE_CAMERA', et: ET }).boresight;
  const star = [Math.cos(dec) * Math.cos(ra), Math.cos(dec) * Math.sin(ra), Math.sin(dec)];
  const { intervals } = set.findEvents({ target: 'MARS', observer: 'KITE', ...SPAN, inViewOf: 'KITE_CAMERA', ra, dec });
  for (const et of intervals.find(([start, stop]) => start < ET && ET < stop)!) {
    const { rotation } = set.transform('J2000', 'KITE_CAMERA', et);
    const [x, y, z] = [0, 3, 6].map((row) => star.reduce((sum, part, i) => sum + part * rotation[row + i], 0));
    expect(Math.max(Math.abs(x / z) / Math.tan(12 * DEGREE), Math.abs(y / z) / Math.tan(9 * DEGREE))).toBeCloseTo(1, 6);
  }
});

test('a fixed direction needs no target, and has the aberration of the spacecraft even if that is the target', () => {
  const set = load(KITE);
  const { ra, dec } = set.look({ instrument: 'KITE_CAMERA', et: ET }).boresight;
  const when = `RA ${ra} rad Dec ${dec} rad in view of KITE_CAMERA`;
  const bare = { observer: 'KITE', correction: 'CN+S', ...SPAN };
  const { intervals } = set.findEvents({ ...bare, target: 'MARS', when });
  expect(intervals.length).toBeGreaterThan(0);
  const near = intervals.map((ends) => ends.map((et) => expect.closeTo(et, 3)));
  expect(set.findEvents({ ...bare, when }).intervals).toEqual(near);
  expect(set.findEvents({ ...bare, inViewOf: 'KITE_CAMERA', ra, dec }).intervals).toEqual(near);
  const turned = set.findEvents({ ...bare, target: 'KITE', observer: 'MARS', when });
  expect([turned.intervals, turned.search]).toEqual([near, expect.stringContaining('seen from KITE')]);
  for (const condition of [{ inViewOf: 'KITE_CAMERA' }, { when: [when, 'range > 0'] }])
    expect(errorFrom(() => set.findEvents({ ...bare, ...condition })).message).toContain('Give a target');
});

test('each mistake is named, with its way out', () => {
  const set = load(KITE);
  const search = (more: object) => () => set.findEvents({ ...FROM_KITE, ...SPAN, inViewOf: 'KITE_CAMERA', ...more });
  expect(errorFrom(search({ target: 'KITE', observer: 'MARS' })).message).toContain(
    'MARS as the target and KITE as the observer',
  );
  expect(errorFrom(search({ extent: 'disc' })).message).toContain('Use ellipsoid or point');
  expect(errorFrom(search({ ra: 1, dec: 45 })).message).toContain('Dec between the poles');
  expect(errorFrom(() => set.fieldOfView('KITE_HGA'))).toMatchObject({
    code: 'no-field-of-view',
    message: expect.stringMatching(/INS-777020_FOV_SHAPE.*KITE_CAMERA/),
  });
});

test('the command names the instrument kernel that lies beside the others', async () => {
  for (const name of ['archive/fk/kite.tf', 'kite.ti']) cpSync(fixture(name), scratch.file(name.replace(/.*\//, '')));
  const { status, stderr } = await run(
    'look',
    scratch.file('kite.tf'),
    '--instrument',
    'KITE_CAMERA',
    '--epoch',
    '2026-01-02',
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/Try: list first .*kite\.ti/);
});

test('a frame or a spacecraft that is given as the instrument leads to the instruments', () => {
  const set = load(KITE);
  const messageFor = (name: string) => errorFrom(() => set.fieldOfView(name)).message;
  expect(messageFor('J2000')).toMatch(/^J2000 is a frame, not an instrument.*KITE_CAMERA/);
  expect(messageFor('KITE')).toMatch(/^KITE \(-777\) has no field of view of its own.*KITE_CAMERA/);
  expect(messageFor('-777000')).toMatch(/has no field of view of its own.*KITE_CAMERA/);
  expect(messageFor('MARS')).toMatch(/^MARS \(499\) is a body, not an instrument.*KITE_CAMERA/);
});

test('a condition takes the instrument of "in view of", and its errors name what the kernels have', () => {
  const set = load(KITE);
  const search = (when: string) => set.findEvents({ ...FROM_KITE, ...SPAN, stop: SPAN.start + DAY / 4, when });
  expect(search('in view of KITE_MAPPER and boresight-incidence < 70')).toEqual(
    search('in view of KITE_MAPPER and boresight-incidence for KITE_MAPPER < 70'),
  );
  expect(search('in view of KITE_MAPPER and slant-range for KITE_LIMB > 0').search).toContain('for KITE_LIMB');
  expect(errorFrom(() => search('slant-range > 0')).message).toContain('"slant-range for KITE_');
  expect(errorFrom(() => search('incidence < 70')).message).toMatch(/Did you mean [^?]*boresight-incidence/);
});

test('an intercept from another observer than the carrier says so', () => {
  const query = { ...FROM_KITE, point: 'intercept', instrument: 'KITE_MAPPER', et: ET } as const;
  const set = load(KITE);
  // From inside the planet every ray meets its surface.
  const observer = { body: 499, latitude: 0, longitude: 0, height: -1 };
  expect(set.surfacePoint({ ...query, observer })?.notes?.join()).toContain('KITE_MAPPER is on KITE');
  expect(set.surfacePoint(query)?.notes?.join() ?? '').not.toContain('is on KITE');
});

const DAYS = ['--observer', 'KITE', '--start', '2026-01-02', '--stop', '2026-01-04'];

test('a series goes on where the boresight misses, and does not fail', async () => {
  const series = ['--step', '1h', '--columns', 'status,slant-range for KITE_LIMB'];
  const { status, stdout, stderr } = await run('state', ...KITE, '--target', 'MARS', ...DAYS, ...series);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^no-value,$/m);
  expect(stdout).toMatch(/^ok,\d/m);
  expect(stderr).toContain('Where a boresight misses');
});

test('the command needs no target for a fixed direction, and for nothing else', async () => {
  const { ra, dec } = load(KITE).look({ instrument: 'KITE_CAMERA', et: ET }).boresight;
  const search = ['events', ...KITE, ...DAYS, '--when', `RA ${ra / DEGREE} Dec ${dec / DEGREE} in view of KITE_CAMERA`];
  const { status, stdout } = await run(...search);
  expect([status, stdout]).toEqual([0, (await run(...search, '--target', 'MARS')).stdout]);
  expect(await run(...search, '--when', 'range > 0')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--target'),
  });
});

test('a name that is no instrument gets only instruments as suggestions', () => {
  const set = load(KITE);
  const messageFor = (name: string) => errorFrom(() => set.fieldOfView(name)).message;
  expect(messageFor('kite_maper')).toBe('No instrument is named "kite_maper". Did you mean KITE_MAPPER?');
  expect(messageFor('MARSS')).toMatch(/Choose one of these: KITE_CAMERA, KITE_MAPPER/);
});

test('a body that only light time takes out of its data is not passed over in silence', () => {
  // Both stand on the x axis, 10 light seconds apart, and their data start at ET 0.
  const still = (body: number, x: number) => ({ body, center: 0, start: 0, stop: 60, series: [[x]] });
  const field = {
    FOV_SHAPE: "'CIRCLE'",
    FOV_FRAME: "'J2000'",
    BORESIGHT: '(1 0 0)',
    FOV_BOUNDARY_CORNERS: '(1 0.1 0)',
  };
  const lines = Object.entries(field).map(([key, value]) => `INS-900100_${key} = ${value}\n`);
  const set = load([
    scratch.write('cut.bsp', madeKernel([still(-900, 0), still(501, 2_997_924.58)])),
    scratch.write('cut.ti', `\\begindata\n${lines.join('')}`),
  ]);
  const early = set.look({ instrument: -900100, et: 5 });
  expect([early.inView, early.unplaced]).toEqual([[], [501]]);
  expect(early.notes).toContainEqual(expect.stringMatching(/^IO is in view with the correction NONE.* 10 s before/));
  expect(set.look({ instrument: -900100, et: 15 }).inView).toMatchObject([{ name: 'IO' }]);
});

test('a fixed direction may be written as a catalogue has it', () => {
  const set = load(KITE);
  const searchFor = (ra: string, dec: string) => () =>
    set.findEvents({ observer: 'KITE', start: ET, stop: ET + 1, when: `RA ${ra} Dec ${dec} in view of KITE_CAMERA` })
      .search;
  for (const [ra, dec] of [
    ['05h 30m 36s', '−00° 22′ 30″'],
    ['5:30:36.0', '-0:22:30'],
    ['05 30 36', '-00 22 30'],
    ['82d39m', '-0d22m30s'],
  ])
    expect(searchFor(ra, dec)()).toContain('RA 82.65 deg, Dec -0.375 deg');
  expect(searchFor('826.5', '0')).toThrow('RA runs from');
  for (const [ra, dec] of [
    ['82:39:00', '0'],
    ['5:75:00', '0'],
    ['0', '1h 30m'],
  ])
    expect(errorFrom(searchFor(ra, dec)).code).toBe('bad-argument');
});
