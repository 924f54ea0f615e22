// What State and the command show beside a state vector, and what they offer when there is none.
import { mkdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { run } from '../support/command';
import { QUERY, view } from '../support/fake-editor';
import { CONSTANTS, DAY, fixture, SAMPLE, scratchFolder, START } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const folder = scratchFolder();
const text = (name: string, data: string) => folder.write(name, `KPL/PCK\n\\begindata\n${data}\n`);
const span = { start: START - DAY, stop: START + DAY };
const KITE = fixture('archive/mk/kite.tm');

const valuesOf = (report) => Object.fromEntries(report.groups.flatMap(({ values }) => values.map((v) => [v.name, v])));

describe('quantities', () => {
  it('are those that suit the query', async () => {
    const { ask } = view(CONSTANTS, SAMPLE);
    const namesFor = async (change) => Object.keys(valuesOf(await ask('state', { ...QUERY, ...change })));
    const isOfPoint = (name) => name.startsWith('sub-');
    expect((await namesFor({})).filter((name) => !isOfPoint(name))).toEqual([
      'ra',
      'dec',
      'phase-angle',
      'angular-diameter',
    ]);
    expect(await namesFor({ target: 'MOON' })).toEqual(expect.arrayContaining(['altitude', 'equatorial-inclination']));
    expect((await namesFor({ observer: 'EARTH@42.3,-3.7' })).slice(0, 2)).toEqual(['azimuth', 'elevation']);
  });

  it('give the altitude and ground point of a place on an axis', async () => {
    const sphere = text(
      'sphere.tpc',
      'BODY399_RADII = (6000 6000 6000)\nBODY399_POLE_RA = 270\nBODY399_POLE_DEC = 90\nBODY399_PM = 0',
    );
    const craft = folder.write('craft.bsp', madeKernel([{ body: -5, ...span, series: [[0], [7000]] }]));
    const values = valuesOf(await view(craft, sphere).ask('state', { ...QUERY, target: '-5' }));
    expect([values.altitude.text, values['geodetic-longitude'].text]).toEqual(['1000.000', '90.0000000']);
  });

  it('say which constants would add some', async () => {
    const { missing } = await view(SAMPLE).ask('state', { ...QUERY, target: 'MOON' });
    expect(missing.gain).toBe('altitude, ground point and orbital elements');
    expect((await view(SAMPLE).ask('state', QUERY)).missing).toBeUndefined();
  });

  it('say "east" only of a longitude on a body', async () => {
    const topocentric = text(
      'topo.tf',
      `FRAME_TOPO = 1400001\nFRAME_1400001_NAME = 'TOPO'\nFRAME_1400001_CLASS = 4\nFRAME_1400001_CLASS_ID = 1400001
      FRAME_1400001_CENTER = 399\nTKFRAME_1400001_RELATIVE = 'IAU_EARTH'\nTKFRAME_1400001_SPEC = 'ANGLES'
      TKFRAME_1400001_UNITS = 'DEGREES'\nTKFRAME_1400001_AXES = (3 2 3)\nTKFRAME_1400001_ANGLES = (-243 -55 180)`,
    );
    const { ask } = view(CONSTANTS, SAMPLE, topocentric);
    const unitIn = async (frame) => valuesOf(await ask('state', { ...QUERY, frame })).longitude.shownUnit;
    const units = await Promise.all(['IAU_EARTH', 'TOPO', 'IAU_MARS', 'ECLIPJ2000'].map(unitIn));
    expect(units).toEqual(['deg east', 'deg', 'deg', 'deg']);
  });
});

it('says how an everyday name was read', async () => {
  const { frame, notes } = await view(SAMPLE).ask('state', { ...QUERY, frame: 'ICRF' });
  expect([frame, notes]).toEqual(['J2000', [expect.stringContaining('"ICRF" is read as J2000')]]);
});

it('names every file that an answer rests on', async () => {
  const files = [
    text('pole.tpc', 'BODY499_POLE_RA = 300\nBODY499_POLE_DEC = 50'),
    text('meridian.tpc', 'BODY499_PM = (10 350)'),
    text(
      'name.tf',
      "FRAME_F = 1400001\nFRAME_1400001_NAME = 'F'\nFRAME_1400001_CLASS = 2\nFRAME_1400001_CLASS_ID = 499\nFRAME_1400001_CENTER = -7",
    ),
    folder.write('center.bsp', madeKernel([{ body: -7, center: 0, ...span, series: [[1]] }])),
  ];
  const unused = text('unused.tpc', 'BODY599_GM = 1');
  const query = '--target MOON --observer SUN --epoch 2026-01-01 --frame F --correction LT'.split(' ');
  const { stdout } = await run('state', SAMPLE, ...files, unused, ...query);
  expect([...files, unused].filter((path) => stdout.includes(path))).toEqual(files);
});

describe('the first query', () => {
  it('is the main spacecraft from its centre', async () => {
    const { ask } = view(KITE);
    const { query } = await ask('overview', null);
    expect(await ask('state', query)).toMatchObject({ target: 'KITE', observer: 'MARS' });
    expect(await ask('trajectoryPlot', { query, others: [] })).not.toHaveProperty('refusal');
  });

  it('is at an epoch at which its frame is known too', async () => {
    const arc = { body: -5, frame: 13000, start: START - 1000 * DAY, stop: START + 5 * DAY, series: [[7000]] };
    const { ask } = view(folder.write('turning.bsp', madeKernel([arc])), fixture('orientation.bpc'));
    expect(await ask('state', (await ask('overview', null)).query)).toMatchObject({ frame: 'J2000' });
  });
});

describe('remedies', () => {
  it('put measured kernels before predicted ones, and tell namesakes apart', async () => {
    const paths = ['a/craft_pred.bsp', 'b/craft.bsp', 'c/craft.bsp', 'z/craft_recon.bsp'].map((name) => {
      mkdirSync(folder.file(name[0]));
      return folder.write(name, madeKernel([{ body: -5, ...span, series: [[7000]] }]));
    });
    const { ask, editor } = view(SAMPLE);
    editor.findKernels.mockResolvedValue(paths);
    const offers = await ask('suggestKernels', { query: { ...QUERY, target: '-5' }, of: 'state' });
    expect(offers.map(({ label }) => label)).toEqual([
      'Add craft_recon.bsp (measured)',
      'Add b/craft.bsp',
      'Add c/craft.bsp',
    ]);
  });

  it("offer no PCK that would mix with the set's own model", async () => {
    const own = text('own.tpc', 'BODY499_POLE_RA = 300\nBODY499_POLE_DEC = 50\nBODY499_PM = 10');
    const moon = 'BODY301_POLE_RA = 270\nBODY301_POLE_DEC = 66\nBODY301_PM = 38';
    const mixing = text(
      'mixing.tpc',
      `${moon}\nBODY499_PM = 0\nBODY4_NUT_PREC_ANGLES = (1 2)\nBODY499_NUT_PREC_PM = 1`,
    );
    const { ask, editor } = view(SAMPLE, own);
    editor.findKernels.mockResolvedValue([mixing, text('moon.tpc', moon)]);
    const offers = await ask('suggestKernels', { query: { ...QUERY, frame: 'IAU_MOON' }, of: 'state' });
    expect(offers.map(({ label }) => label)).toEqual(['Add moon.tpc']);
  });

  it("keep a site's place when they fix its body", async () => {
    const { remedies } = await view(SAMPLE).ask('state', { ...QUERY, observer: 'ERATH@42.3,-3.7' });
    expect(remedies.map(({ change }) => change)).toEqual([{ observer: 'EARTH@42.3,-3.7' }]);
  });

  it.each([
    ['CRAFT\u202eX', String.raw`$'CRAFT\u202eX'`],
    ['CRAFT $(X)', `'CRAFT $(X)'`],
  ])('quote %j for a shell', async (name, word) => {
    const names = text('names.tf', `NAIF_BODY_NAME = '${name}'\nNAIF_BODY_CODE = -5`);
    const { stderr } = await run('state', SAMPLE, names, '--target', 'CRAFT', '--observer', 'EARTH', '--epoch', 'now');
    expect(stderr).toContain(`Try: --target ${word}`);
  });
});

describe('the points on a target', () => {
  const PHOBOS = [SAMPLE, fixture('phobos.bsp'), fixture('phobos.tpc')];
  const groupOf = async (files: string[], title: string, change: object) =>
    (await view(...files).ask('state', { ...QUERY, epoch: '2026-01-02', ...change })).groups.find(
      (group) => group.title === title,
    );

  it('label their longitudes, and say how far the corrected ground point is', async () => {
    const { values, convention, shape } = await groupOf(PHOBOS, 'On MARS', {
      target: 'MARS',
      observer: 'EARTH',
      correction: 'LT',
    });
    expect(values.slice(0, 4).map(({ shownUnit }) => shownUnit)).toEqual(['deg east', 'deg', 'deg west', 'deg']);
    // Mars turns by 4.9° in the 20 minutes that its light takes.
    expect(convention).toMatch(/centre of the disc.* 4\.[89]° away/);
    expect(shape).toBeUndefined();
  });

  it('are on a DSK only where one is loaded and chosen, and say so', async () => {
    const query = { target: 'PHOBOS', observer: '-76' };
    const withDsk = [...PHOBOS, fixture('shape.bds')];
    const [plain, offered, chosen] = await Promise.all([
      groupOf(PHOBOS, 'On PHOBOS', { ...query, shape: 'dsk' }),
      groupOf(withDsk, 'On PHOBOS', query),
      groupOf(withDsk, 'On PHOBOS', { ...query, shape: 'dsk' }),
    ]);
    expect([plain, offered, chosen].map(({ shape }) => shape)).toEqual([undefined, 'ellipsoid', 'dsk']);
    expect([plain, offered, chosen].map(({ convention }) => convention.split(',')[0])).toEqual([
      'On the ellipsoid',
      'On the ellipsoid',
      'On the DSK (shape.bds)',
    ]);
    expect(offered.values).toEqual(plain.values);
    expect(chosen.values).not.toEqual(plain.values);
    const script = await view(...withDsk).ask('pythonScript', {
      ...QUERY,
      epoch: '2026-01-02',
      ...query,
      shape: 'dsk',
    });
    expect(script).toContain('spice.subpnt("NADIR/DSK/UNPRIORITIZED"');
  });
});
