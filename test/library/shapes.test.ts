import { describe, expect, it } from 'vitest';
import { runToEnd } from '../../src/core/base/job';
import { dskRegions } from '../../src/core/containers/das/byte-map';
import { shapeMesh } from '../../src/core/tools/shapes/mesh';
import { inspectKernel, inspectShape, loadKernels } from '../../src/library';
import { errorFrom } from '../support/expectations';
import { fixture, fixtureBytes, patched, scratchFolder } from '../support/kernels';
import { bigEndianDas, dskOf } from '../support/shapes';

const scratch = scratchFolder();
const ANSWERS = JSON.parse(fixtureBytes('shapes.json').toString());
const globe = fixtureBytes('shape.bds');
const offsetOf = (name: string) => dskRegions(dskOf(globe)).find((region) => region.name === name)!.offset;

describe.each(['shape.bds', 'shape-tiles.bds'])('%s', (name) => {
  const little = fixtureBytes(name);
  const big = bigEndianDas(little);

  it.each([
    ['little-endian', little],
    ['big-endian', big],
    ['big-endian, with no format word', patched(big, 84, 'text', '\0'.repeat(8))],
  ])('has the segments that CSPICE reads, when %s', (_order, bytes) => {
    expect(inspectShape(scratch.write(name, bytes))).toMatchObject({
      header: { idWord: 'DAS/DSK', internalName: 'A made-up Phobos' },
      comments: 'A made-up shape.\n\n<b>not bold</b>',
      segments: ANSWERS[name].segments,
      problems: [],
    });
  });

  it('has a map of bytes whose regions do not overlap, and hold every plate', () => {
    const regions = dskRegions(dskOf(little));
    expect(regions.filter(({ offset, length }, i) => offset + length > regions[i + 1]?.offset)).toEqual([]);
    const bytes = regions.filter(({ name, segment }) => name === 'plates' && segment === 0).map(({ length }) => length);
    expect(bytes.reduce((a, b) => a + b)).toBe(12 * ANSWERS[name].segments[0].plates);
  });
});

describe('a file that cannot be read as a shape', () => {
  const planetodetic = patched(globe, offsetOf('descriptor') + 40, 'double', 4);

  it.each([
    ['an SPK', 'unsupported', /not a shape model/, fixtureBytes('sound.bsp')],
    ['an EK', 'unsupported', /event kernel.*inspekt/, patched(globe, 0, 'text', 'DAS/EK  ')],
    ['a damaged ID word', 'unsupported', /"DAS\/JSK".*fresh copy/, patched(globe, 4, 'text', 'J')],
    [
      'an infinite flattening',
      'corrupt',
      /flattening/,
      patched(planetodetic, offsetOf('descriptor') + 56, 'double', Infinity),
    ],
    ['a cut header', 'truncated', /70 bytes/, globe.subarray(0, 70)],
    ['a cut among the doubles', 'truncated', /5,000 bytes/, globe.subarray(0, 5000)],
    ['a copy in text mode', 'ftp-damage', /binary mode/, patched(globe, 706, 'text', '\n')],
    ['a directory of no known type', 'corrupt', /data type 7/, patched(globe, offsetOf('directory') + 32, 'int', 7)],
  ])('%s is an error', (_what, code, message, bytes) => {
    const error = errorFrom(() => inspectShape(scratch.write('bad.bds', bytes)));
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  it.each([
    ['another type', 'unsupported', patched(globe, offsetOf('descriptor') + 24, 'double', 4)],
    ['a wrong count', 'corrupt', patched(globe, offsetOf('counts') + 4, 'int', 2 ** 30)],
    ['a cut', 'truncated', globe.subarray(0, -3000)],
  ])('a segment with %s is listed with its error', (_what, code, bytes) => {
    expect(inspectShape(scratch.write('odd.bds', bytes)).segments).toMatchObject([{ center: 401, error: { code } }]);
  });

  it('does not stop the states of its set', () => {
    const kernels = loadKernels([scratch.write('cut.bds', globe.subarray(0, 5000)), fixture('planets.bsp')]);
    expect(kernels.coverage(301)).toHaveLength(1);
    kernels.close();
  });
});

it('points from inspectKernel to inspectShape', () => {
  expect(errorFrom(() => inspectKernel(fixture('shape.bds'))).message).toContain('inspectShape');
});

describe('a mesh for a picture', () => {
  const { segments } = dskOf(globe);

  it('has every plate, if there is room', () => {
    const { plates, triangles, totalPlates } = runToEnd(shapeMesh(segments, 528));
    expect([plates.length, plates.at(-1), totalPlates]).toEqual([528, 528, 528]);
    expect([...triangles.subarray(0, 3)]).toEqual([264, 0, 1]);
  });

  it.each([100, 300])('is thinned to at most %i triangles, and stays closed', (most) => {
    const { plates, triangles } = runToEnd(shapeMesh(segments, most));
    expect(plates.length).toBeGreaterThan(most / 3);
    expect(plates.length).toBeLessThanOrEqual(most);
    const edges = [...triangles].map((from, i) => [from, triangles[i % 3 === 2 ? i - 2 : i + 1]]);
    expect(edges.map(String).sort()).toEqual(edges.map(([from, to]) => `${to},${from}`).sort());
  });
});
