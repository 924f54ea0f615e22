// The entry for web pages. test/install runs it in a browser.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import * as library from '../../src/library';
import * as page from '../../src/library/browser';
import { answer } from '../support/answers';
import { expectClose } from '../support/expectations';
import { OEM_XML, SECONDS, circle, tle } from '../support/foreign-files';
import { DAY, fixture, fixtureBytes, ROOT, SAMPLE, START } from '../support/kernels';

const fileAt = (path: string, name = basename(path)) => ({ name, bytes: readFileSync(path) });
const named = (name: string, as = name) => fileAt(fixture(name), as);
const listing = (...paths: string[]) => ({
  name: 'list.tm',
  bytes: Buffer.from(`KPL/MK\n\\begindata\nKERNELS_TO_LOAD = ( '${paths.join("' '")}' )\n`),
});
const withCode = (code: string) => expect.objectContaining({ name: 'KernelError', code });

test('it is under 250 KB gzipped, and imports nothing', () => {
  const code = readFileSync(join(ROOT, 'dist/browser.mjs'));
  expect(gzipSync(code).length).toBeLessThan(250_000);
  expect(code.toString().match(/["']node:\w+|\brequire\(["']|(?<![\w-])import ?[({*"]/g)).toBeNull();
});

test('its bundle names the two forms that it leaves out, and reads the others', async () => {
  const built = (await import(pathToFileURL(join(ROOT, 'dist/browser.mjs')).href)) as typeof page;
  const inspect = (text: string) => built.inspectKernel({ name: 'orbit.txt', bytes: Buffer.from(text) });
  const table = ['et,x,y,z,vx,vy,vz', ...SECONDS.map((seconds) => [seconds, ...circle(seconds)].join())].join('\n');
  expect(() => inspect(OEM_XML)).toThrow(/is a CCSDS message in XML, .*"spice-kernel convert"/);
  expect(() => inspect(table)).toThrow(/is a table of states, .*"spice-kernel convert"/);
  expect(inspect(tle()).segments).toHaveLength(1);
  expect(built.inspectKernel(named('orbit.oem'))).toEqual(library.inspectKernel(fixture('orbit.oem')));
});

test("it gives CSPICE's Mars, from a buffer and from a view into one", () => {
  const known = answer('sample', 'MARS from EARTH');
  const [et, ...row] = known.rows[0];
  const sample = readFileSync(SAMPLE);
  for (const bytes of [new Uint8Array(sample).buffer, Buffer.concat([Buffer.alloc(3), sample]).subarray(3)]) {
    const { position } = page.loadKernels([{ name: 'de421.bsp', bytes }]).state({ ...known.query, et });
    expectClose('position', position, row.slice(0, 3), known.km, known.relative);
  }
});

test('it inspects and checks as the entry for Node does', () => {
  expect(page.inspectKernel(named('ck-3.bc'))).toEqual(library.inspectKernel(fixture('ck-3.bc')));
  expect(page.inspectShape(named('shape.bds'))).toEqual(library.inspectShape(fixture('shape.bds')));
  const cut = { name: 'cut.bsp', bytes: fixtureBytes('sound.bsp').subarray(0, 4200) };
  expect(page.checkKernel(cut)).toContainEqual(expect.objectContaining({ code: 'truncated', path: 'cut.bsp' }));
});

test("a meta-kernel's files load in its order, whatever order they are passed in", () => {
  const paths = readdirSync(fixture('archive'), { recursive: true, encoding: 'utf8' }).filter((path) =>
    /\./.test(path),
  );
  const files = paths.sort().map((path) => fileAt(fixture(`archive/${path}`)));
  const query = { target: 'KITE', observer: 'MARS', et: START + 2 * DAY, sources: true };
  const { position, sources } = page.loadKernels(files).state(query);
  expect(sources?.[0].path).toBe('kite_orbit_20260101_20260111.bsp');
  expect(position).toEqual(library.loadKernels([fixture('archive/mk/kite.tm')]).state(query).position);
});

test('folders tell listed files of one name apart, and no file is guessed', () => {
  const text = (name: string, value: number) => ({ name, bytes: Buffer.from(`KPL/PCK\n\\begindata\nX += ${value}\n`) });
  const both = listing('/data/new/x.tpc', '/data/old/x.tpc');
  expect(page.loadKernels([text('old/x.tpc', 1), both, text('new/x.tpc', 2)]).variable('X')).toEqual([2, 1]);
  expect(() => page.loadKernels([both, text('x.tpc', 1)])).toThrow(withCode('missing-file'));
  expect(() => page.loadKernels([listing('x.tpc'), text('x.tpc', 1), text('x.tpc', 2)])).toThrow(/share a name/);
  expect(page.checkKernel(both, [text('new/x.tpc', 2)])).toContainEqual(
    expect.objectContaining({ code: 'missing-file', message: expect.stringContaining('old/x.tpc') }),
  );
});

test('it compares two files that share a name', () => {
  const { same, changes } = page.compareKernels(named('planets.bsp', 'a.bsp'), named('orbit.bsp', 'a.bsp'));
  expect(same).toBe(false);
  expect(changes).toHaveLength(library.compareKernels(fixture('planets.bsp'), fixture('orbit.bsp')).changes.length);
});

test('a buffer that has gone to a worker gives an error, before loading and after', () => {
  const file = { name: 'de421.bsp', bytes: new Uint8Array(readFileSync(SAMPLE)).buffer };
  const kernels = page.loadKernels([file]);
  structuredClone(file.bytes, { transfer: [file.bytes] });
  expect(() => kernels.state({ target: 'MARS', observer: 'EARTH', et: START })).toThrow(withCode('file-changed'));
  expect(() => page.loadKernels([file])).toThrow(withCode('not-a-kernel'));
});

test.each([[['a.bsp']], [[{ name: 'a.bsp', bytes: 'text' }]], [[null]], [named('planets.bsp')]])(
  'anything but a list of named bytes is an error: %#',
  (files) => expect(() => page.loadKernels(files as never)).toThrow(withCode('bad-argument')),
);
