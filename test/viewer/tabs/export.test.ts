import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answer } from '../../support/answers';
import { QUERY, view } from '../../support/fake-editor';
import { fixture, SAMPLE, scratchFolder, START } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();

// x is the seconds since the start.
const kernel = scratch.write(
  'line.bsp',
  madeKernel([{ body: -5, start: START, stop: START + 7200, series: [[3600, 3600]] }]),
);
const query = { ...QUERY, target: '-5', epoch: '2026-01-01T01:00 TDB' };
const request = { query, span: { start: '2026-01-01 TDB', stop: '2026-01-01T03:00 TDB' }, step: '1 h' };

it('previews the first rows', async () => {
  const { columns, rows } = await view(kernel).ask('previewExport', request);
  expect(rows.map((row) => row[columns.indexOf('x_km')])).toEqual(['0', '3600', '7200', '']);
});

it('writes the states, and counts the rows that have none', async () => {
  const { ask, editor } = view(kernel);
  const path = scratch.file('states.json');
  editor.pickOutput.mockResolvedValue(path);
  expect(await ask('exportStates', { ...request, format: 'json' })).toMatchObject({ path, rows: 4, missing: 1 });
  expect(editor.pickOutput.mock.calls).toEqual([['line-states.json', 'JSON']]);
  expect(JSON.parse(readFileSync(path, 'utf8')).rows).toMatchObject([0, 3600, 7200, null].map((x) => ({ x_km: x })));
});

it('writes nothing when the dialog is dismissed', async () => {
  expect(await view(kernel).ask('exportStates', { ...request, format: 'csv' })).toEqual({ rows: 0, missing: 0 });
});

it('writes the segments', async () => {
  const { ask, editor } = view(fixture('sound.bsp'));
  editor.pickOutput.mockResolvedValue(scratch.file('segments.json'));
  const path = await ask('exportSegments', { format: 'json' });
  expect(JSON.parse(readFileSync(path!, 'utf8'))).toMatchObject(
    answer('structure', 'sound.bsp').info.segments.map(({ target, type, begin }) => ({
      target,
      type,
      begin_address: begin,
    })),
  );
});

it('gives a script that loads the file and asks the same question', async () => {
  const script = await view(kernel).ask('pythonScript', query);
  for (const part of ['line.bsp', 'target = -5', 'observer = 399', `et = ${START + 3600}`])
    expect(script).toContain(part);
});

it('asks for no file name when no row would have a state', async () => {
  const { ask, editor } = view(SAMPLE);
  const request = {
    query: QUERY,
    span: { start: '2040-01-01', stop: '2040-01-02' },
    step: '1h',
    format: 'csv',
  } as const;
  await expect(ask('exportStates', request)).rejects.toMatchObject({ code: 'no-coverage' });
  expect(editor.pickOutput).not.toHaveBeenCalled();
});

it.each([
  ['J2000', ['EME2000', 'ICRF', 'GCRF']],
  ['gcrf', ['GCRF', 'EME2000', 'ICRF']],
  ['ECLIPJ2000', []],
])('offers the labels that an OEM can give %s', async (frame, labels) => {
  const asked = { ...request, query: { ...request.query, frame } };
  expect((await view(kernel).ask('previewExport', asked)).oemLabels).toEqual(labels);
});

it('exports a series of orientations, in which a gap keeps its rows', async () => {
  const { ask, editor } = view(fixture('archive/ck/kite_sc_measured.bc'), fixture('archive/sclk/kite.tsc'));
  const turned = { ...QUERY, orientation: '-777000', of: 'orientation' as const };
  const [first, last] = await ask('suggestedSpan', turned);
  expect(first >= START && last <= START + 20 * 86_400 && first < last).toBe(true);
  const span = { start: '2026-01-10 TDB', stop: '2026-01-14 TDB' };
  const path = scratch.file('attitude.json');
  editor.pickOutput.mockResolvedValue(path);
  const outcome = await ask('exportStates', { of: 'orientation', query: turned, span, step: '2 d', format: 'json' });
  expect(outcome).toMatchObject({ path, rows: 3, missing: 1 });
  const { rows, from } = JSON.parse(readFileSync(path, 'utf8'));
  expect([from, ...rows.map(({ status }) => status)]).toEqual(['J2000', 'ok', 'no-orientation', 'ok']);
  const { quaternion } = await ask('orientation', { ...turned, epoch: span.stop });
  expect(['q0', 'q1', 'q2', 'q3'].map((column) => rows[2][column])).toEqual(quaternion);
  const script = await ask('pythonScript', { ...turned, series: { span, step: '2 d' } });
  expect(script.match(/# 2026-01-\d\d/g)).toEqual(['# 2026-01-10', '# 2026-01-14']);
});
