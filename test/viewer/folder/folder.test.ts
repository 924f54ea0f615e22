import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { answer } from '../../support/answers';
import { expectStates } from '../../support/expectations';
import { BROWSER_HOST, connect, view } from '../../support/fake-editor';
import { DAY, fixture, SAMPLE, scratchFolder, START } from '../../support/kernels';

const ARCHIVE = fixture('archive');
const scratch = scratchFolder();
const by = (filter: string, sort = 'name', descending = false) => ({ filter, sort, descending });
const ORBITS = ['20260101_20260111', '20260111_20260121'].map((days) => fixture(`archive/spk/kite_orbit_${days}.bsp`));

function inEditor() {
  const { editor } = view(SAMPLE);
  return { editor, ...connect({ ...BROWSER_HOST, editor, folders: [ARCHIVE] }, [ARCHIVE]) };
}

test("the axis starts on the mission's time, and a CK's bar has the gap inside its segment", async () => {
  const { ask } = inEditor();
  expect((await ask('folderSummary', null)).note).toBe('CK dates are by kite.tsc.');
  const { window, whole, rows } = await ask('folderRows', { arrangement: by(''), first: 0, count: 50 });
  expect([window![0], window![1], whole![0]]).toEqual([expect.closeTo(START, 1), START + 40 * DAY, -43200]);
  const { bars } = rows.find(({ name }) => name === 'ck/kite_sc_measured.bc')!;
  const days = bars.flatMap(({ start, stop }) => [start, stop].map((et) => (et - START) / DAY));
  expect(days).toEqual([0, 4, 4.5, 10, 12, 20].map((day) => expect.closeTo(day, 5)));
  expect(await ask('folderCopies', null)).toEqual([]);
});

test('rows are sorted, and a date that is not understood is reported', async () => {
  const { ask } = inEditor();
  const page = await ask('folderRows', { arrangement: by('KITE 2026-13-45', 'start', true), first: 0, count: 1 });
  expect([page.count, page.rows[0].path, page.cautions]).toEqual([
    3,
    ORBITS[1],
    [expect.stringContaining('2026-13-45')],
  ]);
});

test("ticked files are saved with what they need, and then give CSPICE's states", async () => {
  const { ask, editor } = inEditor();
  expect(await ask('folderNeeds', { paths: ORBITS })).toContain('planets.bsp');
  editor.pickOutput.mockResolvedValue(scratch.file('saved.tm'));
  await ask('saveFolderMetaKernel', { paths: ORBITS });
  expectStates(answer('archive-states', 'KITE from EARTH'), [scratch.file('saved.tm')]);

  await ask('openFolderSet', { paths: await ask('folderPaths', by('KITE 2026-01-15')) });
  const lastTwo = editor.openSet.mock.calls[0][0].slice(-2);
  expect(lastTwo).toEqual([fixture('archive/spk/kite_orbit_predicted.bsp'), ORBITS[1]]);
});

test('in a browser a set takes the place of the folder, and no file outside it can be opened', async () => {
  const { ask, fileNames } = connect({ ...BROWSER_HOST, folders: [ARCHIVE] }, [ARCHIVE]);
  await expect(ask('openFolderFile', { path: SAMPLE })).rejects.toMatchObject({ code: 'missing-file' });
  await expect(ask('openFolderSet', { paths: [SAMPLE, ORBITS[0]] })).rejects.toMatchObject({ code: 'missing-file' });
  await ask('openFolderSet', { paths: [ORBITS[0]] });
  expect(await fileNames()).toContain(basename(ORBITS[0]));
  expect(await fileNames()).not.toContain(basename(SAMPLE));
  expect((await ask('overview', null)).folder).toBe('behind');
  await ask('showFolder', null);
  expect((await ask('overview', null)).folder).toBe('shown');
});

test('a ticked file that is gone is named, and nothing is opened or saved without it', async () => {
  const { ask } = inEditor();
  const paths = [ORBITS[0], fixture('archive/spk/deleted.bsp')];
  for (const method of ['folderNeeds', 'openFolderSet', 'saveFolderMetaKernel'] as const)
    await expect(ask(method, { paths })).rejects.toThrow('deleted.bsp is ticked, but no longer in the folder.');
});

test('a session on a file lists no folder', async () => {
  await expect(view(SAMPLE).ask('folderSummary', null)).rejects.toMatchObject({ code: 'bad-argument' });
});
