import { describe, expect, test } from 'vitest';
import { type EpochGrid, epochGrid } from '../../../../src/core/tools/export/epoch-grid';
import { writeSegmentsTable } from '../../../../src/core/tools/export/segments-table';
import { previewStates, writeStatesTable } from '../../../../src/core/tools/export/states-table';
import { csvCell, type TableFormat } from '../../../../src/core/tools/export/table';
import type { KernelSet, Query } from '../../../../src/core/set/kernel-set';
import { runToEnd } from '../../../../src/core/base/job';
import { answer } from '../../../support/answers';
import { fixture, fixtureBytes, patched, SAMPLE, scratchFolder, summaryOffsets } from '../../../support/kernels';
import { errorFrom } from '../../../support/expectations';
import { defined, kernelOf, KITE_KERNELS } from '../../../support/frame-definitions';
import { day, load } from '../../geometry/cruise';

const scratch = scratchFolder();
const all = load(SAMPLE, fixture('orbiter.bsp'));
const ORBITER = { target: -999, observer: 'MARS' };
const ACROSS_GAP = epochGrid(day(13), day(17), '12 h');
const STATE = ['x_km', 'y_km', 'z_km', 'vx_km_s', 'vy_km_s', 'vz_km_s'];

function readCsv(text: string): Record<string, string>[] {
  const cellsOf = (line: string): string[] =>
    [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^",]*)),/gy)].map(
      ([, quoted, plain]) => plain ?? quoted.replaceAll('""', '"'),
    );
  const [head, ...rows] = text.trimEnd().split('\n').map(cellsOf);
  for (const row of rows) expect(row).toHaveLength(head.length);
  return rows.map((row) => Object.fromEntries(head.map((name, i) => [name, row[i]])));
}

function states(query: Query, grid: EpochGrid, format: TableFormat, set = all) {
  const chunks: string[] = [];
  const summary = runToEnd(writeStatesTable(set, query, grid, format, (text) => chunks.push(text)));
  return { summary, chunks, text: chunks.join('') };
}

function segments(set: KernelSet, format: TableFormat): string {
  let text = '';
  runToEnd(writeSegmentsTable(set, format, (chunk) => (text += chunk)));
  return text;
}

describe('states', () => {
  test('a gap in attitude is a gap, and ends where the data resume or a switch frame takes another parent', () => {
    const lacking = defined('LACKING', 1400600, {
      CLASS: 6,
      ALIGNED_WITH: ['ITRF93', 'J2000'],
      START: [day(0), day(2)],
      STOP: [day(9), day(3)],
    });
    const set = load(...KITE_KERNELS, scratch.write('lacking.tf', kernelOf([lacking])));
    const isAnswered = (frame) =>
      readCsv(
        states({ target: 'SUN', observer: 'MARS', frame }, epochGrid(day(1.1), day(4.9), '6 h'), 'csv', set).text,
      ).map(({ status }) => status === 'ok');
    const days = Array.from({ length: 16 }, (_, i) => 1.1 + i / 4);
    expect(isAnswered('KITE_CAMERA').slice(0, 16)).toEqual(days.map((each) => each < 4 || each > 4.5));
    expect(isAnswered('LACKING').slice(0, 16)).toEqual(days.map((each) => each > 2 && each < 3));
  });

  test("a row holds CSPICE's state with every digit of ours, and says what it is", () => {
    const { query, rows, km } = answer('sample', 'MARS from EARTH, apparent');
    const [et, ...expected] = rows[0];
    const [row] = readCsv(states(query, epochGrid(et, et, '1'), 'csv').text);
    const own = new Float64Array(6);
    all.evaluator(query).evaluate(et, own);
    expect(STATE.map((name) => Number(row[name]))).toEqual([...own]);
    [...STATE, 'light_time_s'].forEach((name, i) => expect(Math.abs(Number(row[name]) - expected[i])).toBeLessThan(km));
    expect(row).toMatchObject({
      utc: '2026-01-01T00:00:00.000',
      et_s: String(et),
      status: 'ok',
      target: 'MARS (499)',
      observer: 'EARTH (399)',
      frame: 'ECLIPJ2000',
      correction: 'LT+S',
      kernels: 'de421-sample.bsp | orbiter.bsp',
    });
  });

  test('epochs in a gap stay as rows, in both formats and in the preview', () => {
    const { text, summary } = states(ORBITER, ACROSS_GAP, 'csv');
    const rows = readCsv(text);
    const isMissing = [0, 0, 0, 1, 1, 1, 0, 0, 0].map(Boolean);
    expect(rows.map(({ status }) => status)).toEqual(isMissing.map((missing) => (missing ? 'no-coverage' : 'ok')));
    expect(rows.map(({ x_km }) => x_km === '')).toEqual(isMissing);
    expect(summary).toEqual({ rows: 9, missing: 3, firstError: expect.stringContaining('2026-01-15T12:00') });

    const json = JSON.parse(states(ORBITER, ACROSS_GAP, 'json').text);
    expect(json).toMatchObject({ frame: 'J2000', correction: 'NONE', kernels: ['de421-sample.bsp', 'orbiter.bsp'] });
    expect(json.rows).toMatchObject(rows.map(({ vz_km_s }) => ({ vz_km_s: vz_km_s ? Number(vz_km_s) : null })));

    expect(previewStates(all, ORBITER, ACROSS_GAP, 5)).toEqual({
      columns: Object.keys(rows[0]),
      rows: rows.slice(0, 5).map(Object.values),
      notes: [],
    });
  });

  test('rows resume where orientation data begin', () => {
    const query = { target: 301, observer: 399, frame: 'ITRF93' };
    const { text } = states(query, epochGrid(day(-8), day(12), '4 d'), 'csv', load(SAMPLE, fixture('spin.bpc')));
    expect(
      readCsv(text)
        .map(({ status }) => status)
        .join(' '),
    ).toBe('no-orientation no-orientation ok ok ok no-orientation');
  });

  test('a time ephemeris is in seconds', () => {
    const bytes = fixtureBytes('type-02.bsp');
    const [summary] = summaryOffsets(bytes);
    const time = patched(patched(bytes, summary + 16, 'int', 1_000_000_001), summary + 20, 'int', 1_000_000_000);
    const query = { target: 1_000_000_001, observer: 1_000_000_000 };
    const { columns } = previewStates(load(scratch.write('time.bsp', time)), query, ACROSS_GAP, 1);
    expect(columns.slice(3, 6)).toEqual(['time_difference_s', 'time_difference_rate_s_s', 'status']);
  });

  test('text leaves in chunks of bounded size', () => {
    const { chunks, text } = states(ORBITER, epochGrid(day(0), day(14), '5000'), 'json');
    expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(70_000);
    expect(JSON.parse(text).rows).toHaveLength(5000);
  });

  test('a long list of kernels is kept short in the CSV', () => {
    const set = load(...Array(300).fill(SAMPLE), fixture('orbiter.bsp'));
    const [{ kernels }] = readCsv(states(ORBITER, ACROSS_GAP, 'csv', set).text);
    expect(kernels).toMatch(/^295 earlier( \| de421-sample\.bsp){5} \| orbiter\.bsp$/);
  });

  test.each([
    [{ target: 'NOWHERE', observer: 399 }, 'unknown-body'],
    [{ target: -12345, observer: 399 }, 'no-coverage'],
    [{ ...ORBITER, frame: 'IAU_MARS' }, 'no-orientation'],
  ])('%o is rejected before anything is written', (query, code) => {
    const chunks: string[] = [];
    const job = writeStatesTable(all, query, ACROSS_GAP, 'csv', (text) => chunks.push(text));
    expect([errorFrom(() => runToEnd(job)).code, chunks]).toEqual([code, []]);
  });
});

