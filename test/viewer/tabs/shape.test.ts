import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runToEnd } from '../../../src/core/base/job';
import { angleBetween, dot, norm, unit } from '../../../src/core/math/vector';
import { drawnMesh } from '../../../src/viewer/tabs/shape/surfaces';
import { decodeMessage, encodeMessage } from '../../../src/viewer/wire';
import { firstTab, pagesOf } from '../../../webview/tabs/table';
import { expectClose } from '../../support/expectations';
import { QUERY, view } from '../../support/fake-editor';
import { fixture, fixtureBytes, SAMPLE, scratchFolder } from '../../support/kernels';
import { bigEndianDas, dskOf, globe, madeDsk } from '../../support/shapes';

const scratch = scratchFolder();
const ANSWERS = JSON.parse(fixtureBytes('shapes.json').toString());
const SHAPE = fixture('shape.bds');
const FIRST = { file: 0, surface: 0 };

describe('Shape', () => {
  it('is the first tab of a DSK, and lies under Kernels in a set', async () => {
    const alone = await view(SHAPE).ask('overview', null);
    expect(pagesOf(alone).tabs).toEqual(['Shape', 'Segments', 'Header', 'Comments', 'Hex', 'Health']);
    expect(firstTab(await view(SHAPE, SAMPLE).ask('overview', null))).toBe('Shape');
    const added = await view(SAMPLE, SHAPE).ask('overview', null);
    expect([firstTab(added), pagesOf(added).underKernels]).toEqual(['Segments', expect.arrayContaining(['Shape'])]);
    expect(pagesOf(await view(SAMPLE, fixture('phobos.tpc')).ask('overview', null)).underKernels).not.toContain(
      'Shape',
    );
  });

  it('gives the whole mesh, which survives the wire, and the points at which dskxsi meets the axes', async () => {
    const { mesh, axisExits, notes } = await view(SHAPE).ask('shapePicture', FIRST);
    expect([mesh.vertices.length / 3, mesh.triangles.length / 3, notes]).toEqual([266, 528, []]);
    expect(decodeMessage(encodeMessage(mesh))).toEqual(mesh);
    expectClose('exits', axisExits as number[], [12.273519704682792, 10.145949517695776, 11.229334997184473], 1e-12);
  });

  it("reads CSPICE's plate and point along a line of sight", async () => {
    const { ask } = view(SHAPE);
    const outside = ANSWERS['shape.bds'].rays.filter(({ origin }: { origin: number[] }) => norm(origin) > 16);
    expect(outside.filter(({ point }: { point?: number[] }) => point).length).toBeGreaterThan(10);
    for (const { origin, direction, point, plate } of outside) {
      if (dot(origin, direction) > 0) continue;
      const found = await ask('shapePoint', { ...FIRST, through: origin, heading: direction });
      expect(found?.plate).toBe(plate);
      if (!found) continue;
      const [latitude, longitude] = [found.latitude, found.longitude].map((degrees) => (degrees * Math.PI) / 180);
      const up = [
        Math.cos(latitude) * Math.cos(longitude),
        Math.cos(latitude) * Math.sin(longitude),
        Math.sin(latitude),
      ];
      expectClose(
        'point',
        up.map((value) => value * found.radius),
        point,
        1e-10,
      );
    }
  });

  it("reads the plate that is seen, not one behind it, where that lies outside the segment's bounds", async () => {
    const northOnly = [-Math.PI, Math.PI, 0, Math.PI / 2, 5, 15];
    const { ask } = view(scratch.write('north.bds', madeDsk(globe(6), { bounds: northOnly })));
    const lookingAlong = (z: number) => ask('shapePoint', { ...FIRST, through: [0, 0, 0], heading: [0, 0, z] });
    expect(await lookingAlong(-1)).toMatchObject({ latitude: expect.closeTo(90), isOutOfBounds: false });
    expect(await lookingAlong(1)).toMatchObject({ latitude: expect.closeTo(-90), isOutOfBounds: true });
  });

  it('says when the picture is thinned', () => {
    const { triangles, thinning } = runToEnd(drawnMesh(dskOf(fixtureBytes('shape.bds')).segments, 200));
    expect(triangles.length / 3).toBeLessThanOrEqual(200);
    expect(thinning).toBe(`The picture is thinned from 528 plates to ${triangles.length / 3}.`);
  });

  it('explains a file that is cut short, and still shows its header and bytes', async () => {
    const { ask } = view(scratch.write('cut.bds', fixtureBytes('shape.bds').subarray(0, 9000)));
    await expect(ask('shapePicture', FIRST)).rejects.toMatchObject({ code: 'truncated' });
    expect((await ask('header', { file: 0 })).fields[0].value).toBe('DAS/DSK');
    expect((await ask('bytes', { file: 0, offset: 0, length: 9000 })).areas.at(-1)!.end).toBeGreaterThanOrEqual(9000);
    expect((await ask('quickCheck', null)).findings[0].code).toBe('truncated');
  });

  it('saves an OBJ', async () => {
    const mesh = globe(3);
    const { ask, editor } = view(scratch.write('globe.bds', madeDsk(mesh)));
    editor.pickOutput.mockResolvedValue(scratch.file('out.obj'));
    const lines = readFileSync((await ask('saveObj', { file: 0 }))!, 'utf8').split('\n');
    expect(editor.pickOutput.mock.calls[0][0]).toBe('globe.obj');
    expect(lines.filter((line) => line.startsWith('f '))).toEqual(mesh.plates.map((plate) => `f ${plate.join(' ')}`));
  });
});

