import { describe, expect, it } from 'vitest';
import { answer } from '../../support/answers';
import { view } from '../../support/fake-editor';
import { DAY, fixture, scratchFolder, START } from '../../support/kernels';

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
  expect(await ask('saveMetaKernel', null)).toMatchObject({ path, omitted: ['empty.bsp'] });
  expect(await view(path).fileNames()).toEqual(['saved.tm', 'sound.bsp', 'constants.tpc']);
});

it("does not lose a meta-kernel's own variables", async () => {
  await expect(view(fixture('set.tm')).ask('saveMetaKernel', null)).rejects.toThrow('sets variables of its own');
});

describe('the list of kernels', () => {
  async function rowsOf(filter: string, path = 'mk/kite.tm') {
    const { ask, fileNames } = view(fixture(`archive/${path}`));
    const names = await fileNames();
    const { rows } = await ask('kernelRows', { filter, onlyFailed: false, first: 0, count: 99 });
    return Object.fromEntries(rows.map((row) => [names[row.file], row]));
  }

  it('says what each file holds, and when', async () => {
    const [[start, stop]] = answer('archive-attitude', 'KITE_PLATFORM').intervals;
    expect(await rowsOf('')).toMatchObject({
      'kite.tm': { holds: ['14 kernels'] },
      'kite.tsc': { holds: ['the clock of KITE'] },
      'kite.tf': { holds: ['6 frames', '5 names'] },
      'kite_platform.bc': {
        holds: ['KITE_PLATFORM'],
        span: [expect.closeTo(start, 5), expect.closeTo(stop, 5)],
        areTicks: false,
      },
      'planets.bsp': { others: 3, span: [START - 31 * DAY, START + 90 * DAY] },
    });
  });

  it('finds the files that cover a body on a date, and the one that wins', async () => {
    const rows = await rowsOf('-777 2026-01-15');
    expect(Object.entries(rows).map(([name, { wins }]) => [name, wins])).toEqual([
      ['kite_orbit_predicted.bsp', false],
      ['kite_orbit_20260111_20260121.bsp', true],
    ]);
  });

  it('finds files by kind', async () => {
    expect(Object.keys(await rowsOf('frame kernel'))).toEqual(['kite.tf', 'sites.tf']);
  });
});

describe('a kernel that is open alone', () => {
  it('is offered the frame kernel nearby that names its bodies', async () => {
    const { ask, fileNames } = view(fixture('archive/spk/kite_structures.bsp'));
    expect(await ask('namingKernel', null)).toMatchObject({ name: 'kite.tf', count: 4, example: 'KITE_CAMERA' });
    await ask('addNamingKernel', null);
    expect(await fileNames()).toEqual(['kite.tf', 'kite_structures.bsp']);
    expect(await ask('namingKernel', null)).toBeNull();
  });

  it.each(['archive/spk/planets.bsp', 'orbiter.bsp'])('is offered none where none would help: %s', async (name) => {
    expect(await view(fixture(name)).ask('namingKernel', null)).toBeNull();
  });
});
