import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { answer } from '../../support/answers';
import { QUERY, view } from '../../support/fake-editor';
import { CONSTANTS, DAY, fixture, SAMPLE, scratchFolder, START } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();

describe('State', () => {
  it('sets the elements aside for a straight path and for a lander, but not for an orbit', async () => {
    const day = { start: START, stop: START + DAY, center: 499 };
    // At 10,000 km and 50 km/s from Mars, e = r v² / GM − 1 = 583.
    const arcs = [
      { ...day, body: -5, series: [[10_000], [0, (50 * DAY) / 2]] },
      { ...day, body: -6, frame: 10014, series: [[3390]] },
      { ...day, body: -7, series: [[10_000], [0, (2 * DAY) / 2]] },
    ];
    const { ask } = view(scratch.write('passing.bsp', madeKernel(arcs)), CONSTANTS);
    async function asides(target: string) {
      const report = await ask('state', { ...QUERY, target, observer: 'MARS', epoch: `ET ${START + DAY / 2}` });
      return 'groups' in report ? report.groups.flatMap(({ aside }) => aside ?? []) : report;
    }
    expect(await asides('-5')).toEqual(Array(2).fill(expect.stringContaining('hardly bends')));
    expect(await asides('-6')).toEqual(Array(2).fill(expect.stringContaining('on the ground')));
    expect(await asides('-7')).toEqual([]);
  });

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
      for (const epoch of Object.values('epoch' in report ? report.epoch : ['rejected']).flat()) {
        expect(await ask('state', { ...QUERY, target, epoch }), epoch).toHaveProperty('position');
      }
    }
  });

  // In 2026 and 2029, TDB is 69.184 s ahead of UTC, to within 0.1 ms at New Year.
  it.each([
    ['2040-01-01', 'NONE', '2040-01-01T00:00:00.000 UTC', /2028-12-31T23:58:50\.81\d UTC/, 'TDB'],
    ['2040-01-01', 'LT', '2040-01-01T00:00:00.000 UTC', /2028-12-31T23:58:50\.81\d UTC/, 'TDB'],
    ['2040-01-01 TDB', 'NONE', '2040-01-01T00:00:00.000 TDB', /2029-01-01T00:00:00\.000 TDB/, 'UTC'],
  ])('rejects %s with %s in the scale that was typed', async (epoch, correction, echo, end, other) => {
    const { ask } = view(SAMPLE);
    const rejected = await ask('state', { ...QUERY, epoch, correction });
    if (!('refusal' in rejected)) throw new Error('It has an answer.');
    const [{ label, change }] = rejected.remedies;
    expect(rejected.refusal.message).toContain(echo);
    for (const text of [rejected.refusal.message, label]) {
      expect(text).toMatch(end);
      expect(text).not.toContain(other);
    }
    expect(rejected.refusal.details.coverage?.[0][1]).toBe(915192000);
    expect(await ask('state', { ...QUERY, correction, ...change })).toHaveProperty('position');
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
    expect(offered.map(({ value }) => value)).toEqual([
      'MEAN_AXES',
      'PERMUTED',
      'SHIFTED_MERIDIAN',
      'SITE_TOPO',
      'TILTED',
    ]);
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

describe('an answer', () => {
  it("is CSPICE's state", async () => {
    const { query, rows } = answer('sample', 'MARS from EARTH, apparent');
    const [et, ...state] = rows[0];
    expect(await view(SAMPLE).ask('state', { ...QUERY, ...(query as object), epoch: `ET ${et}` })).toMatchObject({
      position: state.slice(0, 3).map((km) => expect.closeTo(km, 4)),
      velocity: state.slice(3, 6).map((speed) => expect.closeTo(speed, 7)),
    });
  });

  it("is CSPICE's orientation", async () => {
    const { load, et, rotation } = answer('orientations', 'SPIN_2');
    const query = { ...QUERY, orientation: 'SPIN_2', epoch: `ET ${et}` };
    expect(await view(...load.map(fixture)).ask('orientation', query)).toMatchObject({
      rotation: rotation.map((element) => expect.closeTo(element, 10)),
    });
  });
});

it('suggests the kernel of the workspace that supplies what a query lacks', async () => {
  const { ask, editor } = view(fixture('orbiter.bsp'));
  editor.findKernels.mockResolvedValue([fixture('sound.bsp'), fixture('constants.tpc'), SAMPLE]);
  const query = { ...QUERY, target: '-999', observer: 'MARS', epoch: `ET ${START + 600}` };
  const suggested = async (change: object) =>
    (await ask('suggestKernels', { query: { ...query, ...change }, of: 'state' })).map(({ path }) => path);
  expect(await suggested({ observer: 'EARTH' })).toEqual([SAMPLE]);
  expect(await suggested({ frame: 'IAU_MARS' })).toEqual([fixture('constants.tpc')]);
  expect(await suggested({})).toEqual([]);
});
