import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { checksums } from '../../src/platform/node/checksums';
import { DISK } from '../../src/platform/node/disk';
import { Connection } from '../../src/viewer/connection';
import type { Arrangement } from '../../src/viewer/tabs/segments/segment-list';
import { DEFAULT_SETTINGS } from '../../src/viewer/host';
import type { ToView } from '../../src/viewer/protocol';
import { Session } from '../../src/viewer/session';
import { Client } from '../../webview/host/client';
import { answer } from '../support/answers';
import {
  DAY,
  fixture,
  fixtureBytes,
  SAMPLE,
  scratchFolder,
  SPK_TYPES,
  START,
  typeFixtureName,
  wordOffset,
} from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();
const PLAIN: Arrangement = { filter: '', sort: 'order', descending: false, grouped: false, expanded: [] };
const QUERY = {
  target: 'MARS',
  observer: 'EARTH',
  frame: 'J2000',
  correction: 'NONE',
  epoch: '2026-01-01',
  orientation: '',
};

/** The webview's client, joined directly to the handlers. */
function view(...paths: string[]) {
  const session = new Session({ files: DISK, settings: () => DEFAULT_SETTINGS, checksums }, paths[0], {
    paths,
    remap: {},
  });
  onTestFinished(() => session.close());
  let deliver: (message: ToView) => void;
  const connection = new Connection(session, (message) => deliver(message));
  const client = new Client({
    send: (message) => void connection.receive(message),
    listen: (receive) => (deliver = receive),
    saveState() {},
    loadState() {},
  });
  const ask = ((...args) => client.call(...args).result) as <M extends Parameters<Client['call']>[0]>(
    ...args: Parameters<typeof client.call<M>>
  ) => ReturnType<typeof client.call<M>>['result'];
  const rows = async (arrangement: Partial<Arrangement>) =>
    (
      await ask('segmentRows', {
        arrangement: { ...PLAIN, ...arrangement },
        first: 0,
        count: 99,
        window: [START, START + 99 * DAY],
      })
    ).rows;
  return { client, ask, rows };
}

describe('the segment table', () => {
  it('marks gaps and masked segments', async () => {
    const { rows } = view(fixture('seams.bsp'));
    expect((await rows({})).map((row) => 'masked' in row && row.masked)).toEqual([
      'no',
      'no',
      'no',
      'no',
      'wholly',
      'no',
    ]);
    const [, withGap] = await rows({ grouped: true });
    expect(withGap).toMatchObject({ body: -2, gapCount: 1, marks: [{ start: START + DAY, stop: START + 1.5 * DAY }] });
  });

  it('lists every gap, by pages', async () => {
    const page = await view(fixture('many.bsp')).ask('gaps', { ref: { file: 0, index: 0 }, first: 6, count: 5 });
    // The body has one day in every seven.
    expect(page).toMatchObject({
      count: 8,
      rows: [
        [43, 49],
        [50, 56],
      ].map((gap) => gap.map((day) => START + day * DAY)),
    });
  });

  it.each(['2026-02', 'feb 2026', '2026 February'])('reads %s as the whole month', async (filter) => {
    const days = (await view(fixture('many.bsp')).rows({ filter })).map(({ span }) => (span![0] - START) / DAY);
    // February in UTC reaches a minute into 1 March in TDB.
    expect([days[0], days.at(-1)]).toEqual([31, 59]);
  });

  it('shows which file wins when', async () => {
    const file = (name: string, from: number, to: number) =>
      scratch.write(name, madeKernel([{ body: -5, start: START + from * DAY, stop: START + to * DAY, series: [[1]] }]));
    const [{ bars }] = await view(file('long.bsp', 0, 30), file('patch.bsp', 10, 20)).rows({ grouped: true });
    expect(bars.map(({ start, file: winner }) => [(start - START) / DAY, winner])).toEqual([
      [0, 0],
      [10, 1],
      [20, 0],
    ]);
  });

  it.each([
    ['moon', [301]],
    ['3', [3, 301, 399]],
    ['mars', [4, 499]],
    ['1999', []],
  ])('filters by %s', async (filter, bodies) => {
    expect((await view(SAMPLE).rows({ filter })).map(({ body }) => body)).toEqual(bodies);
  });
});

