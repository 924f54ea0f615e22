// An error blames what is at fault, and its remedy leads to an answer.
import { describe, expect, test } from 'vitest';
import { load, errorFrom } from '../support/expectations';
import { QUERY, view } from '../support/fake-editor';
import { fixture, SAMPLE, scratchFolder, START } from '../support/kernels';

const folder = scratchFolder();
const text = (name: string, data: string) => folder.write(name, `KPL/FK\n\\begindata\n${data}\n`);
const [SET, FRAMES] = ['mk/kite.tm', 'fk/kite.tf'].map((name) => fixture(`archive/${name}`));
const epoch = '2026-01-02';

const mount = (center: string, matrix: string) =>
  text(
    'mount.tf',
    `FRAME_MOUNT = 7000\nFRAME_7000_NAME = 'MOUNT'\nFRAME_7000_CLASS = 4\nFRAME_7000_CLASS_ID = 7000\nFRAME_7000_CENTER = ${center}
TKFRAME_7000_RELATIVE = 'KITE_SPACECRAFT'\nTKFRAME_7000_SPEC = 'MATRIX'\nTKFRAME_7000_MATRIX = (${matrix})`,
  );

describe('a spacecraft as a frame', () => {
  test.each(['-777', 'KITE'])('%s has the orientation of its body frame, or asks for a CK', (frame) => {
    const set = load([SET]);
    expect(set.orientation(frame, START + 86400)).toEqual(set.orientation('KITE_SPACECRAFT', START + 86400));
    expect(errorFrom(() => load([FRAMES]).orientation(frame, START)).details).toMatchObject({ instrument: -777000 });
  });

  test.each([
    ['-777', 'KITE_SPACECRAFT'],
    ['KITE', 'KITE_SPACECRAFT'],
    ['499', 'IAU_MARS'],
  ])("%s as a state's frame is offered %s", async (frame, meant) => {
    const { remedies } = await view(SET).ask('state', { ...QUERY, target: 'KITE', observer: 'MARS', epoch, frame });
    expect(remedies.map(({ change }) => change)).toEqual([{ frame: meant }]);
  });
});

describe("a frame's definition", () => {
  test.each([
    ['MOUNT', 'KITE_SPACECRAFT'],
    ['KITE_SPACECRAFT', 'MOUNT'],
  ])('is blamed before a missing CK, from %s to %s', (from, to) => {
    const set = load([FRAMES, mount('-777', '1 0 0 0 1 0 0 0')]);
    expect(errorFrom(() => set.transform(from, to, START)).message).toContain('TKFRAME_7000_MATRIX has 8 values');
  });

  test('is blamed for an unknown centre', () => {
    const set = load([FRAMES, mount("'KIET'", '1 0 0 0 1 0 0 0 1')]);
    for (const ask of [() => set.orientation('MOUNT', START), () => set.transform('MOUNT', 'J2000', START)])
      expect(errorFrom(ask).message).toMatch(/mount\.tf, line 7: FRAME_7000_CENTER .*KIET.*Did you mean KITE\?/);
  });
});

test.each([
  ["'$DATA/a.bsp'", /does not define \$DATA.*Add 'DATA' to PATH_SYMBOLS/],
  ["'${KERNELS}/a.bsp'", /Did you mean \$KERNELS\?/],
  ["'$KERNLES/a.bsp'", /Did you mean \$KERNELS\?/],
  ["'$KERNELS/a.bsp'", /no symbol or environment variable in PATH_VALUES.*\$HOME/],
  ["'~/a.bsp'", /does not expand ~/],
])('a meta-kernel that lists %s is told of the symbol', (listed, advice) => {
  const path = text('set.tm', `PATH_SYMBOLS = 'KERNELS'\nPATH_VALUES = '$HOME/k'\nKERNELS_TO_LOAD = ${listed}`);
  expect(errorFrom(() => load([path])).message).toMatch(advice);
});

test("a loaded Earth PCK is offered in place of IAU_EARTH's missing model", async () => {
  const { ask } = view(SAMPLE, fixture('orientation.bpc'));
  for (const change of [{ frame: 'IAU_EARTH' }, { observer: 'EARTH@40,0' }]) {
    const radii = text('radii.tpc', 'BODY399_RADII = (6378 6378 6357)');
    const { remedies } = await view(SAMPLE, fixture('orientation.bpc'), radii).ask('state', { ...QUERY, ...change });
    expect(remedies[0].change).toEqual({ frame: 'ITRF93' });
  }
  const { refusal } = await ask('orientation', { ...QUERY, target: '', orientation: 'IAU_EARTH' });
  expect(refusal.message).toContain('orientation.bpc is loaded, but holds the frame ITRF93');
});

test('a place as the target is offered the swap', async () => {
  const { remedies } = await view(SET).ask('state', { ...QUERY, target: 'MARS@10,20', observer: 'KITE', epoch });
  expect(remedies.map(({ change }) => change)).toEqual([{ target: 'KITE', observer: 'MARS@10,20' }]);
});

test('a coarse answer is offered ITRF93, only where its PCK is loaded', async () => {
  const query = { ...QUERY, frame: 'IAU_EARTH', orientation: 'IAU_EARTH' };
  const offered = async (of: 'state' | 'orientation', ...more: string[]) => {
    const { ask } = view(SAMPLE, fixture('constants.tpc'), ...more);
    const [note] = (await ask(of, query)).notes;
    return (await ask('noteRemedies', { note, query, of })).map(({ change }) => change);
  };
  expect(await offered('state', fixture('orientation.bpc'))).toEqual([{ frame: 'ITRF93' }]);
  expect(await offered('orientation', fixture('orientation.bpc'))).toEqual([{ orientation: 'ITRF93' }]);
  expect(await offered('state')).toEqual([]);
});

test('a quantity that works with its bodies swapped says so, unless a PCK is what it lacks', () => {
  const altitude = (target: string, observer: string) =>
    errorFrom(() => load([SET]).measure('altitude', { target, observer, et: START + 86400 }));
  expect(altitude('MARS', 'KITE').message).toContain('with KITE as the target and MARS as the observer');
  expect(altitude('MARS', 'PLUTO').details.worksSwapped).toBeUndefined();
});
