import { expect, test } from 'vitest';
import { compareKernels } from '../../src/library';
import { run } from '../support/command';
import { view } from '../support/fake-editor';
import { fixture, fixtureBytes, scratchFolder, summaryOffsets } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();
const [J2000, ECLIPJ2000] = [1, 17];
const OBLIQUITY = (84381.448 / 3600) * (Math.PI / 180);

/** The same records from another base frame. Those of J2000 and ECLIPJ2000 differ by the obliquity. */
function rebased(name: string, frame: number): string {
  const bytes = fixtureBytes(name);
  for (const summary of summaryOffsets(bytes)) bytes.writeInt32LE(frame, summary + 20);
  return scratch.write(`${frame}-${name}`, bytes);
}
const text = (name: string, data: string) => scratch.write(name, `KPL/FK\n\\begindata\n${data}\n\\begintext\n`);

const SET = {
  clock: fixture('clocks.tsc'),
  mount: text('mount.tf', 'TKFRAME_-5100_ANGLES = ( 0 0 90 )\nTABLE = ( 1 2 3 4 5 )'),
  spk: scratch.write('still.bsp', madeKernel([{ body: -5, start: 0, stop: 60, series: [[7000]] }])),
  pck: rebased('spin.bpc', J2000),
  ck: rebased('ck-2.bc', J2000),
  shape: scratch.write('shape.bds', 'DAS/DSK '.padEnd(3000, '\0')),
};
const setWith = (changes = {}) => Object.values({ ...SET, ...changes }).filter(Boolean);
const metaKernel = (name: string, changes = {}) => {
  const pieces = setWith(changes).map((path) => path.match(/.{1,60}/g)!.join("+'\n'"));
  return text(name, `KERNELS_TO_LOAD = (\n'${pieces.join("'\n'")}' )`);
};
const TURNED = { ck: rebased('ck-2.bc', ECLIPJ2000) };

test.each([
  ['CK', TURNED],
  ['PCK', { pck: rebased('spin.bpc', ECLIPJ2000) }],
])('two sets with one ephemeris differ if their %s does', (kind, changes) => {
  const { same, others, ...first } = compareKernels(setWith(), setWith(changes));
  expect(same).toBe(false);
  expect(first).toMatchObject({ kind: 'SPK', otherKinds: ['PCK', 'CK'], differences: [{ position: { max: 0 } }] });
  const changed = others.filter((other) => !other.same);
  expect(changed.map((other) => other.kind)).toEqual([kind]);
  expect(changed[0].differences[0].position.max).toBeCloseTo(OBLIQUITY, 10);
});

test('the values of variables count, and their spelling, order and file do not', () => {
  const respelt = text('respelt.tf', 'TABLE = ( 1, 2 )\nTABLE += ( 3 4 5.0 )\nTKFRAME_-5100_ANGLES = ( 0 0 9D1 )');
  expect(compareKernels(setWith(), setWith({ mount: respelt }))).toMatchObject({ same: true, notes: [] });
  const mount = text('remounted.tf', "NEW = 'x'\nTKFRAME_-5100_ANGLES = ( 0 0 80 )\nTABLE = ( 1 2 7 4 5 6 )");
  const changes = [
    { kind: 'changed', name: 'TKFRAME_-5100_ANGLES', message: 'Was (0, 0, 90), and is (0, 0, 80).', inB: { line: 4 } },
    { kind: 'changed', name: 'TABLE', message: 'Had 5 values, and has 6. Value 3 was 3, and is 7.' },
    { kind: 'added', name: 'NEW', inB: { path: mount, line: 3 } },
  ];
  expect(compareKernels(setWith(), setWith({ mount }))).toMatchObject({ same: false, variables: { changes } });
  expect(compareKernels(SET.mount, mount)).toMatchObject({ kind: 'text', same: false, variables: { changes } });
});

test.each([
  ['spk', 'SPK'],
  ['ck', 'CK'],
])('a kind that only one set has is a difference: %s', (key, kind) => {
  const sides = [setWith({ [key]: undefined }), setWith()];
  for (const change of ['added', 'removed']) {
    const { same, others } = compareKernels(sides[0], sides[1]);
    expect(same).toBe(false);
    expect(others.at(-1)).toMatchObject({
      kind,
      changes: expect.arrayContaining([expect.objectContaining({ kind: change })]),
    });
    sides.reverse();
  }
});

test('shape models count by their bytes', () => {
  const shape = (name: string, filler: string) => ({ shape: scratch.write(name, 'DAS/DSK '.padEnd(3000, filler)) });
  expect(compareKernels(setWith(), setWith(shape('copy.bds', '\0'))).same).toBe(true);
  expect(compareKernels(setWith(), setWith(shape('other.bds', '\x01')))).toMatchObject({
    same: false,
    unequalFiles: [expect.stringContaining('shape.bds of A'), expect.stringContaining('other.bds of B')],
  });
});

test('whatever is left out is named', () => {
  const leftOut = 'the PCK data, CK data and text kernels were not compared.';
  expect(compareKernels(setWith(), setWith(TURNED), [], { kind: 'SPK' })).toMatchObject({
    same: true,
    notes: [`One kind was chosen, so ${leftOut}`],
  });
  expect(compareKernels(SET.spk, setWith()).notes).toEqual([`One side is a single file, so ${leftOut}`]);
  expect(compareKernels(setWith(), setWith(TURNED), [], { bodies: [-5] })).toMatchObject({
    same: true,
    notes: [
      'Only the chosen bodies and frames were compared.',
      expect.stringContaining('text kernels were not compared'),
    ],
  });
});

test('the library, the command and the editor give one answer', async () => {
  const [a, b] = [metaKernel('a.tm'), metaKernel('b.tm', TURNED)];
  const answer = compareKernels(a, b);
  const { status, stdout } = await run('compare', a, b, '--json');
  expect([status, JSON.parse(stdout)]).toEqual([1, answer]);
  const { ask } = view(b);
  const counterpart = { path: a, name: 'a.tm' };
  expect(await ask('compare', counterpart)).toEqual(answer);
  const [{ body }] = answer.others[1].differences;
  const { series } = await ask('differencePlot', { counterpart, body, kind: 'CK' });
  expect(series[0].values.find(Number.isFinite)).toBeCloseTo(OBLIQUITY, 10);
});

test('a tolerance excuses only what it measures', async () => {
  const statusOf = async (changes: object, ...limits: string[]) => {
    const flags = limits.flatMap((limit) => ['--tolerance', limit]);
    return (await run('compare', metaKernel('a.tm'), metaKernel('b.tm', changes), ...flags)).status;
  };
  expect(await statusOf(TURNED, '10 m')).toBe(1);
  expect(await statusOf(TURNED, '10 m', '24 deg')).toBe(0);
  expect(await statusOf({ mount: text('moved.tf', 'TKFRAME_-5100_ANGLES = ( 0 0 80 )') }, '10 m', '24 deg')).toBe(1);
});
