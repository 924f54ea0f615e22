import { truncateSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answer } from '../support/answers';
import { expectClose } from '../support/expectations';
import { DAY, fixture, fixtureBytes, START } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';
import { useWorkspace } from './rig/workspace';

const HUGE_BYTES = 5 * 2 ** 30;

const vs = useWorkspace({
  files: ['type-14.bsp', 'orientation.bpc', 'constants.tpc', 'pointing.bc'].map(fixture),
  prepare(folder) {
    truncateSync(folder.write('huge.bsp', fixtureBytes('type-14.bsp')), HUGE_BYTES);
    folder.write(
      'time.bsp',
      madeKernel([{ body: 1000000001, center: 1000000000, start: 0, stop: 1e6, series: [[0.00125]] }]),
    );
  },
});
const shown = expect.poll.bind(null, () => vs.shownText());

it('goes from an epoch to a type 14 record to its bytes, and back', async () => {
  const et = START + DAY;
  await vs.openKernel('type-14.bsp');
  await vs.row(/degree=4/).click();
  await vs.fill({ 'Find the record at an epoch': `ET ${et}` });
  await shown().toMatch(/is served by record (\d+)\..* Record \1 /);
  const { record, fields } = JSON.parse(await vs.copied('Copy JSON'));
  expect(Math.abs(fields.midpoint - et)).toBeLessThanOrEqual(fields.radius);

  await vs.button('vy coefficient 4').click();
  await shown().toContain(`segment 2 (spacecraft -2), record ${record}, vy coefficient 4`);
  const offset = Number(/Byte offset ([\d,]+)/.exec(await vs.shownText())![1].replaceAll(',', ''));
  const bytes = fixtureBytes('type-14.bsp');
  expect(bytes.readDoubleLE(offset)).toBe(fields['vy coefficient 4']);
  // Five series of five coefficients, and the radius, lie between it and the midpoint.
  expect(bytes.readDoubleLE(offset - 8 * 26)).toBe(fields.midpoint);
  const selected = await vs.panel().locator('.hex-bytes .selected').innerText();
  expect(selected.replaceAll(' ', '').toLowerCase()).toBe(bytes.toString('hex', offset, offset + 8));

  await vs.panel().getByRole('application').press('ArrowRight');
  await shown().toContain(`record ${record}, vz coefficient 0`);
  await vs.button('Show the record').click();
  await shown().toContain(`Record ${record} `);
  await vs.button('Evaluate').click();
  await vs.fill({ Epoch: `ET ${et}` });
  await vs.button(`record ${record}`).waitFor();
});

it("shows a header field's bytes, and reaches the last byte of 5 GiB", async () => {
  await vs.openKernel('huge.bsp');
  await vs.tab('Header').click();
  await vs.button('NI').click();
  await expect.poll(() => vs.panel().locator('.hex-bytes .selected').allInnerTexts()).toEqual(['06 00 00 00']);
  await vs.fill({ 'Number to go to': String(HUGE_BYTES - 1) });
  await vs.button('Go').click();
  await shown().toContain('Byte offset 5,368,709,112');
  const last = vs.panel().locator('.hex-row').last();
  await expect.poll(() => last.innerText()).toMatch(/^13FFFFFF0\s+00 00/);
  const [row, view] = [(await last.boundingBox())!, (await vs.panel().getByRole('application').boundingBox())!];
  expect(row.y + row.height).toBeCloseTo(view.y + view.height, -0.5);

  await vs.fill({ 'Number to go to': String(HUGE_BYTES) });
  await vs.button('Go').click();
  await shown().toContain('Give a whole number from 0 to 5,368,709,119');
  await vs.field('Go to').selectOption('segment');
  await vs.fill({ 'Number to go to': '2' });
  await vs.button('Go').click();
  await shown().toContain('DAF address 559');
});

it('evaluates an orientation from the frame class alone, also when asked for a state', async () => {
  const [et, ...expected] = answer('pck-types', 'J2000 to ITRF93').rows[1];
  await vs.openKernel('orientation.bpc');
  await shown().toContain('Frame Base frame');
  await vs.runCommand('SPICE: Evaluate state at epoch');
  await vs.typeAndAccept(`ET ${et}`, 'Evaluate orientation');
  await shown().toContain('Orientation of ITRF93');
  await shown().toContain('SPICE convention, scalar first');
  const matrix = await vs.panel().getByRole('group', { name: 'Rotation matrix' }).getByRole('cell').allInnerTexts();
  expectClose('rotation', matrix.map(Number), expected.slice(0, 9), 3e-12);
  expect(await vs.tab('State').count()).toBe(0);
});

it("shows a text PCK's bodies and variables, linked to their lines", async () => {
  await vs.openFile('constants.tpc');
  await vs.runCommand('SPICE: Open in kernel viewer');
  await vs
    .row(/^MARS 499/)
    .getByRole('button', { name: 'Evaluate' })
    .click();
  await shown().toContain('Orientation of IAU_MARS');
  await vs.tab('Constants').click();
  await vs.button('Variables').click();
  await vs.fill({ 'Find a name or a value': 'body499_pm' });
  await shown().toContain('1 variable ');
  const line =
    String(fixtureBytes('constants.tpc'))
      .split('\n')
      .findIndex((text) => text.includes('BODY499_PM')) + 1;
  await vs.button(`line ${line}`).click();
  await vs.page.getByText(`Ln ${line}, Col 1`).waitFor();
});

it('labels a time ephemeris in seconds, and a CK in ticks', async () => {
  await vs.openKernel('time.bsp');
  await vs.tab('State').click();
  await shown().toContain('Difference 0.001250000000 s');
  expect(await vs.shownText()).not.toContain('km');
  await vs.openKernel('pointing.bc');
  await shown().toContain('Instrument Base frame');
  await shown().toContain('clock ticks 0 to 9');
});
