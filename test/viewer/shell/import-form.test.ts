import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { StoredAnswers } from '../../../src/extension/editor/stored-answers';
import { BROWSER_HOST, connect, view } from '../../support/fake-editor';
import { scratchFolder } from '../../support/kernels';
import { TABLE_START, tableText } from '../../support/made-table';

const scratch = scratchFolder();
const ANSWERS = { id: 'OUTPOST', center: 'EARTH', frame: 'J2000', units: 'km' };
const opened = () => view(scratch.write('bare.csv', tableText('tdb,x,y,z,vx,vy,vz')));

it('asks only what the table does not say, and previews the orbit of the answers', async () => {
  const { ask } = opened();
  const { keys, lines } = await ask('importForm', { file: 0 });
  expect(keys).toEqual(['id', 'center', 'frame', 'units']);
  expect(lines[1]).toBe('2026-02-03T04:00:00,6790,0,0,0,4.76,6.005');
  const orbit = await ask('importPreview', { file: 0, about: ANSWERS });
  expect(orbit).toMatchObject({ span: [TABLE_START, TABLE_START + 5940], warnings: [] });
  expect(orbit.path[0]).toEqual([expect.closeTo(6790), expect.closeTo(0)]);
  const inMetres = await ask('importPreview', { file: 0, about: { ...ANSWERS, units: 'm' } });
  expect(inMetres.warnings.join()).toContain('below the surface');
});

it('opens the table with the answers, and wants a NAIF ID only to save it', async () => {
  const { ask } = opened();
  await ask('answerImport', { file: 0, about: ANSWERS });
  const { files, summary } = await ask('overview', null);
  expect(files[0]).toMatchObject({ about: ANSWERS, decoded: { askIdOf: 'OUTPOST' } });
  expect(summary.at(-1)).toMatch(/^interpolated to about [\d.]+ m$/);
});

/** What a new editor shows of a file, in a workspace that has stored this. */
function reopened(path: string, stored: Record<string, unknown>) {
  const answers = new StoredAnswers({
    get: (key) => stored[key],
    update: async (key, value) => void (stored[key] = value),
  });
  const { ask } = connect({ ...BROWSER_HOST, answers }, [path]);
  return { ask, file: async () => (await ask('overview', null)).files[0] };
}

it('asks again, and offers the earlier answers, when another table is saved under the same name', async () => {
  const [text, stored] = [tableText('tdb,x,y,z,vx,vy,vz'), {}];
  const path = scratch.write('run.csv', text);
  await reopened(path, stored).ask('answerImport', { file: 0, about: ANSWERS });
  scratch.write('run.csv', text);
  expect((await reopened(path, stored).file()).about).toEqual(ANSWERS);
  scratch.write('run.csv', text.replace('6790', '6791'));
  const { ask, file } = reopened(path, stored);
  expect(await file()).toMatchObject({ about: undefined, error: { code: 'incomplete-import' } });
  expect((await ask('importForm', { file: 0 })).earlier).toEqual(ANSWERS);
});

it('offers stored answers of version 1, which have no checksum, and applies those of version 2', async () => {
  const text = tableText('tdb,x,y,z,vx,vy,vz');
  const path = scratch.write('old.csv', text);
  const about = { id: -9, center: 'EARTH', frame: 'J2000', units: 'km' };
  const old = reopened(path, { [`about:${path}`]: { version: 1, ...about } });
  expect((await old.file()).error?.code).toBe('incomplete-import');
  expect((await old.ask('importForm', { file: 0 })).earlier).toEqual(about);
  const sha256 = createHash('sha256').update(text).digest('hex');
  expect((await reopened(path, { [`about:${path}`]: { version: 2, sha256, ...about } }).file()).about).toEqual(about);
});
