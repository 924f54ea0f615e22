// One question has one answer, whichever front is asked.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { evaluateOrientation } from '../../src/extension/commands/evaluate-orientation';
import { evaluateState } from '../../src/extension/commands/evaluate-state';
import { findEvents } from '../../src/extension/commands/find-events';
import type { Editors } from '../../src/extension/editor/editors';
import { loadKernels } from '../../src/library';
import { parseQuestion } from '../../src/reports/events/parse';
import { Session } from '../../src/viewer/session';
import { run } from '../support/command';
import { BROWSER_HOST, QUERY, view } from '../support/fake-editor';
import { CONSTANTS, fixture, SAMPLE, scratchFolder } from '../support/kernels';

// Given their arguments, the commands need nothing of VS Code but the file's name.
vi.mock('vscode', () => ({
  ThemeIcon: vi.fn(),
  Uri: Object.assign(vi.fn(), { file: (fsPath: string) => ({ fsPath }) }),
}));

const scratch = scratchFolder();
const PLANETS = [CONSTANTS, SAMPLE];
const KITE = [fixture('archive/mk/kite.tm')];

function frontsOf(paths: string[]) {
  const library = loadKernels(paths);
  const session = new Session(BROWSER_HOST, paths[0], { paths, remap: {} });
  onTestFinished(() => [library, session].forEach((each) => each.close()));
  const editors = {
    update() {},
    show() {},
    sessions: { use: (_: unknown, work: (session: Session) => unknown) => work(session) },
  };
  return { library, editors: editors as unknown as Editors, ...view(...paths) };
}

