// A set keeps a query's notes from one call to the next, so these ask on both sides of each change, to and fro.
import { expect, test } from 'vitest';
import { loadKernels } from '../../src/library';
import { CONSTANTS, DAY, fixture, fixtureBytes, patched, SAMPLE, scratchFolder, START } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();
const IAU_EARTH = 10013;
const COMMENTS_OFFSET = 1024;

test('IAU_EARTH is called coarse only while a segment that is stored in it answers', () => {
  const arc = { body: -5, series: [[7000]] };
  const arcs = [
    { ...arc, start: START, stop: START + 3 * DAY },
    { ...arc, start: START + DAY, stop: START + 2 * DAY, frame: IAU_EARTH },
  ];
  const kernels = loadKernels([CONSTANTS, scratch.write('landed.bsp', madeKernel(arcs))]);
  const query = { target: -5, observer: 399 };
  const isCoarse = (offset: number) => /coarse/.test(String(kernels.state({ ...query, et: START + offset }).notes));
  expect([1, DAY - 1, DAY, 2 * DAY, 2 * DAY + 1, 1.5 * DAY, 1].map(isCoarse)).toEqual(
    [0, 0, 1, 1, 0, 1, 0].map(Boolean),
  );
  expect(kernels.stateNotes(query, Float64Array.of(START, START + 3 * DAY))).toEqual([]);
  expect(kernels.stateNotes(query, Float64Array.of(START, START + DAY))).toHaveLength(1);
});

test("a prediction starts at the last measurement, and a light time later from the Moon's side", () => {
  const comments = 'UTC Epoch of last datum: 2026-01-10 12:00\0\x04';
  const pck = scratch.write('earth.bpc', patched(fixtureBytes('orientation.bpc'), COMMENTS_OFFSET, 'text', comments));
  const kernels = loadKernels([SAMPLE, pck]);
  const last = kernels.parseEpoch('2026-01-10 12:00');
  const offsets = [-DAY, -0.1, 0.1, 2, DAY, 0.1, -0.1];
  const predicted = (notesAt: (et: number) => string[] | undefined) =>
    offsets.filter((offset) => /is a prediction/.test(String(notesAt(last + offset))));
  const query = { target: 'EARTH', observer: 'MOON', frame: 'ITRF93' };
  expect(predicted((et) => kernels.state({ ...query, et }).notes)).toEqual([0.1, 2, DAY, 0.1]);
  expect(predicted((et) => kernels.transform('J2000', 'ITRF93', et).notes)).toEqual([0.1, 2, DAY, 0.1]);
  expect(predicted((et) => kernels.orientation('ITRF93', et).notes)).toEqual([0.1, 2, DAY, 0.1]);
  expect(predicted((et) => kernels.state({ ...query, correction: 'LT', et }).notes)).toEqual([2, DAY]);
  expect(loadKernels([fixture('orientation.bpc')]).orientation('ITRF93', last + DAY).notes).toBeUndefined();
});

test('a search has the notes of the states in its span', () => {
  const comments = 'UTC Epoch of last datum: 2026-01-10 12:00\0\x04';
  const pck = scratch.write('newer.bpc', patched(fixtureBytes('orientation.bpc'), COMMENTS_OFFSET, 'text', comments));
  const alias = scratch.write(
    'fixed.tf',
    "KPL/FK\n\\begindata\nTKFRAME_EARTH_FIXED_RELATIVE = 'IAU_EARTH'\nTKFRAME_EARTH_FIXED_SPEC = 'MATRIX'\nTKFRAME_EARTH_FIXED_MATRIX = (1 0 0 0 1 0 0 0 1)\n",
  );
  const kernels = loadKernels([SAMPLE, CONSTANTS, pck, alias]);
  const last = kernels.parseEpoch('2026-01-10 12:00');
  const notesUpTo = (stop: number, frame: string) =>
    String(
      kernels.findEvents({ target: 'MOON', observer: 'EARTH', frame, when: 'z > 0', start: last - DAY, stop }).notes,
    );
  expect(notesUpTo(last - 3600, 'ITRF93')).not.toMatch(/prediction|coarse/);
  expect(notesUpTo(last + 3600, 'ITRF93')).toContain('is a prediction');
  expect(notesUpTo(last, 'EARTH_FIXED')).toContain('IAU_EARTH is coarse');
});

test('a measurement has the notes that a bare number cannot carry', () => {
  const kernels = loadKernels([CONSTANTS, SAMPLE]);
  const query = { target: 'MOON', observer: 'EARTH@40,-4', et: START };
  expect(kernels.measurement('elevation', query)).toEqual({
    value: kernels.measure('elevation', query),
    unit: 'rad',
    notes: [expect.stringContaining('coarse')],
  });
});
