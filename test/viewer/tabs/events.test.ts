import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { QUERY, view } from '../../support/fake-editor';
import { DAY, fixture, SAMPLE, scratchFolder, START } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();
const NOON = START + DAY / 2;
const span: [number, number] = [START, START + DAY];

// It passes along x at 1 km/s, 8,000 km over the centre's north at noon.
const flyby = scratch.write(
  'flyby.bsp',
  madeKernel([{ body: -5, start: START, stop: START + DAY, series: [[0, DAY / 2], [0], [8000]] }]),
);
const query = { ...QUERY, target: '-5', epoch: '' };
const near = {
  query,
  span,
  question: { kind: 'quantity', quantity: 'range', relation: '<', value: '10,000 km' },
} as const;

it('finds the closest approach, and the time within a range', async () => {
  const { ask } = view(flyby);
  const closest = await ask('events', { query, span, question: { kind: 'approaches' } });
  expect([closest.labels, closest.bounds[0], closest.measured?.values[0]]).toEqual([
    ['Closest'],
    expect.closeTo(NOON, 3),
    expect.closeTo(8000, 6),
  ]);
  expect([...(await ask('events', near)).bounds]).toEqual([
    expect.closeTo(NOON - 6000, 3),
    expect.closeTo(NOON + 6000, 3),
  ]);
});

it('marks a bound that is only the end of the span', async () => {
  expect([...(await view(flyby).ask('events', { ...near, span: [START, NOON] })).areEdges]).toEqual([0, 1]);
});

it('exports the events, and gives the script that finds them', async () => {
  const { ask, editor } = view(flyby);
  editor.pickOutput.mockResolvedValue(scratch.file('events.json'));
  const { rows } = JSON.parse(readFileSync((await ask('exportEvents', { ...near, format: 'json' }))!, 'utf8'));
  expect(rows).toMatchObject([{ duration_s: expect.closeTo(12_000, 3), status: 'ok' }]);
  expect(editor.pickOutput.mock.calls[0][0]).toBe('flyby-events-EARTH.json');
  expect(await ask('eventsScript', near)).toMatch(/gfdist\(.*"<", 10000,/);
  expect(await ask('seriesScript', { query, series: 'speed', other: '', et: NOON })).toContain('def speed_at(et):');
});

it('draws the path where the chart and the ground track lack their constants', async () => {
  const plot = await view(flyby).ask('trajectoryPlot', {
    query,
    span,
    others: [],
    series: 'altitude',
    picture: 'ground',
  });
  const lacking = { refusal: { code: 'no-constant' } };
  expect(plot).toMatchObject({ series: lacking, track: lacking, trajectory: { gapCount: 0 } });
});

it('gives a ground track over the pole, and the Sun over the southern tropic in January', async () => {
  const { ask } = view(flyby, SAMPLE, fixture('constants.tpc'));
  const plot = await ask('trajectoryPlot', { query, span, others: [], picture: 'ground' });
  if (!('track' in plot) || !plot.track || 'refusal' in plot.track) throw new Error('No ground track.');
  expect(Math.max(...plot.track.states.filter((_, i) => i % 6 === 2))).toBeCloseTo(1, 3);
  const { radii, sun } = await ask('centralBody', { query, et: NOON });
  expect(radii?.[2]).toBe(6356.7519);
  expect((Math.asin(sun![2]) * 180) / Math.PI).toBeCloseTo(-23, 0);
});

it('reads a typed span, and lists the columns that suit a site', async () => {
  const { ask } = view(fixture('archive/mk/kite.tm'));
  const fromSite = { ...QUERY, target: 'KITE', observer: 'MARS@18,77' };
  const columns = (await ask('columnChoices', fromSite)).map(({ value }) => value);
  expect(columns).toEqual(expect.arrayContaining(['elevation', 'separation from SUN']));
  expect(columns).not.toContain('eccentricity');
  expect(await ask('typedSpan', { query: fromSite, span: { start: 'ET 5', stop: '2026-01-01 TDB' } })).toEqual([
    5,
    START,
  ]);
});
