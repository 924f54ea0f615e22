import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import approaches from '../fixtures/approaches.json';
import { answer } from '../support/answers';
import { expectClose } from '../support/expectations';
import { fixture, SAMPLE } from '../support/kernels';
import { globe, madeDsk } from '../support/shapes';
import { useWorkspace } from './rig/workspace';

const vs = useWorkspace({
  files: [SAMPLE, fixture('orbiter.bsp'), fixture('cruise.bsp')],
  prepare: (folder) => void folder.write('GLOBE.BDS', madeDsk(globe(12))),
});
const shown = expect.poll.bind(null, () => vs.shownText());
const orbit = () => vs.panel().getByRole('img', { name: /^The path of/ });
const drawing = () => orbit().evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

async function plotSpan(from: string, to: string): Promise<void> {
  await vs.fill({ From: from });
  await vs.fill({ to });
  await vs.field('to').press('Enter');
}

async function dragAcross(box: { x: number; y: number; width: number; height: number }, from: number, to: number) {
  const { mouse } = vs.page;
  await mouse.move(box.x + from * box.width, box.y + box.height / 2);
  await mouse.down();
  await mouse.move(box.x + to * box.width, box.y + box.height / 2, { steps: 4 });
  await mouse.up();
}

async function savedBy(button: string, name: string, menu?: string): Promise<Buffer> {
  await (menu ? vs.pickFrom(menu, button) : vs.button(button).click());
  await vs.answerFileDialog(vs.folder.file(name));
  await expect.poll(() => existsSync(vs.folder.file(name))).toBe(true);
  return readFileSync(vs.folder.file(name));
}

it('opens a shape model whose name is in capitals, and reads the point under the pointer', async () => {
  await vs.page.getByRole('treeitem', { name: 'GLOBE.BDS' }).click();
  await vs.pickFrom('View', 'From +y');
  const { latitude, longitude, radius } = await vs.hoverOverShape();
  // A sphere of 10 km has a vertex there, and a pixel is about half a degree.
  expectClose('direction', [latitude, longitude], [0, 90], 1);
  expect(radius).toBeCloseTo(10, 1);
  expect((await savedBy('Save as OBJ…', 'globe.obj')).toString()).toMatch(/^v 0 0 10\n/);
});

it('plots the Moon with no input, turns, zooms, and evaluates at a perigee', async () => {
  await vs.openKernel('de421-sample.bsp');
  await vs.tab('Plot').click();
  await vs.panel().getByRole('img', { name: 'The path of MOON about EARTH' }).waitFor();
  const faceOn = await drawing();
  await dragAcross((await orbit().boundingBox())!, 0.4, 0.6);
  await expect.poll(drawing).not.toBe(faceOn);
  await vs.pickFrom('View', 'Face the orbit, and fit it');
  await expect.poll(drawing).toBe(faceOn);

  await plotSpan('2026-01-01 TDB', '2026-04-11 TDB');
  await vs.button('Events').click();
  await shown().toContain('Farthest of these');
  // The span has 100 days.
  const chart = (await vs.panel().locator('.u-over').boundingBox())!;
  await dragAcross(chart, 0.25, 0.35);
  await expect.poll(() => vs.field('From').inputValue()).toMatch(/^2026-01-2[56]/);
  expect(await vs.field('to').inputValue()).toMatch(/^2026-02-0[45]/);
  await vs.panel().locator('.u-over').hover();
  await shown().toMatch(/range 36\d,\d{3}\.?\d* km 2026-01-3/);

  await shown().toContain('1 found');
  const perigee = approaches['the Moon over a year'].approaches[2];
  await vs
    .row(/^Closest/)
    .getByRole('button', { name: /TDB$/ })
    .click();
  await shown().toContain(`Range ${perigee.range.toFixed(3)} km`);
  expect(Number(/ET ([\d.]+)/.exec(await vs.shownText())![1])).toBeCloseTo(perigee.et, 2);
});

it("adds a body, sets State's epoch by a click, and saves a picture", async () => {
  await vs.openKernel('de421-sample.bsp');
  await vs.tab('Plot').click();
  await vs.pickFrom('View', 'Add a body…');
  await vs.fill({ Target: 'MARS', 'Add a body': 'SUN' });
  await vs.field('Add a body').press('Enter');
  await vs.button('Remove SUN from the plot').waitFor();
  await plotSpan('2025-01-01 TDB', '2025-01-31 TDB');
  await shown().toMatch(/2025-01-\d\dT\S+ TDB Evaluate/);
  await vs.panel().locator('.u-over').click();
  expect((await savedBy('Picture as PNG…', 'mars.png', 'Save')).toString('latin1', 1, 4)).toBe('PNG');
  await vs.tab('State').click();
  await expect.poll(() => vs.field('Epoch').inputValue()).toMatch(/^2025-01-1[56]/);
});

it('says where there is a gap, and when there are too many orbits', async () => {
  await vs.openKernel('orbiter.bsp');
  await vs.tab('Plot').click();
  await vs.pickFrom('Span', 'All covered');
  await shown().toContain('no states between 2026-01-15 TDB and 2026-01-17 TDB');
  await vs.openKernel('cruise.bsp');
  await vs.tab('Plot').click();
  await vs.fill({ Target: '-504', Observer: '2000001' });
  await vs
    .panel()
    .getByRole('img', { name: /-504 about/ })
    .waitFor();
  await vs.pickFrom('Span', 'All covered');
  await shown().toMatch(/This span holds about [\d,]+ orbits, too many to draw/);
});

it('exports states, and reports the epochs in a gap', async () => {
  await vs.openKernel('orbiter.bsp');
  await vs.runCommand('SPICE: Export states…');
  await vs.fill({ Start: '2026-01-01 TDB', Stop: '2026-02-01 TDB', Step: '1 d' });
  await shown().toContain('32 rows from 2026-01-01T00:00:00.000 TDB');
  const [head, ...rows] = String(await savedBy('Export…', 'states.csv'))
    .trim()
    .split(/\r?\n/);
  await shown().toContain('1 of them lack values');
  expect(rows).toHaveLength(32);
  const x = head.split(',').indexOf('x_km');
  const [, ...expected] = answer('sample', 'the orbiter from MARS').rows[0];
  expectClose(
    'state',
    rows[0]
      .split(',')
      .slice(x, x + 6)
      .map(Number),
    expected.slice(0, 6),
    1e-9,
  );
  expect(rows[15]).toContain('no-coverage');

  await vs.tab('Segments').click();
  expect(String(await savedBy('Export table…', 'segments.csv'))).toContain('orbiter arc 3');
});

it('cancels a long export, and leaves no file', async () => {
  const before = readdirSync(vs.folder.path);
  await vs.openKernel('de421-sample.bsp');
  await vs.runCommand('SPICE: Export states…');
  await vs.fill({ Step: '10,000,000' });
  await shown().toContain('10,000,000 rows from');
  await vs.button('Export…').click();
  await vs.answerFileDialog(vs.folder.file('long.csv'));
  await shown().toMatch(/Exporting… \d+%/);
  await vs.button('Cancel').click();
  await shown().toContain('Cancelled. Nothing was written.');
  expect(readdirSync(vs.folder.path)).toEqual(before);
});
