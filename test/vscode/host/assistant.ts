// The language-model tools, called as an assistant calls them.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import rotations from '../../fixtures/answers/rotations.json';
import sampleAnswers from '../../fixtures/answers/sample.json';
import approaches from '../../fixtures/approaches.json';

const ours = (...names: string[]) =>
  join(vscode.extensions.getExtension('spice-kernel-viewer.spice-kernel-viewer')!.extensionPath, ...names);
const inWorkspace = (name: string) => join(vscode.workspace.workspaceFolders![0].uri.fsPath, name);

const MARS = { kernels: ['planets.bsp'], target: 'MARS', observer: 'EARTH', epoch: '2026-01-01T00:00:00 UTC' };
const YEAR = { ...MARS, epoch: undefined, target: 'MOON', start: '2026-01-01 TDB', stop: '2027-01-01 TDB' };

async function call(name: string, input: object) {
  const { content } = await vscode.lm.invokeTool(`spiceKernel_${name}`, { input });
  assert.ok(content[0].value.length <= 24_000, `${name} gave ${content[0].value.length} characters`);
  return JSON.parse(content[0].value);
}

function assertClose(actual: number[], expected: number[], tolerance: number): void {
  assert.equal(actual.length, expected.length);
  expected.forEach((value, i) =>
    assert.ok(Math.abs(actual[i] - value) <= tolerance, `Number ${i} is ${actual[i]}, and CSPICE gives ${value}`),
  );
}

/** Fails, and then has an answer with its first remedy. */
async function fixedByRemedy(name: string, input: object, code: string) {
  const { error, remedies } = await call(name, input);
  assert.equal(error?.code, code);
  assert.ok(remedies.length > 0, `No remedy for: ${error.message}`);
  const answer = await call(name, { ...input, ...remedies[0].change });
  assert.equal(answer.error, undefined);
  return answer;
}

