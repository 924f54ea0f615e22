import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answer } from '../../support/answers';
import { QUERY, view } from '../../support/fake-editor';
import { tle } from '../../support/foreign-files';
import { DAY, fixture, scratchFolder, START } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();

// It passes along x at 1 km/s, 1,000 km from the centre at noon.
const flyby = scratch.write(
  'flyby.bsp',
  madeKernel([{ body: -5, start: START, stop: START + DAY, series: [[0, DAY / 2], [1000]] }]),
);
const query = { ...QUERY, target: '-5', epoch: '2026-01-01T06:00 TDB' };

it('draws a flyby', async () => {
  const plot = await view(flyby).ask('trajectoryPlot', { query, span: [START, START + DAY], others: ['MARS'] });
  if ('refusal' in plot) throw new Error(plot.refusal.message);
  const { ets, states } = plot.trajectory;
  expect([ets[0], ets.at(-1)]).toEqual([START, START + DAY]);
  ets.forEach((et, i) => expect(states[6 * i]).toBeCloseTo(et - START - DAY / 2, 6));
  expect(plot.others).toMatchObject([{ text: 'MARS', problem: expect.stringContaining('MARS') }]);
});

it('says how far the span lies from an element set', async () => {
  const editor = view(scratch.write('set.tle', tle()));
  const notesOver = async (from, to) => {
    const span = [START + from * DAY, START + to * DAY];
    const satellite = { ...QUERY, target: '-161234', observer: 'EARTH' };
    return (await editor.ask('trajectoryPlot', { query: satellite, span, others: [] })).notes;
  };
  expect(await notesOver(0.4, 0.5)).toEqual([]);
  expect(await notesOver(5.4, 5.5)).toEqual([expect.stringContaining('up to 5.0 days from the nearest element set')]);
});

it('rejects a body that the file lacks', async () => {
  const plot = await view(flyby).ask('trajectoryPlot', { query: { ...query, target: 'VENUS' }, others: [] });
  expect(plot).toMatchObject({ refusal: { code: 'no-coverage' } });
});

it('suggests all of a short coverage as the span', async () => {
  expect(await view(flyby).ask('suggestedSpan', query)).toEqual([START, START + DAY]);
});

it("draws a frame's angles from CSPICE's values on", async () => {
  const { load, et, pole } = answer('orientations', 'IAU_MOON');
  const request = { query: { ...QUERY, orientation: 'IAU_MOON' }, span: [et, et + DAY] as [number, number] };
  const { ets, series } = await view(...load.map(fixture)).ask('orientationPlot', request);
  expect(ets[0]).toBe(et);
  expect(series.find(({ label }) => label === 'Pole Dec')?.values[0]).toBeCloseTo((pole[1] * 180) / Math.PI, 8);
});

it('saves a picture', async () => {
  const { ask, editor } = view(flyby);
  editor.pickOutput.mockResolvedValue(scratch.file('plot.png'));
  const path = await ask('savePicture', { png: Uint8Array.of(137, 80, 78, 71) });
  expect([...readFileSync(path!)]).toEqual([137, 80, 78, 71]);
  expect(editor.pickOutput.mock.calls[0][0]).toBe('flyby-plot.png');
});