describe('Hex', () => {
  it.each(SPK_TYPES)('names the same bytes as the record view does, in type %i', async (type) => {
    const { ask } = view(fixture(typeFixtureName(type)));
    const bytes = fixtureBytes(typeFixtureName(type));
    const { contents } = await ask('segmentDetails', { ref: { file: 0, index: 1 }, record: 1 });
    expect(contents!.fields.length).toBeGreaterThan(5);
    for (const { name, value, offset } of contents!.fields) {
      expect(Number(value)).toBe(bytes.readDoubleLE(offset));
      expect((await ask('word', { file: 0, offset, length: 8 })).name).toContain(name);
    }
  });

  it('goes to an offset, an address, a record and a segment, and refuses what is not there', async () => {
    const { ask } = view(fixture('sound.bsp'));
    const { begin } = answer('structure', 'sound.bsp').info.segments[1];
    const go = async (kind: 'offset' | 'address' | 'record' | 'segment', text: string) =>
      (await ask('locateBytes', { file: 0, kind, text })).offset;
    expect([
      await go('offset', '0x400'),
      await go('offset', '1,025'),
      await go('address', '129'),
      await go('record', ' 2 '),
    ]).toEqual([1024, 1025, 1024, 1024]);
    expect(await go('segment', '2')).toBe(wordOffset(begin));
    for (const text of ['', '0', '4', '1.5', '1,5']) await expect(go('segment', text)).rejects.toThrow('from 1 to 3');
  });
});

describe('State', () => {
  it('spells a bound so that every spelling has an answer', async () => {
    const [start, stop] = [START + 0.0004, START + DAY + 0.0007];
    const arcs = [
      { body: -5, start, stop, series: [[1]] },
      { body: -6, start, stop: start, series: [[1]] },
    ];
    const { ask } = view(scratch.write('ragged.bsp', madeKernel(arcs)));
    for (const [target, et] of [
      ['-5', start],
      ['-5', stop],
      ['-6', start],
    ] as const) {
      const report = await ask('state', { ...QUERY, target, epoch: `ET ${et}` });
      for (const epoch of Object.values('epoch' in report ? report.epoch : ['refused'])) {
        expect(await ask('state', { ...QUERY, target, epoch }), epoch).toHaveProperty('position');
      }
    }
  });

  it("starts in a station's own frame, which needs no orientation", async () => {
    const station = madeKernel([{ body: 399014, frame: 13000, start: 0, stop: DAY, series: [[6378]] }]);
    const { ask } = view(scratch.write('station.bsp', station));
    const { query } = await ask('overview', null);
    expect(await ask('state', query)).toMatchObject({ frame: 'ITRF93', position: [6378, 0, 0] });
  });

  it('says so when the file has no segments', async () => {
    const { ask } = view(fixture('no-segments.bsp'));
    const outcome = await ask('state', (await ask('overview', null)).query);
    expect(outcome).toMatchObject({ refusal: { message: expect.stringContaining('no SPK segments') } });
  });

  it('gives "now" one meaning in all parts of an answer', async () => {
    let clock = Date.UTC(2026, 0, 1);
    const now = vi.spyOn(Date, 'now').mockImplementation(() => (clock += 1000));
    onTestFinished(() => now.mockRestore());
    // x is the seconds since the midpoint.
    const { ask } = view(
      scratch.write('clock.bsp', madeKernel([{ body: -5, start: START - DAY, stop: START + DAY, series: [[0, DAY]] }])),
    );
    const report = await ask('state', { ...QUERY, target: '-5', epoch: 'now' });
    expect(report).toMatchObject({ position: [expect.closeTo('et' in report ? report.et - START : NaN, 5), 0, 0] });
  });

  it('neither turns nor corrects a difference of time scales', async () => {
    const arc = { body: 1000000001, center: 1000000000, start: START - DAY, stop: START + DAY, series: [[0.00125]] };
    const query = { ...QUERY, target: '1000000001', observer: '1000000000', frame: 'GALACTIC', correction: 'LT' };
    expect(await view(scratch.write('time.bsp', madeKernel([arc]))).ask('state', query)).toMatchObject({
      position: [0.00125, 0, 0],
    });
  });

  it('lists the frames that are fixed to a body, and gives every step to one', async () => {
    const { ask } = view(fixture('spin.bpc'), fixture('frames.tf'));
    const offered = (await ask('choices', null)).orientations.filter(({ detail }) => detail.startsWith('fixed'));
    expect(offered.map(({ value }) => value)).toEqual(['MEAN_AXES', 'PERMUTED', 'SHIFTED_MERIDIAN']);
    expect(await ask('orientation', { ...QUERY, epoch: '2026-01-02', orientation: 'permuted' })).toMatchObject({
      frame: 'PERMUTED',
      rotations: [
        { from: 'ECLIPJ2000', to: 'SPIN_2', segment: { ref: { file: 0 } } },
        { from: 'SPIN_2', to: 'MEAN_AXES', text: { path: fixture('frames.tf') } },
        { from: 'MEAN_AXES', to: 'PERMUTED', text: { path: fixture('frames.tf') } },
      ],
    });
  });

  it('names a segment whose times are damaged', async () => {
    const bytes = madeKernel([{ body: -5, start: 0, stop: 10, series: [[1]] }]);
    bytes.writeDoubleLE(20, 1024 + 24);
    const outcome = await view(scratch.write('reversed.bsp', bytes)).ask('state', { ...QUERY, target: '-5' });
    expect(outcome).toMatchObject({ refusal: { code: 'corrupt', message: expect.stringContaining('from 20 to 10') } });
  });
});

