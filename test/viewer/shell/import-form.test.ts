import { expect, it } from 'vitest';
import { StoredAnswers } from '../../../src/extension/editor/stored-answers';
import { view } from '../../support/fake-editor';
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

it('reads stored answers of version 1', () => {
  const stored = { 'about:/a.csv': { version: 1, center: 'EARTH', units: 'm' } };
  const answers = new StoredAnswers({
    get: (key) => stored[key],
    update: async (key, value) => void (stored[key] = value),
  });
  expect(answers.get('/a.csv')).toEqual({ center: 'EARTH', units: 'm' });
  answers.set('/b.csv', { frame: 'TEME' });
  expect(stored['about:/b.csv']).toEqual({ version: 1, frame: 'TEME' });
});
