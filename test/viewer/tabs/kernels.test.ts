import { expect, it } from 'vitest';
import { view } from '../../support/fake-editor';
import { fixture, scratchFolder } from '../../support/kernels';

const scratch = scratchFolder();

const [SOUND, SEAMS, PCK] = ['sound.bsp', 'seams.bsp', 'constants.tpc'].map(fixture);

it('loads picked kernels last, and has the editor remember the set', async () => {
  const { ask, editor, fileNames } = view(SOUND, SEAMS, PCK);
  await ask('addKernels', null);
  expect(editor.rememberSet).not.toHaveBeenCalled();
  editor.pickKernels.mockResolvedValue([SEAMS]);
  await ask('addKernels', null);
  expect(await fileNames()).toEqual(['sound.bsp', 'constants.tpc', 'seams.bsp']);
  expect(editor.rememberSet.mock.calls).toEqual([[{ paths: [SOUND, PCK, SEAMS], remap: {} }]]);
});

it('loads a suggested kernel first, if the workspace has it', async () => {
  const { ask, editor, fileNames } = view(SOUND);
  editor.findKernels.mockResolvedValue([PCK]);
  await expect(ask('addSuggested', { path: SEAMS })).rejects.toMatchObject({ code: 'missing-file' });
  await ask('addSuggested', { path: PCK });
  expect(await fileNames()).toEqual(['constants.tpc', 'sound.bsp']);
});

it.each([
  [SEAMS, 'earlier', 'seams.bsp sound.bsp constants.tpc'],
  [SEAMS, 'later', 'sound.bsp constants.tpc seams.bsp'],
  [SEAMS, 'remove', 'sound.bsp constants.tpc'],
  [SOUND, 'remove', 'sound.bsp seams.bsp constants.tpc'],
] as const)('arranges the files, but keeps the open one (%#)', async (path, action, names) => {
  const { ask, fileNames } = view(SOUND, SEAMS, PCK);
  await ask('arrangeKernel', { path, action });
  expect((await fileNames()).join(' ')).toBe(names);
});

it("finds a meta-kernel's files in the folder that the user picks", async () => {
  const text = "KPL/MK\n\\begindata\nPATH_VALUES='/elsewhere'\nPATH_SYMBOLS='K'\nKERNELS_TO_LOAD='$K/sound.bsp'\n";
  const { ask, editor } = view(scratch.write('foreign.tm', text));
  expect((await ask('overview', null)).files[1].error?.code).toBe('missing-file');
  editor.pickFolder.mockResolvedValue(fixture(''));
  await ask('locateKernels', { pathValue: '/elsewhere' });
  expect((await ask('overview', null)).files[1]).toMatchObject({ path: SOUND, error: undefined });
});

it('saves a meta-kernel that opens as the same set, less what failed', async () => {
  const { ask, editor } = view(SOUND, scratch.write('empty.bsp', ''), PCK);
  const path = scratch.file('saved.tm');
  editor.pickOutput.mockResolvedValue(path);
  expect(await ask('saveMetaKernel', null)).toEqual({ path, omitted: ['empty.bsp'] });
  expect(await view(path).fileNames()).toEqual(['saved.tm', 'sound.bsp', 'constants.tpc']);
});

it("does not lose a meta-kernel's own variables", async () => {
  await expect(view(fixture('set.tm')).ask('saveMetaKernel', null)).rejects.toThrow('sets variables of its own');
});
