import { expect, it } from 'vitest';
import { BROWSER_HOST, connect, view } from '../../support/fake-editor';
import { DAY, scratchFolder, START } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();

/** The body rests on the x axis, 3 km further out in the later file. */
const kernel = (name: string, x: number) =>
  scratch.write(name, madeKernel([{ body: -5, start: START, stop: START + DAY, series: [[x]] }], `${name}\0`));
const [earlier, later] = [kernel('earlier.bsp', 7000), kernel('later.bsp', 7003)];
const counterpart = { path: earlier, name: 'earlier.bsp' };

it('measures the open file against its counterpart', async () => {
  expect(await view(later).ask('compare', counterpart)).toMatchObject({
    same: false,
    commentsDiffer: true,
    differences: [{ body: -5, position: { max: 3 }, velocity: { max: 0 } }],
  });
});

it('plots the later less the earlier', async () => {
  const { ets, series } = await view(later).ask('differencePlot', { counterpart, body: -5 });
  expect([ets[0], ets.at(-1)]).toEqual([START, START + DAY].map((et) => expect.closeTo(et, 3)));
  expect(series.map(({ values }) => [...new Set(values)])).toEqual([[3], [0], [0]]);
});

it('hands both comments to the editor, the earlier first', async () => {
  const { ask, editor } = view(later);
  await ask('showCommentDifference', counterpart);
  expect(editor.showTextDifference.mock.calls).toEqual([
    ['earlier.bsp', 'later.bsp'].map((name) => ({ name, text: name })),
  ]);
});

it('reads no other file for a browser', async () => {
  await expect(connect(BROWSER_HOST, [later]).ask('compare', counterpart)).rejects.toMatchObject({
    code: 'unsupported',
  });
});