const optionsOf = (fields: object) => Object.entries(fields).flatMap(([key, value]) => [`--${key}`, String(value)]);
const notesIn = (stderr: string) => [...stderr.matchAll(/^note: (.*)$/gm)].map(([, note]) => note);
const throughJson = (value: unknown) => JSON.parse(JSON.stringify(value));
const matching = (patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

const MOON = { target: 'MOON', observer: 'EARTH' };
const EPOCH = '2026-01-03';

test.each([
  ['with defaults', PLANETS, MOON, []],
  ['in IAU_EARTH', PLANETS, { ...MOON, frame: 'IAU_EARTH', correction: 'lt+s' }, [/IAU_EARTH is coarse/]],
  ['from a site', PLANETS, { ...MOON, observer: 'EARTH@42.3,-3.7', frame: 'ICRF' }, [/read as J2000/, /coarse/]],
  ["in a camera's frame", KITE, { target: 'MARS', observer: 'KITE', frame: 'KITE_CAMERA' }, []],
])('a state %s', async (_, paths, query, notes) => {
  const { library, editors, ask } = frontsOf(paths);
  const et = library.parseEpoch(EPOCH);
  const answer = library.state({ ...query, et });
  const sourced = library.state({ ...query, et, sources: true });
  expect(answer.notes ?? []).toEqual(matching(notes));
  expect(sourced).toEqual({
    ...answer,
    sources: expect.arrayContaining([expect.objectContaining({ segment: expect.any(Number) })]),
  });
  expect(library.stateNotes(query, Float64Array.of(et))).toEqual(answer.notes ?? []);
  expect(library.state(answer).position).toEqual(answer.position);

  const printed = await run('state', ...paths, ...optionsOf({ ...query, epoch: EPOCH }), '--json', '--sources');
  expect(JSON.parse(printed.stdout)).toEqual(throughJson(sourced));
  expect(notesIn(printed.stderr)).toEqual(answer.notes ?? []);

  const shown = await ask('state', { ...QUERY, ...query, epoch: EPOCH });
  expect(shown).toMatchObject({ answer, position: answer.position, notes: expect.arrayContaining(answer.notes ?? []) });

  const returned = await evaluateState(editors, { uri: paths[0], ...query, epoch: EPOCH, sources: true });
  expect(returned).toEqual({ ...sourced, warnings: [] });
});

test.each([
  ['of the Earth', PLANETS, 'IAU_EARTH', EPOCH, {}, [/IAU_EARTH is coarse/]],
  ['in 1960', PLANETS, 'IAU_MARS', '1960-01-01', { from: 'ECLIPJ2000', eulerOrder: 'ZYX' }, [/UTC before 1972/]],
  ['in gimbal lock', PLANETS, 'J2000', EPOCH, {}, [/first and third axes coincide/]],
  ['of a camera', KITE, 'KITE_CAMERA', EPOCH, {}, []],
])('an orientation %s', async (_, paths, frame, epoch, options: { from?: string; eulerOrder?: string }, notes) => {
  const { library, editors, ask } = frontsOf(paths);
  const et = library.parseEpoch(epoch);
  const answer = library.orientation(frame, et, options);
  expect(answer).toMatchObject({ frame, from: options.from ?? 'J2000', et });
  expect(answer.notes ?? []).toEqual(matching(notes));

  const flags = options.from ? { from: options.from, euler: options.eulerOrder } : {};
  const printed = await run('orientation', ...paths, ...optionsOf({ frame, epoch, ...flags }), '--json');
  expect(JSON.parse(printed.stdout)).toEqual(throughJson(answer));
  expect(notesIn(printed.stderr)).toEqual(answer.notes ?? []);

  const shown = await ask('orientation', { ...QUERY, orientation: frame, epoch, ...options });
  expect(shown).toMatchObject({ notes: [], ...answer });

  const returned = await evaluateOrientation(editors, { uri: paths[0], frame, epoch, ...options, sources: true });
  expect(returned).toEqual(library.orientation(frame, et, { ...options, sources: true }));
});

test.each([
  ['approaches', MOON, []],
  ['elevation > 10 deg', { ...MOON, observer: 'EARTH@42.3,-3.7' }, [/IAU_EARTH is coarse/]],
])('a search for %s', async (when, query, notes) => {
  const { library, editors, ask } = frontsOf(PLANETS);
  const span = { start: '2026-01-01', stop: '2026-01-16' };
  const [start, stop] = [span.start, span.stop].map((text) => library.parseEpoch(text));
  const answer = library.findEvents({ ...query, start, stop, when });
  expect(answer.intervals).not.toEqual([]);
  expect(answer.notes ?? []).toEqual(expect.arrayContaining(matching(notes)));

  const printed = await run('events', ...PLANETS, ...optionsOf({ ...query, ...span, when }), '--json');
  expect(JSON.parse(printed.stdout)).toEqual(throughJson(answer));
  expect(notesIn(printed.stderr)).toEqual(answer.notes ?? []);

  const shown = await ask('events', {
    query: { ...QUERY, ...query },
    question: parseQuestion(when),
    span: [start, stop],
  });
  expect([[...shown.bounds], shown.notes]).toEqual([answer.intervals.flat(), answer.notes ?? []]);

  expect(await findEvents(editors, { uri: PLANETS[0], ...query, ...span, when })).toEqual(answer);
});

test.each(['csv', 'json'] as const)('a series keeps its notes in a %s file', async (format) => {
  const { library, editor, ask } = frontsOf(PLANETS);
  const query = { ...MOON, observer: 'EARTH', frame: 'IAU_EARTH' };
  const span = { start: EPOCH, stop: '2026-01-04' };
  const [note] = library.state({ ...query, et: library.parseEpoch(EPOCH) }).notes!;
  const printed = await run(
    'state',
    ...PLANETS,
    ...optionsOf({ ...query, ...span, step: '1h' }),
    ...(format === 'csv' ? [] : [`--${format}`]),
  );
  expect(notesIn(printed.stderr)).toEqual([note]);
  expect(printed.stdout.split(note)).toHaveLength(2);

  const out = scratch.file(`states.${format}`);
  editor.pickOutput.mockResolvedValue(out);
  const outcome = await ask('exportStates', { query: { ...QUERY, ...query }, span, step: '1h', format });
  expect(outcome.notes).toEqual([note]);
  expect(readFileSync(out, 'utf8')).toBe(printed.stdout);
});

test('a series keeps its notes in an OEM, as ASCII', async () => {
  const series = { ...MOON, frame: 'IAU_EARTH', start: EPOCH, stop: '2026-01-04', step: '1h' };
  const { stdout } = await run('state', ...PLANETS, ...optionsOf(series), '--oem');
  expect(stdout.replaceAll('\nCOMMENT', '')).toMatch(/IAU_EARTH is coarse: .* 0\.1 deg, .* ITRF93/);
});

test("the command IDs name our key for SPICE's", async () => {
  const { editors } = frontsOf(PLANETS);
  const given = { uri: SAMPLE, epoch: EPOCH };
  await expect(evaluateState(editors, { ...given, ...MOON, abcorr: 'LT' })).rejects.toThrow('Use "correction"');
  await expect(evaluateOrientation(editors, { ...given, frame: 'IAU_MARS', ref: 'B1950' })).rejects.toThrow(
    'Use "from"',
  );
});

const rejectionOf = (call: Promise<unknown>) => call.catch((error) => error);

test.each([
  ['a typo', { target: 'MARZ' }, { target: 'MARS' }],
  ['a place as the target', { target: 'EARTH@42,-3', observer: 'MOON' }, { target: 'MOON', observer: 'EARTH@42,-3' }],
  ['an epoch out of range', { epoch: '2040-01-01' }, { epoch: expect.stringMatching(/^202[89]-/) }],
])("a command ID's error has the editor's remedy for %s", async (_, mistake, change) => {
  const { editors, ask } = frontsOf(PLANETS);
  const query = { ...MOON, epoch: EPOCH, ...mistake };
  const { remedies } = await rejectionOf(evaluateState(editors, { uri: SAMPLE, ...query }));
  expect(remedies[0].change).toEqual(change);
  expect(await ask('state', { ...QUERY, frame: 'J2000', correction: 'NONE', ...query })).toMatchObject({ remedies });
  expect(await evaluateState(editors, { uri: SAMPLE, ...query, ...remedies[0].change })).toHaveProperty('position');
});

test("the remedy for an orientation is under the command ID's own key", async () => {
  const { editors } = frontsOf(PLANETS);
  const { remedies } = await rejectionOf(
    evaluateOrientation(editors, { uri: SAMPLE, frame: 'IAU_MRAS', epoch: EPOCH }),
  );
  expect(remedies[0].change).toEqual({ frame: 'IAU_MARS' });
});
