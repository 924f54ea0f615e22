import { expect, it } from 'vitest';
import { view } from '../../support/fake-editor';
import { madeKernel } from '../../support/made-kernels';
import { CONSTANTS, fixture, scratchFolder } from '../../support/kernels';

const scratch = scratchFolder();
const PCK = fixture('constants.tpc');
const page = (filter: string) => ({ filter, first: 0, count: 50 });

it('finds a variable by its name or by a value, with the line that sets it', async () => {
  const { ask } = view(PCK);
  const row = { name: 'BODY399_RADII', count: 3, values: '6378.1366, 6378.1366, 6356.7519', path: PCK, line: 12 };
  for (const filter of ['body399_rad', '6356.7519'])
    expect((await ask('variables', page(filter))).rows).toMatchObject([row]);
});

it('gives variables by pages', async () => {
  const { ask } = view(PCK);
  const all = await ask('variables', page('BODY399_'));
  expect(all.count).toBe(5);
  expect(await ask('variables', { filter: 'BODY399_', first: 3, count: 9 })).toEqual({
    first: 3,
    count: 5,
    rows: all.rows.slice(3),
  });
});

it('leads with the bodies that have data, and lists barycentres after bodies with a size', async () => {
  const arcs = [
    { body: 401, center: 4 },
    { body: 606, center: 699 },
  ];
  const spk = scratch.write(
    'moons.bsp',
    madeKernel(arcs.map((arc) => ({ ...arc, start: 0, stop: 100, series: [[1]] }))),
  );
  const { rows } = await view(spk, CONSTANTS).ask('bodyConstants', page(''));
  expect(rows.slice(0, 6).map(({ id }) => id)).toEqual([401, 606, 699, 4, 10, 199]);
});

it("gathers a body's constants", async () => {
  expect((await view(PCK).ask('bodyConstants', page('moon'))).rows).toMatchObject([
    {
      id: 301,
      orientation: 'IAU_MOON',
      cells: { GM: { values: [4902.800076], line: 17 }, RADII: { values: [1737.4, 1737.4, 1737.4] } },
    },
  ]);
});

it('searches and shows every value of a long list', async () => {
  const numbers = Array.from({ length: 1000 }, (_, i) => 7000.5 + i);
  const { ask } = view(scratch.write('long.tpc', `\\begindata\nLONG = (\n${numbers.join('\n')}\n)\n`));
  for (const filter of ['7900.5', '7.9005D3']) {
    expect((await ask('variables', page(filter))).rows).toMatchObject([
      { key: 'LONG', count: 1000, isCut: true, match: { index: 900, value: '7900.5' } },
    ]);
  }
  const pages = await Promise.all([0, 500].map((first) => ask('variableValues', { key: 'LONG', first, count: 500 })));
  expect(pages.flatMap(({ rows }) => rows.map(Number))).toEqual(numbers);
});