describe('segments', () => {
  const names = ['orbiter.bsp', 'spin.bpc', 'pointing.bc'];
  const set = load(...names.map(fixture));

  test("each kind has its own fields, with CSPICE's values", () => {
    const rows: Record<string, unknown>[] = JSON.parse(segments(set, 'json'));
    expect(rows[0]).toMatchObject({ target: -999, center_name: 'MARS', start_et_s: day(0), name: 'orbiter arc 1' });
    expect(rows.filter(({ kind }) => kind === 'PCK')).toMatchObject(
      answer('structure', 'spin.bpc').info.segments.map(({ frameClass, frame, stop, end }) => ({
        frame_class: frameClass,
        base_frame: frame,
        stop_et_s: stop,
        end_address: end,
      })),
    );
    expect(Object.keys(rows.at(-1)!).filter((key) => /start|target|instrument/.test(key))).toEqual([
      'instrument',
      'start_ticks',
    ]);
    expect(readCsv(segments(set, 'csv'))).toMatchObject(
      rows.map((row) => Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, String(cell ?? '')]))),
    );
  });

  test('a kernel with no segments gives an empty table', () => {
    expect(JSON.parse(segments(load(fixture('no-segments.bsp')), 'json'))).toEqual([]);
  });
});

describe('formulas', () => {
  test.each([
    ['=1+1', "'=1+1"],
    ['+1', "'+1"],
    ['-1+1', "'-1+1"],
    ['@SUM(A1)', "'@SUM(A1)"],
    ['  =1', "'  =1"],
    ['\t=1', '\ufffd=1'],
    ['a\n=1', 'a\ufffd=1'],
    ['a;=1', `"a;'=1"`],
    ['a,"b"', '"a,""b"""'],
    ['LT+S', 'LT+S'],
    [-1.5e-9, '-1.5e-9'],
  ])('%j is written as %j', (cell, written) => {
    expect(csvCell(cell)).toBe(written);
  });

  test('names of files, segments and bodies are guarded, and negative numbers are not', () => {
    const bytes = fixtureBytes('orbiter.bsp');
    const set = load(
      scratch.write('=a.bsp', patched(bytes, summaryOffsets(bytes)[0] + 1000, 'text', '=SUM(1,2)    ')),
      scratch.write('names.tk', "\\begindata\nNAIF_BODY_NAME = '@PROBE'\nNAIF_BODY_CODE = -999\n"),
    );
    expect(readCsv(segments(set, 'csv'))[0]).toMatchObject({
      file: "'=a.bsp",
      name: "'=SUM(1,2)",
      target_name: "'@PROBE",
      target: '-999',
    });
    expect(readCsv(states(ORBITER, ACROSS_GAP, 'csv', set).text)[0]).toMatchObject({
      target: "'@PROBE (-999)",
      kernels: "'=a.bsp | names.tk",
    });
  });
});