describe("a DSK's other tabs", () => {
  it("list CSPICE's segments", async () => {
    const { rows } = await view(fixture('shape-tiles.bds')).ask('shapeSegments', { file: 0, first: 0, count: 100 });
    expect(rows).toMatchObject(
      ANSWERS['shape-tiles.bds'].segments.map(({ vertices, plates, start, stop }: Record<string, number>) => ({
        body: 'PHOBOS (401)',
        frame: 'IAU_PHOBOS',
        span: [start, stop],
        vertices,
        plates,
      })),
    );
  });

  it.each(['little', 'big'])('name and decode the bytes of a %s-endian file', async (order) => {
    const mesh = globe(3);
    const bytes = order === 'big' ? bigEndianDas(madeDsk(mesh)) : madeDsk(mesh);
    const { ask } = view(scratch.write(`${order}.bds`, bytes));
    const wordAt = (offset: number, length = 8) => ask('word', { file: 0, offset, length });
    const { map } = await ask('header', { file: 0 });
    const startOf = (part: string) => map.find(({ name }) => name === `Segment 1, ${part}`)!.start;
    const { offset } = await ask('locateBytes', { file: 0, kind: 'segment', text: '1' });
    expect(await wordAt(offset + 8)).toMatchObject({ name: 'segment 1, descriptor, body', double: '401' });
    expect(await wordAt(offset + 8 * 23)).toMatchObject({ unit: 'ET', date: expect.stringMatching(/^2316-11-21/) });
    expect(await wordAt(startOf('vertices') + 8 * 5)).toMatchObject({
      name: 'segment 1, vertex 2, z',
      double: String(mesh.vertices[1][2]),
      byteOrder: `${order}-endian`,
    });
    const corner = startOf('plates') + 4 * 7;
    const { name, integers } = await wordAt(corner, 4);
    expect([name, integers[(corner % 8) / 4]]).toEqual(['segment 1, plate 3, second vertex', mesh.plates[2][1]]);
  });

  it('show its comments, and its body in Kernels', async () => {
    const { ask } = view(SAMPLE, SHAPE);
    const { text } = await ask('commentPage', { file: 1, page: 0 });
    expect(text.length).toBeGreaterThan(10);
    expect(fixtureBytes('shape.bds').includes(text.split('\n')[0])).toBe(true);
    const rowsFor = async (filter: string) =>
      (await ask('kernelRows', { filter, onlyFailed: false, first: 0, count: 9 })).rows;
    expect(await rowsFor('phobos')).toMatchObject([{ file: 1, holds: ['the shape of PHOBOS'], span: [-1e10, 1e10] }]);
    expect(await rowsFor('phobos 2400-01-01')).toEqual([]);
  });
});

describe("Plot's 3D view", () => {
  it('turns the shape as pxform does, and has none without the orientation', async () => {
    const request = { query: { ...QUERY, target: '-76', observer: 'PHOBOS' }, et: 820627200 };
    const { ask } = view(fixture('phobos.bsp'), fixture('phobos.tpc'), SHAPE);
    const { shape } = await ask('centralBody', request);
    const xAxis = [-0.49277641042097053, -0.7353154614472956, -0.46527688690625274];
    expectClose('x', shape!.axes.slice(0, 3), xAxis, 1e-9);
    expect((await ask('bodyMesh', shape!.mesh)).triangles.length).toBe(3 * 528);
    expect((await view(fixture('phobos.bsp'), SHAPE).ask('centralBody', request)).shape).toBeUndefined();
  });

  const kite = () => view(fixture('archive/mk/kite.tm'), fixture('kite.ti'));
  const query = { ...QUERY, target: 'KITE', observer: 'MARS' };
  const et = 821_500_000;

  it("points the spacecraft's axes as pxform does, at the epoch at which its light left", async () => {
    const { ask } = kite();
    const xAxis = async (change: object) =>
      (await ask('craftAt', { query: { ...query, ...change }, et }))!.axes!.directions[0];
    const now = [0.8774978703010008, -0.47600529001783115, -0.058450419093866404];
    const earlier = [0.8563344712866118, -0.5129828370710856, -0.05949690880020061];
    expectClose('geometric', await xAxis({}), now, 1e-9);
    expectClose('seen', await xAxis({ observer: 'EARTH', correction: 'CN' }), earlier, 1e-9);
    expectClose('observing', await xAxis({ target: 'EARTH', observer: 'KITE', correction: 'CN' }), now, 1e-9);
    expectClose('in its own frame', await xAxis({ frame: 'KITE_SPACECRAFT' }), [1, 0, 0], 1e-12);
    expect(await ask('craftAt', { query: QUERY, et })).toBeNull();
  });

  it('outlines the chosen field of view, and says why there are no axes', async () => {
    const { ask } = kite();
    // KITE_MAPPER's first corner is (0.06, 0.07, 1), in a frame whose +Z axis points to Mars.
    const { field } = (await ask('craftAt', { query, et, instrument: -777910 }))!;
    const toMars = unit([-9420.382760635679, 4397.779891789734, 27804.96507769423]);
    expect(angleBetween(field!.outline[0], toMars)).toBeCloseTo(Math.atan(Math.hypot(0.06, 0.07)), 9);
    expect((await ask('craftAt', { query, et, instrument: null }))!.field).toBeUndefined();
    const early = (await ask('craftAt', { query, et: 7e8 }))!;
    expect([early.axes, early.problem]).toEqual([undefined, expect.stringContaining('KITE')]);
  });
});
