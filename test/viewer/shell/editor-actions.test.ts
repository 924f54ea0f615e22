import { expect, it } from 'vitest';
import { BROWSER_HOST, connect, view } from '../../support/fake-editor';
import { SAMPLE } from '../../support/kernels';

it('passes requests on to the editor', async () => {
  const { ask, editor } = view(SAMPLE);
  await ask('copyText', { text: '1 2 3' });
  await ask('openKernel', { path: '/a.bsp' });
  await ask('openText', { path: '/b.tf', line: 7 });
  await ask('reopenWith', null);
  await ask('chooseCounterpart', null);
  const { copy, openKernel, openText, reopenWith, compareWithAnother } = editor;
  expect([copy, openKernel, openText, reopenWith, compareWithAnother].map(({ mock }) => mock.calls)).toEqual([
    [['1 2 3']],
    [['/a.bsp']],
    [['/b.tf', 7]],
    [[]],
    [[]],
  ]);
});

it('rejects them where there is no editor', async () => {
  await expect(connect(BROWSER_HOST, [SAMPLE]).ask('openText', { path: '/b.tf' })).rejects.toMatchObject({
    code: 'unsupported',
  });
});
