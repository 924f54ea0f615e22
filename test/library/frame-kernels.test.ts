import { describe, expect, it } from 'vitest';
import { expectClose, load, errorFrom } from '../support/expectations';
import { fixture, scratchFolder } from '../support/kernels';

const scratch = scratchFolder();
const withData = (...lines: string[]) => load([scratch.write('made.tf', `\\begindata\n${lines.join('\n')}\n`)]);

const frame = (name: string, id: number, frameClass = 4, classId = id): string =>
  [
    `FRAME_${name} = ${id}`,
    `FRAME_${id}_NAME = '${name}'`,
    `FRAME_${id}_CLASS = ${frameClass}`,
    `FRAME_${id}_CLASS_ID = ${classId}`,
    `FRAME_${id}_CENTER = 399`,
  ].join('\n');

const turnedAboutZ = (key: string | number, angle: number, units = 'DEGREES', relative = 'J2000'): string =>
  Object.entries({
    RELATIVE: `'${relative}'`,
    SPEC: "'ANGLES'",
    ANGLES: `( ${angle} 0 0 )`,
    AXES: '( 3 1 2 )',
    UNITS: `'${units}'`,
  })
    .map(([item, value]) => `TKFRAME_${key}_${item} = ${value}`)
    .join('\n');

const QUARTER_TURN = [0, 1, 0, -1, 0, 0, 0, 0, 1];

describe('a fixed-offset frame', () => {
  it.each([
    ['RADIANS', Math.PI / 2],
    ['degrees', 90],
    ['ARCMINUTES', 5400],
    ['ARCSECONDS', 324_000],
    ['HOURANGLE', 6],
    ['MINUTEANGLE', 360],
    ['SECONDANGLE', 21_600],
  ])('takes its angles in %s', (units, angle) => {
    const kernels = withData(frame('A', 1400001), turnedAboutZ('A', angle, units));
    expectClose('rotation', kernels.transform('A', 'J2000', 0).rotation, QUARTER_TURN, 1e-15);
  });

  it('takes the keywords of the frame whose ID is its class ID, as CSPICE does', () => {
    const frames = [frame('A', 1400001, 4, 1400002), frame('B', 1400002)];
    const kernels = withData(...frames, turnedAboutZ('A', 10), turnedAboutZ('B', 90));
    expectClose('rotation', kernels.transform('A', 'J2000', 0).rotation, QUARTER_TURN, 1e-15);
  });

  it.each(['ANGLES = ( 1 2 3 )', "UNITS = 'RADIANS'"])('is rejected if %s is set by name and by ID', (rival) => {
    const kernels = withData(frame('A', 1400001), turnedAboutZ(1400001, 90), `TKFRAME_A_${rival}`);
    expect(errorFrom(() => kernels.transform('A', 'J2000', 0))).toMatchObject({
      code: 'bad-text-kernel',
      message: expect.stringContaining('competes with TKFRAME_1400001_'),
      details: { line: 12 },
    });
  });
});

it('rejects a text PCK that gives its epoch in both spellings', () => {
  const epochs = '\\begindata\nBODY4_CONSTANTS_JED_EPOCH = 2451545\nBODY4_CONSTS_JED_EPOCH = 2433282.5\n';
  const kernels = load([fixture('constants.tpc'), scratch.write('epochs.tpc', epochs)]);
  expect(errorFrom(() => kernels.transform('IAU_MARS', 'J2000', 0)).message).toContain('competes');
});

it.each([
  [3, 'no-orientation'],
  [5, 'bad-text-kernel'],
  [6, 'bad-text-kernel'],
])(
  'names a frame of class %i that a query needs and cannot have, and does without it otherwise',
  (frameClass, code) => {
    const bus = frame('BUS', -77000, frameClass);
    const kernels = withData(bus, frame('CAMERA', -77100), turnedAboutZ(-77100, 90, 'DEGREES', 'BUS'));
    expect(errorFrom(() => kernels.transform('CAMERA', 'J2000', 0))).toMatchObject({ code, details: { frame: 'BUS' } });
    expectClose('rotation', kernels.transform('CAMERA', 'BUS', 0).rotation, QUARTER_TURN, 1e-15);
  },
);

it('loads a set that has a CK, a shape model and a clock', () => {
  const shape = scratch.write('shape.bds', 'DAS/DSK '.padEnd(3000, '\0'));
  const clock = scratch.write('clock.tsc', 'KPL/SCLK\n\\begindata\nSCLK_KERNEL_ID = ( @2026-01-01/00:00 )\n');
  const kernels = load([fixture('pointing.bc'), shape, clock, fixture('planets.bsp')]);
  expect(kernels.coverage(301)).toHaveLength(1);
  expect(kernels.variable('SCLK_KERNEL_ID')).toEqual([820_497_600]);
});

it('names the variable that a frame lacks to be found by its name', () => {
  const kernels = withData(frame('Site', 1400001), turnedAboutZ(1400001, 90));
  const { code, message } = errorFrom(() => kernels.transform('Site', 'J2000', 0));
  expect(code).toBe('unknown-frame');
  expect(message).toMatch(/line 3.*Add FRAME_SITE = 1400001/);
  expectClose('rotation', kernels.transform('1400001', 'J2000', 0).rotation, QUARTER_TURN, 1e-15);
});
