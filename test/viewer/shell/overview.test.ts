import { expect, it } from 'vitest';
import { firstTab, pagesOf } from '../../../webview/tabs/table';
import { view } from '../../support/fake-editor';
import { DAY, fixture, fixtureBytes, scratchFolder, START } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();

it('describes a file alone', async () => {
  expect(await view(fixture('sound.bsp')).ask('overview', null)).toMatchObject({
    summary: expect.arrayContaining(['3 bodies', '2026-01-01 to 2026-01-03 TDB']),
    files: [{ name: 'sound.bsp', kind: 'SPK', size: fixtureBytes('sound.bsp').length }],
    axis: { whole: [START, START + 2 * DAY] },
    hasEditor: true,
  });
});

it.each([
  ['constants.tpc', 'Constants', ['Orientation', 'Plot', 'Constants', 'Hex', 'Health']],
  ['frames.tf', 'Frames', ['Frames', 'Constants', 'Hex', 'Health']],
])('leaves %s its own tabs when a kernel is added', async (name, first, own) => {
  const alone = await view(fixture(name)).ask('overview', null);
  const added = await view(fixture(name), fixture('sound.bsp')).ask('overview', null);
  expect([firstTab(alone), pagesOf(alone).tabs]).toEqual([first, own]);
  expect([firstTab(added), pagesOf(added).tabs]).toEqual([first, [...own, 'Kernels']]);
  expect(pagesOf(added).underKernels).toEqual(expect.arrayContaining(['Segments', 'State', 'Header', 'Comments']));
});

it("lists a meta-kernel's files in order, each with its kind", async () => {
  const { files } = await view(fixture('set.tm')).ask('overview', null);
  expect(files.map(({ name, kind }) => `${name}: ${kind}`)).toEqual([
    'set.tm: Meta-kernel',
    'planets.bsp: SPK',
    'override.bsp: SPK',
    'constants.tpc: Text PCK',
  ]);
});

it('offers the bodies of the file, and the frames that have data', async () => {
  const { bodies, frames } = await view(fixture('orbiter.bsp'), fixture('constants.tpc')).ask('choices', null);
  expect(bodies.map(({ value }) => value)).toEqual(['-999', 'MARS']);
  const names = frames.map(({ value }) => value);
  expect(['J2000', 'IAU_MARS', 'IAU_VENUS'].map((name) => names.includes(name))).toEqual([true, true, false]);
});

it('opens a lander on its planet, or on its landing site if that is all there is', async () => {
  const inIauMars = { start: START, stop: START + DAY, frame: 10014 };
  const lander = scratch.write(
    'lander.bsp',
    madeKernel([{ ...inIauMars, body: -189, center: -189900, series: [[0.001]] }]),
  );
  const site = scratch.write('site.bsp', madeKernel([{ ...inIauMars, body: -189900, center: 499, series: [[3390]] }]));
  for (const more of [[], [fixture('constants.tpc')]]) {
    const { query } = await view(lander, site, ...more).ask('overview', null);
    expect(query).toMatchObject({ observer: 'MARS', frame: 'IAU_MARS' });
  }
  expect((await view(lander).ask('overview', null)).query.observer).toBe('-189900');
});
