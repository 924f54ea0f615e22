import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answer } from '../../support/answers';
import { view } from '../../support/fake-editor';
import { DAY, fixture, scratchFolder, START } from '../../support/kernels';

const scratch = scratchFolder();
const KITE = fixture('archive/mk/kite.tm');
const REQUEST = {
  filter: '',
  epoch: '2026-01-03',
  onlyFailing: false,
  folding: { expanded: [] },
  first: 0,
  count: 200,
};

async function frames(change = {}, path = KITE) {
  const page = await view(path).ask('frameRows', { ...REQUEST, window: [START, START + 40 * DAY], ...change });
  return {
    ...page,
    named: Object.fromEntries(page.rows.map((row) => [row.name, row])),
    outline: page.rows.map(({ level, name }) => '  '.repeat(level - 1) + name),
  };
}

it("puts the spacecraft's frames first, each beneath its parent", async () => {
  const { outline } = await frames();
  expect(outline.slice(0, 5)).toEqual([
    'J2000',
    '  KITE_SPACECRAFT',
    '    KITE_HGA',
    '    KITE_PLATFORM',
    '      KITE_CAMERA',
  ]);
  expect(outline).toEqual(
    expect.arrayContaining(['  KITE_ORBIT', '  IAU_EARTH', '    RIDGE_TOPO', '  IAU_MARS', 'KITE_ARRAY']),
  );
  expect(outline.join()).not.toContain('IAU_VENUS');
});

it("gives a frame's parent, class, centre, line and coverage", async () => {
  const path = fixture('archive/fk/kite.tf');
  const line =
    readFileSync(path, 'utf8')
      .split('\n')
      .findIndex((text) => text.startsWith('FRAME_-777110_NAME')) + 1;
  const [[start]] = answer('archive-attitude', 'KITE_SPACECRAFT').intervals;
  const [[, stop]] = answer('archive-attitude', 'KITE_PLATFORM').intervals;
  const { named } = await frames();
  expect(named.KITE_CAMERA).toMatchObject({
    parent: 'KITE_PLATFORM',
    kind: 'fixed-offset',
    center: 'KITE',
    definedAt: { path, line },
    coverage: { span: [expect.closeTo(start, 5), expect.closeTo(stop, 5)], gapCount: 1 },
  });
  expect([named.IAU_MARS.coverage, named.KITE_ARRAY.coverage]).toEqual(['always', 'never']);
});

// The spacecraft's attitude has a gap on the 5th; the platform's ends on the 21st; the orbit has a gap on 1 February.
it.each([
  ['2026-01-03', { KITE_ARRAY: true }],
  [
    '2026-01-05T06:00',
    { KITE_ARRAY: true, KITE_SPACECRAFT: true, KITE_HGA: false, KITE_PLATFORM: false, KITE_CAMERA: false },
  ],
  ['2026-01-25', { KITE_ARRAY: true, KITE_PLATFORM: true, KITE_CAMERA: false }],
  [
    '2026-02-01',
    {
      KITE_ARRAY: true,
      KITE_SPACECRAFT: true,
      KITE_HGA: false,
      KITE_PLATFORM: true,
      KITE_CAMERA: false,
      KITE_ORBIT: true,
    },
  ],
])('marks the frames that cannot be evaluated at %s, and those that are the cause', async (epoch, expected) => {
  const { rows, failing } = await frames({ epoch });
  expect(Object.fromEntries(rows.flatMap(({ name, problem }) => (problem ? [[name, problem.isOwn]] : [])))).toEqual(
    expected,
  );
  expect(failing).toBe(Object.keys(expected).length);
});

it('shows what a search finds with its ancestors', async () => {
  expect(await frames({ filter: 'camera' })).toMatchObject({
    matching: 1,
    outline: ['J2000', '  KITE_SPACECRAFT', '    KITE_PLATFORM', '      KITE_CAMERA'],
  });
  expect((await frames({ onlyFailing: true })).outline).toEqual(['KITE_ARRAY']);
});

it('keeps the tree, and marks nothing, while the epoch is not understood', async () => {
  expect(await frames({ epoch: '2026-13' })).toMatchObject({
    failing: 0,
    epochProblem: expect.stringContaining('2026-13'),
    named: { KITE_CAMERA: { level: 4 } },
  });
});

it('lists a cycle once, with the reason', async () => {
  const frame = (name: string, id: number, parent: string) =>
    `FRAME_${name}=${id}\nFRAME_${id}_NAME='${name}'\nFRAME_${id}_CLASS=4\nFRAME_${id}_CLASS_ID=${id}\nFRAME_${id}_CENTER=399\n` +
    `TKFRAME_${id}_RELATIVE='${parent}'\nTKFRAME_${id}_SPEC='QUATERNION'\nTKFRAME_${id}_Q=(1 0 0 0)\n`;
  const path = scratch.write(
    'cycle.tf',
    `KPL/FK\n\\begindata\n${frame('HEN', 1400001, 'EGG')}${frame('EGG', 1400002, 'HEN')}`,
  );
  const { named, failing } = await frames({}, path);
  expect([failing, named.EGG.problem.text, named.HEN.coverage]).toEqual([2, expect.stringContaining('cycle'), 'never']);
});