describe('a subset', () => {
  it('says when the file holds less than the window', async () => {
    const { ask } = view(fixture('sound.bsp'));
    const preview = (stop: string) => ask('previewSubset', { file: 0, span: { start: '2026-01-01', stop } });
    expect((await preview('2026-01-02')).shortTo).toBeUndefined();
    expect((await preview('2026-02-01')).shortTo?.[1]).toBe(START + 2 * DAY);
  });

  it('accounts for the bodies past those that it lists', async () => {
    const arcs = Array.from({ length: 2500 }, (_, i) => ({ body: 2000001 + i, start: 0, stop: 1, series: [[1]] }));
    const { bodies, unlisted } = await view(scratch.write('bodies.bsp', madeKernel(arcs))).ask('subsetChoices', {
      file: 0,
    });
    expect([...bodies.map(({ id }) => id), ...unlisted]).toEqual(arcs.map(({ body }) => body));
  });
});

describe('a connection', () => {
  it('sends a webview that is loading to its tab before it answers it', async () => {
    const session = new Session({ files: DISK, settings: () => DEFAULT_SETTINGS, checksums }, SAMPLE);
    onTestFinished(() => session.close());
    const sent: ToView[] = [];
    const connection = new Connection(session, (message) => sent.push(message));
    connection.navigate({ tab: 'Health' });
    expect(sent).toEqual([]);
    await connection.receive({ id: 1, method: 'overview', params: null });
    expect(sent[0]).toEqual({ event: 'navigate', to: { tab: 'Health' } });
    expect(sent.at(-1)).toMatchObject({ id: 1, result: { primary: 0 } });
  });

  it('drops a request that refers to files as they were', async () => {
    const path = scratch.write('changing.bsp', fixtureBytes('sound.bsp'));
    const { ask } = view(path);
    const { revision } = await ask('overview', null);
    scratch.write('changing.bsp', fixtureBytes('seams.bsp'));
    await expect(ask('header', { file: 0 }, revision)).rejects.toMatchObject({ code: 'cancelled' });
    expect((await ask('overview', null)).summary).toContain('6 segments');
  });

  it('cancels a job', async () => {
    const call = view(SAMPLE).client.call('fullCheck', null);
    call.cancel();
    await expect(call.result).rejects.toMatchObject({ code: 'cancelled' });
  });
});
