import { expect, it, onTestFinished } from 'vitest';
import { loadKernels } from '../../../src/library';
import { run } from '../../support/command';
import { errorFrom } from '../../support/expectations';
import { QUERY, view } from '../../support/fake-editor';
import { CONSTANTS, SAMPLE, scratchFolder, START } from '../../support/kernels';

const folder = scratchFolder();
const pck = (name: string, data: string) => folder.write(name, `KPL/PCK\n\\begindata\n${data}\n`);

function load(...paths: string[]) {
  const set = loadKernels(paths);
  onTestFinished(() => set.close());
  return set;
}

// As in pck00010: Mars has no periodic terms, and its system's angles are linear.
const OLDER = pck(
  'older.tpc',
  `BODY499_POLE_RA = (317.68143 -0.1061)\nBODY499_POLE_DEC = (52.8865 -0.0609)\nBODY499_PM = (176.63 350.89198226)
  BODY4_NUT_PREC_ANGLES = (169.51 -15916.2801 192.93 41215163.19675)\nBODY399_RADII = (1 2 3)`,
);

it("fills what the user's kernels lack, and lends nothing to their rotation models", () => {
  const set = load(CONSTANTS, OLDER);
  expect(set.orientation('IAU_MARS', START)).toEqual(load(OLDER).orientation('IAU_MARS', START));
  expect(set.variable('BODY399_RADII')).toEqual([1, 2, 3]);
  expect(set.variable('BODY499_RADII')).toEqual([3396.19, 3396.19, 3376.2]);
  // Phobos's terms belong to angles that the user's kernel replaced.
  expect(errorFrom(() => set.orientation('IAU_PHOBOS', START)).code).toBe('no-orientation');
  expect(set.orientation('IAU_MOON', START)).toEqual(load(CONSTANTS).orientation('IAU_MOON', START));
});

it('is offered by the editor only where it helps, and goes beneath the rest', async () => {
  const { ask, fileNames, editor } = view(SAMPLE, OLDER);
  const helpsIn = async (frame: string) => ask('constantsHelp', [(await ask('state', { ...QUERY, frame })).refusal]);
  expect([await helpsIn('IAU_MOON'), await helpsIn('ITRF93'), await helpsIn('IAU_PHOBOS')]).toEqual([
    true,
    false,
    false,
  ]);

  await ask('addConstants', null);
  expect(await fileNames()).toEqual(['standard constants', 'de421-sample.bsp', 'older.tpc']);
  await ask('arrangeKernel', { path: SAMPLE, action: 'earlier' });
  expect((await fileNames())[0]).toBe('standard constants');
  expect((await ask('state', { ...QUERY, frame: 'IAU_MOON' })).rotations[0].text.path).toBe(CONSTANTS);

  editor.pickOutput.mockResolvedValue(folder.file('saved.tm'));
  await ask('saveMetaKernel', null);
  const [saved, original] = [load(folder.file('saved.tm')), load(CONSTANTS, OLDER)];
  for (const frame of ['IAU_MARS', 'IAU_MOON', 'IAU_IO'])
    expect(saved.orientation(frame, START)).toEqual(original.orientation(frame, START));
});

it('is one flag of the command, which is never assumed', async () => {
  const args = ['state', SAMPLE, '--target', 'SUN', '--observer', 'EARTH@42.34,-3.7', '--epoch', '2026-08-12T18:29'];
  expect(await run(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining('Try: --constants') });
  const { stdout, stderr } = await run(...args, '--constants');
  expect(stdout).toMatch(/Elevation[^]*BODY399_RADII in the standard constants/);
  expect(stderr).toContain('IAU_EARTH is coarse');
});

it("keeps a model whose periodic terms are all zero, whatever the user's phase angles are", () => {
  const set = load(CONSTANTS, pck('saturn.tpc', 'BODY6_NUT_PREC_ANGLES = (190.7 15917.1)'));
  expect(set.orientation('IAU_TITAN', START)).toEqual(load(CONSTANTS).orientation('IAU_TITAN', START));
});