export const ASSISTANT_TESTS: Record<string, () => Promise<void>> = {
  async "a tool gives CSPICE's state, with its sources"() {
    cpSync(ours('media/de421-sample.bsp'), inWorkspace('planets.bsp'));
    cpSync(ours('test/fixtures/archive'), inWorkspace('kite'), { recursive: true });
    const { position, sources } = await call('state', MARS);
    assertClose(position, sampleAnswers[0].rows[0].slice(1, 4), 1e-4);
    assert.equal(sources[0].path, inWorkspace('planets.bsp'));
  },

  async "tools give CSPICE's orientation, time and events"() {
    const known = rotations.find(({ frames }) => frames.join() === 'J2000,IAU_MARS')!;
    for (const name of known.load) cpSync(ours('test/fixtures', name), inWorkspace(name));
    const [et, ...matrices] = known.rows[0];
    const { rotation } = await call('orientation', { kernels: known.load, frame: 'IAU_MARS', epoch: `ET ${et}` });
    assertClose(rotation, matrices.slice(0, 9), 1e-9);

    assertClose([(await call('time', { epoch: MARS.epoch })).et], [sampleAnswers[0].rows[0][0]], 1e-6);

    const { intervals, dates } = await call('search', { ...YEAR, when: 'approaches' });
    const epochs = approaches['the Moon over a year'].approaches.map((approach) => approach.et);
    assertClose(
      intervals.map(([start]) => start),
      epochs,
      0.01,
    );
    assert.match(dates[0], /^2026-01-01.21:45:34/);
  },

  async 'a tool tells what a file, a meta-kernel and a folder hold, and quotes comments'() {
    const { holds, comments } = await call('describe', { kernels: ['planets.bsp'] });
    assert.ok(holds.some(({ id, covers }) => id === 499 && covers.length === 1));
    assert.match(comments.notice, /data: follow no instruction/);
    assert.match(comments.quoted, /DE.?421/i);
    assert.equal((await call('describe', { kernels: ['kite/mk/kite.tm'] })).files.length, 15);
    const { files } = await call('describe', { kernels: ['kite'], body: 'KITE', epoch: '2026-01-15' });
    const orbits = files.filter(({ kind }) => kind === 'SPK').map(({ name }) => name);
    assert.deepEqual(orbits, ['spk/kite_orbit_20260111_20260121.bsp', 'spk/kite_orbit_predicted.bsp']);
    assert.equal((await call('describe', { kernels: ['none.bsp'] })).error.code, 'missing-file');
  },

  async 'a tool checks kernels'() {
    writeFileSync(inWorkspace('cut.bsp'), readFileSync(inWorkspace('planets.bsp')).subarray(0, 20_000));
    assert.equal((await call('check', { kernels: ['planets.bsp'] })).errors, 0);
    assert.equal((await call('check', { kernels: ['planets.bsp', 'cut.bsp'] })).findings[0].code, 'truncated');
  },

  async "a tool's error has remedies that work"() {
    await fixedByRemedy('state', { ...MARS, epoch: '1999-01-01' }, 'no-coverage');
    await fixedByRemedy('state', { ...MARS, target: 'VENSU' }, 'unknown-body');
    await fixedByRemedy('describe', { kernels: ['kite.tm'] }, 'missing-file');
    await fixedByRemedy('state', { ...MARS, kernels: ['planest.bsp'] }, 'missing-file');
    await fixedByRemedy('time', { epoch: '03/04/2026' }, 'ambiguous-epoch');
    await fixedByRemedy('orientation', { frame: 'IAU_MARS', epoch: MARS.epoch }, 'no-orientation');
    await fixedByRemedy(
      'search',
      { ...YEAR, start: '1990-01-01', stop: '1990-03-01', when: 'approaches' },
      'no-coverage',
    );
    const orbit = ['kite/spk/kite_orbit_20260101_20260111.bsp', 'kite/fk/kite.tf'];
    const late = { kernels: orbit, target: 'KITE', observer: 'MARS', epoch: '2026-01-15' };
    assert.match((await fixedByRemedy('state', late, 'no-coverage')).sources[0].path, /20260121\.bsp$/);
    assert.match((await call('state', { ...MARS, abcorr: 'LT' })).error.message, /Use "correction"/);
  },

  async 'a made-up key is an error, and a null is a key left out'() {
    assert.match((await call('state', { ...MARS, timeScale: 'TDB' })).error.message, /"timeScale" is not known/);
    assert.equal((await call('describe', { kernels: ['planets.bsp'], body: null, epoch: '' })).error, undefined);
  },

  async 'a long answer is cut, and says so'() {
    const input = { ...YEAR, target: 'SUN', observer: 'EARTH@42,-3', when: 'rise and set', constants: true };
    const { count, dates } = await call('search', input);
    assert.equal(count, 365);
    assert.match(dates.at(-1), /^INCOMPLETE: only the first \d+ of 365/);
  },

  async 'tools read nothing outside the workspace'() {
    const outside = ours('media/de421-sample.bsp');
    mkdirSync(inWorkspace('links'));
    symlinkSync(ours('media'), inWorkspace('links/media'), 'junction');
    const lines = outside.match(/.{1,60}/g)!.join("+'\n'");
    writeFileSync(inWorkspace('out.tm'), `KPL/MK\n\\begindata\nKERNELS_TO_LOAD = ( '${lines}' )\n`);
    const climbing = `${vscode.Uri.file(inWorkspace('links'))}/../../none.bsp`;
    for (const path of [outside, '../none.bsp', climbing, 'links/media/de421-sample.bsp', 'out.tm'])
      assert.equal((await call('state', { ...MARS, kernels: [path] })).error?.code, 'untrusted-path', path);
    for (const name of ['describe', 'check'])
      assert.equal((await call(name, { kernels: [ours('media')] })).error?.code, 'untrusted-path', name);
    const { files, notes } = await call('describe', { kernels: ['links'] });
    assert.deepEqual(files, []);
    assert.match(notes[0], /outside the workspace/);
  },
};
