import { mkdirSync } from 'node:fs';
import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { runToEnd } from '../../src/core/base/job';
import { DISK } from '../../src/platform/node/disk';
import { indexOnDisk } from '../../src/platform/node/kernel-index';
import { kernelsNeededBy, openCatalogue } from '../../src/reports/finder/folder-needs';
import { QUERY, view } from '../support/fake-editor';
import { DAY, scratchFolder, START } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const folder = scratchFolder();
const arc = { start: START - DAY, stop: START + DAY, series: [[7000]] };

function write(name: string, segment: object) {
  mkdirSync(folder.file(name.replace(/[^/]*$/, '')), { recursive: true });
  return folder.write(name, madeKernel([{ ...arc, ...segment }]));
}

function neededBy(root: string, path: string) {
  const catalogue = runToEnd(openCatalogue(indexOnDisk(DISK, false), folder.file(root)));
  const chosen = catalogue.listing.kernels.filter(({ entry }) => entry.path === path);
  return runToEnd(kernelsNeededBy(catalogue, chosen)).map(({ entry }) => entry.path);
}

test('an error and a folder are given the same kernel, by one ranking', async () => {
  const craft = write('same/own/craft.bsp', { body: -5, center: 401 });
  const best = ['far/a_recon.bsp', 'own/v10.bsp', 'own/v9.bsp', 'far/v11.bsp', 'own/z_pred.bsp'];
  const moons = best.map((name) => write(`same/${name}`, { body: 401, center: 0 }));
  const { ask, editor } = view(craft);
  editor.findKernels.mockResolvedValue(moons.toReversed());
  const query = { ...QUERY, target: '-5', observer: '0', epoch: `ET ${START}` };
  const offers = await ask('suggestKernels', { query, of: 'state' });
  expect(offers.map(({ path }) => relative(folder.file('same'), path).replaceAll('\\', '/'))).toEqual(best.slice(0, 3));
  expect(neededBy('same', craft)).toEqual([moons[0]]);
});

test("a station's kernel is offered to a satellite, though the Earth's orientation is needed too", async () => {
  const stations = write('passes/stations.bsp', { body: 399014, center: 399, frame: 13000 });
  const { ask, editor } = view(write('passes/satellite.bsp', { body: -5, center: 399 }));
  editor.findKernels.mockResolvedValue([stations, write('passes/planets.bsp', { body: 399, center: 0 })]);
  const query = { ...QUERY, target: '-5', observer: 'DSS-14', epoch: `ET ${START}` };
  expect(await ask('state', query)).toMatchObject({
    refusal: { message: expect.stringMatching(/^No data for DSS-14/) },
  });
  expect(await ask('suggestKernels', { query, of: 'state' })).toMatchObject([{ path: stations, completes: false }]);
});

test("a lander is given its landing site, and the definition of that site's frame", () => {
  const lander = write('lander/lander.bsp', { body: -5, center: -5900 });
  const site = write('lander/site.bsp', { body: -5900, center: 499, frame: -5901 });
  const frames = folder.write('lander/site.tf', "KPL/FK\n\\begindata\nFRAME_-5901_NAME = 'SITE'\n");
  expect(neededBy('lander', lander)).toEqual([frames, site]);
});
