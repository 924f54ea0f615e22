import { expect, it } from 'vitest';
import { view } from '../../support/fake-editor';
import { fixture } from '../../support/kernels';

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

it("gathers a body's constants", async () => {
  expect((await view(PCK).ask('bodyConstants', page('moon'))).rows).toMatchObject([
    {
      id: 301,
      orientation: 'IAU_MOON',
      cells: { GM: { values: [4902.800076], line: 17 }, RADII: { values: [1737.4, 1737.4, 1737.4] } },
    },
  ]);
});
