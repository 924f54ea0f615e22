import { expect, it } from 'vitest';
import { dskRegions } from '../../../../src/core/containers/das/byte-map';
import { checkKernel } from '../../../../src/library';
import { fixture, patched, scratchFolder } from '../../../support/kernels';
import { dskOf, globe, madeDsk } from '../../../support/shapes';

const scratch = scratchFolder();
const check = (bytes: Buffer) => checkKernel(scratch.write('shape.bds', bytes));
const { vertices, plates } = globe(5);
const sound = madeDsk({ vertices, plates });
const offsetOf = (name: string) => dskRegions(dskOf(sound)).find((region) => region.name === name)!.offset;
const NORTH = [-Math.PI, Math.PI, 0, Math.PI / 2, 0, 20];

it.each(['shape.bds', 'shape-tiles.bds'])('finds nothing in %s, which CSPICE wrote', (name) => {
  expect(checkKernel(fixture(name))).toEqual([]);
});

it('takes vertices in one place as one', () => {
  const corners = plates.flatMap((plate) => plate.map((number) => vertices[number - 1]));
  expect(
    check(madeDsk({ vertices: corners, plates: plates.map((_, i) => [3 * i + 1, 3 * i + 2, 3 * i + 3]) })),
  ).toEqual([]);
});

it('allows an open mesh in a segment that claims only a part of the body', () => {
  expect(check(madeDsk({ vertices, plates: plates.slice(0, 50) }, { bounds: NORTH }))).toEqual([]);
});

it.each([
  ['one reversed plate', 'inward-plates', /plate 31 .* at 3 edges/, plates.with(30, plates[30].toReversed())],
  [
    'all plates reversed',
    'inward-plates',
    /plates of segment 1 face inward/,
    plates.map((plate) => plate.toReversed()),
  ],
  ['a missing plate', 'open-mesh', /holes.* 3 edges/, plates.toSpliced(30, 1)],
])('warns of %s', (_what, code, message, changed) => {
  expect(check(madeDsk({ vertices, plates: changed }))).toMatchObject([
    { code, severity: 'warning', segment: 0, body: 401, message: expect.stringMatching(message) },
  ]);
});

it.each([
  ['a cut', 'truncated', /cut short/, sound.subarray(0, -1500)],
  [
    'a vertex number out of range',
    'corrupt',
    /42 vertices.*plate 2 names vertex 43/,
    patched(sound, offsetOf('plates') + 16, 'int', 43),
  ],
  ['a NaN', 'corrupt', /vertex 2\b/, patched(sound, offsetOf('vertices') + 24, 'double', NaN)],
  ['a stray vertex', 'corrupt', /vertex 2 outside/, patched(sound, offsetOf('vertices') + 24, 'double', 500)],
  [
    'a plate number out of range',
    'corrupt',
    /lists plate 81/,
    patched(sound, offsetOf('plates of each voxel') + 4, 'int', 81),
  ],
  ['an empty index', 'corrupt', /leaves out plate/, Buffer.from(sound).fill(0, offsetOf('coarse voxel pointers'))],
  ['another type', 'unsupported', /type 4/, patched(sound, offsetOf('descriptor') + 24, 'double', 4)],
])('finds %s', (_what, code, message, bytes) => {
  expect(check(bytes)).toMatchObject([{ code, severity: 'error', message: expect.stringMatching(message) }]);
});
