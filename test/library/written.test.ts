import { expect, test } from 'vitest';
import { convertKernel, mergeKernels, mergeToFolder } from '../../src/library';
import { DAY, fixture, SAMPLE, scratchFolder, START } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';
import { oemText, orbitAt } from '../support/made-oem';

const scratch = scratchFolder();
const day = { start: START, stop: START + DAY };

test('a conversion says that a catalogue number became the NAIF ID', () => {
  const lines = [
    ...['CCSDS_OEM_VERS = 2.0', 'META_START', 'OBJECT_NAME = PROBE', 'OBJECT_ID = 44713', 'CENTER_NAME = SUN'],
    ...['REF_FRAME = ICRF', 'TIME_SYSTEM = TDB', 'START_TIME = 2025-01-01T00:00:00', 'STOP_TIME = 2025-01-01T00:00:09'],
    'META_STOP',
    ...Array.from({ length: 10 }, (_, i) => `2025-01-01T00:00:0${i} 150000000 ${30 * i} 0 0 30 0`),
  ];
  const path = scratch.write('probe.oem', `${lines.join('\n')}\n`);
  expect(convertKernel(path, scratch.file('a.bsp')).warnings.join()).toContain('44713');
  expect(convertKernel(path, scratch.file('b.bsp'), { id: -999 }).warnings.join()).not.toContain('44713');
  const withId = (id: number | string) => convertKernel(path, scratch.file('id.bsp'), { id }).warnings.join();
  expect(withId(999)).toContain('is that of PLUTO');
  expect(withId('25544')).toContain('is negative');
  for (const id of [-999, 'PLUTO', 2000433]) expect(withId(id)).not.toContain('is negative');
});

test.each(['out.csv', 'out.OEM'])('a binary kernel that is written as %s gets a warning', (name) => {
  const out = scratch.file(name);
  const oem = scratch.write('made.oem', oemText([0, 60, 120], orbitAt([0, 60, 120])));
  expect(convertKernel(oem, out, { id: -9 }).warnings.join()).toContain(`${name} is a binary kernel`);
  expect(mergeKernels([SAMPLE], out, day).warnings.join()).toContain(`${name} is a binary kernel`);
});

test('a merged file names the kind that it leaves out', () => {
  expect(mergeKernels([SAMPLE], scratch.file('c.bsp'), day).warnings).toEqual([]);
  expect(mergeKernels([SAMPLE, fixture('orientation.bpc')], scratch.file('d.bsp'), day).warnings).toEqual([
    expect.stringContaining('PCK data are left out'),
  ]);
});

test('a folder says what it lacks, and is still a plain list of names', () => {
  const lander = scratch.write('lander.bsp', madeKernel([{ body: -5, series: [[6400]], frame: 10013, ...day }]));
  const names = mergeToFolder([lander], scratch.file('lander'));
  expect(names.warnings.join()).toContain('IAU_EARTH');
  expect(Object.keys(names)).toEqual(names.map((_, i) => String(i)));
});
