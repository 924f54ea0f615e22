import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { convertKernel } from '../../src/library';
import { expectClose } from '../support/expectations';
import { fixture, scratchFolder } from '../support/kernels';

const scratch = scratchFolder();

function meshOf(name: string) {
  const rows = readFileSync(scratch.file(name), 'utf8')
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const valuesOf = (keyword: string) => rows.flatMap(([first, ...rest]) => (first === keyword ? rest.map(Number) : []));
  return { vertices: valuesOf('v'), plates: valuesOf('f') };
}

test.each([
  ['shape', 1],
  ['shape-tiles', 3],
])("the OBJ of %s.bds has the vertices and plates of dskexp's", (name, segmentCount) => {
  const python = process.env.SPICE_PYTHON;
  if (!python) throw new Error('Set SPICE_PYTHON to a Python that has spiceypy: see .ci/tools.sh.');
  copyFileSync(fixture(`${name}.bds`), scratch.file('in.bds'));
  const options = ['-dsk', 'in.bds', '-text', `${name}.naif`, '-format', 'obj', '-prec', '17'];
  execFileSync(join(dirname(python), 'dskexp'), options, { cwd: scratch.path });
  // It writes a file for each segment.
  const files = readdirSync(scratch.path).filter((file) => file.startsWith(`${name}.naif`));
  expect(files).toHaveLength(segmentCount);
  const expected = { vertices: [] as number[], plates: [] as number[] };
  for (const { vertices, plates } of files.sort().map(meshOf)) {
    expected.plates.push(...plates.map((number) => number + expected.vertices.length / 3));
    expected.vertices.push(...vertices);
  }

  convertKernel(fixture(`${name}.bds`), scratch.file('ours.obj'));
  const { vertices, plates } = meshOf('ours.obj');
  expect([vertices.length, plates]).toEqual([expected.vertices.length, expected.plates]);
  expectClose('vertices', vertices, expected.vertices, 1e-13);
});
