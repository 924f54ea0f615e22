import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answer } from '../../support/answers';
import { QUERY, view } from '../../support/fake-editor';
import { tle } from '../../support/foreign-files';
import { CONSTANTS, DAY, fixture, scratchFolder, START } from '../../support/kernels';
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

it('words an empty span in the scale that the plot shows', async () => {
  const request = { query, span: [START + 2 * DAY, START + 3 * DAY], others: [], scale: 'UTC' };
  const { refusal } = await view(flyby).ask('trajectoryPlot', request);
  expect(refusal.message).toMatch(/covered from 2025-12-31T23:58:50\.81\d UTC/);

  const { trajectory } = await view(flyby).ask('trajectoryPlot', { ...request, span: [START, START + 3 * DAY] });
  expect(trajectory.gaps[0].reason).toMatch(/covered from 2025-12-31T23:58:50\.81\d UTC/);
});

it('takes the horizon of the site at which the observer stands in the span', async () => {
  // A craft stands on the equator of Mars at 0° for two days, then at 90° east for one. A beacon hangs over 30° east.
  const [moved, stop, radius] = [START + 2 * DAY, START + 3 * DAY, 3396.19];
  const beacon = [1e4 * Math.cos(Math.PI / 6), 1e4 * Math.sin(Math.PI / 6)];
  const fixed = { center: 499, frame: 10014 };
  const arcs = [
    { ...fixed, body: -5, start: START, stop: moved, series: [[radius]] },
    { ...fixed, body: -5, start: moved, stop, series: [[0], [radius]] },
    { ...fixed, body: -6, start: START, stop, series: beacon.map((km) => [km]) },
  ];
  const topo = (id: number, east: number) =>
    `FRAME_S${east}_TOPO = ${id}\nFRAME_${id}_NAME = 'S${east}_TOPO'\nFRAME_${id}_CLASS = 4\nFRAME_${id}_CLASS_ID = ${id}
    FRAME_${id}_CENTER = -5\nTKFRAME_${id}_RELATIVE = 'IAU_MARS'\nTKFRAME_${id}_SPEC = 'ANGLES'
    TKFRAME_${id}_UNITS = 'DEGREES'\nTKFRAME_${id}_AXES = ( 3 2 3 )\nTKFRAME_${id}_ANGLES = ( ${-east} -90 180 )\n`;
  const sites = scratch.write('sites.tf', `KPL/FK\n\\begindata\n${topo(-5901, 0)}${topo(-5902, 90)}`);
  const { ask } = view(scratch.write('hop.bsp', madeKernel(arcs)), sites, CONSTANTS);
  const fromCraft = { ...QUERY, target: '-6', observer: '-5' };
  const [atFirst, atSecond] = [0, 1].map((up) => (Math.atan2(beacon[up] - radius, beacon[1 - up]) * 180) / Math.PI);
  async function elevations(span: [number, number]) {
    const { series } = await ask('trajectoryPlot', { query: fromCraft, span, others: [] });
    const values = [...series.lines[0].values].filter(Number.isFinite);
    return [Math.min(...values), Math.max(...values), series.samples.gapCount];
  }
  const flat = (degrees: number) => Array(2).fill(expect.closeTo(degrees, 9));
  expect(await elevations([START, START + DAY])).toEqual([...flat(atFirst), 0]);
  expect(await elevations([moved + 1, stop])).toEqual([...flat(atSecond), 0]);
  expect(await elevations([START + 1.9 * DAY, stop])).toEqual([...flat(atSecond), 1]);
  expect(await elevations([START, stop])).toEqual([...flat(atFirst), 1]);

  // The beacon is 43° up at the first site, and 10° at the second.
  const question = { kind: 'passes', elevation: '20' };
  const { bounds } = await ask('events', { query: fromCraft, question, span: [START, stop] });
  expect([...bounds]).toEqual([START, moved]);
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
