import { cpSync, mkdirSync, readFileSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { KernelError } from '../../../src/core/base/errors';
import { runToEnd } from '../../../src/core/base/job';
import { isInside } from '../../../src/core/containers/paths';
import { cacheName } from '../../../src/core/tools/catalogue/cache';
import type { Catalogue } from '../../../src/core/tools/catalogue/catalogue';
import { filesCovering, questionOf } from '../../../src/core/tools/catalogue/covering';
import { KernelIndex } from '../../../src/core/tools/catalogue/kernel-index';
import { kernelsNeededBy, openCatalogue } from '../../../src/reports/finder/folder-needs';
import { checksums } from '../../../src/platform/node/checksums';
import { DISK } from '../../../src/platform/node/disk';
import { writeSafely } from '../../../src/platform/node/safe-write';
import { fixture, fixtureBytes, scratchFolder } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();
const ARCHIVE = fixture('archive');
let folders = 0;

/** A new folder with these files, beside a copy of the archive if asked. */
function folderWith(files: Record<string, Uint8Array | string>, withArchive = false): string {
  const folder = scratch.file(`folder-${folders++}`);
  if (withArchive) cpSync(ARCHIVE, folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** An index that notes the files it opens and the bytes it reads. */
function watchedIndex(cache?: string, changes = {}) {
  const seen = { opened: [] as string[], bytes: 0 };
  const files = {
    ...DISK,
    *open(path: string) {
      const source = yield* DISK.open(path);
      if (dirname(path) === cache) return source;
      seen.opened.push(basename(path));
      const read = source.read.bind(source);
      source.read = (offset, length) => ((seen.bytes += length), read(offset, length));
      return source;
    },
    ...changes,
  };
  const store = cache ? { path: cache, write: (path, content) => writeSafely(path, content, []) } : undefined;
  return { seen, index: new KernelIndex(files, checksums, store) };
}

const listed = (folder: string, { index } = watchedIndex()) => runToEnd(index.list(folder));
const catalogueOf = (folder: string) => runToEnd(openCatalogue(watchedIndex().index, folder));
const answerTo = (catalogue: Catalogue, text: string) =>
  runToEnd(filesCovering(catalogue, questionOf(catalogue, text)));
const namesFor = (catalogue: Catalogue, text: string) =>
  answerTo(catalogue, text).matches.map(({ kernel }) => basename(kernel.name));
const spk = (body: number, x = 1, stop = 100) => madeKernel([{ body, start: 0, stop, series: [[x]] }]);

describe('a listing', () => {
  test('has every kernel with its fault, and no other file', () => {
    const whole = fixtureBytes('type-13.bsp');
    const folder = folderWith({
      'v10.bsp': spk(-5),
      'v9.bsp': spk(-5),
      'cut.bsp': whole.subarray(0, whole.length / 2),
      'pointer.bsp': 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12345\n',
      'odd/NAME.DAT': spk(-6),
      'main.tf': 'resource "null_resource" "a" {}\n',
      'notes.txt': 'Put \\begindata before the data.\n',
      '.git/objects/a.bsp': spk(-7),
    });
    expect(listed(folder).kernels.map(({ name, entry }) => [name, entry.problem?.code])).toEqual([
      ['cut.bsp', 'truncated'],
      ['odd/NAME.DAT', undefined],
      ['pointer.bsp', 'lfs-pointer'],
      ['v9.bsp', undefined],
      ['v10.bsp', undefined],
    ]);
  });

  test('reads the summaries of a binary kernel, and not its data', () => {
    const large = Buffer.concat([spk(-5), Buffer.alloc(1 << 20)]);
    const watched = watchedIndex();
    listed(folderWith({ 'large.bsp': large }), watched);
    expect(watched.seen.bytes).toBeLessThan(32 * 1024);
  });

  test('goes round no loop of links, and lists a file where it really is', () => {
    const folder = folderWith({ 'z/a.bsp': spk(-5) });
    symlinkSync(folder, join(folder, 'z', 'up'), 'junction');
    symlinkSync(join(folder, 'z'), join(folder, 'alias'), 'junction');
    symlinkSync(folderWith({ 'b.bsp': spk(-6) }), join(folder, 'outside'), 'junction');
    expect(listed(folder).kernels.map(({ name }) => name)).toEqual(['outside/b.bsp', 'z/a.bsp']);

    const requireReachable = (path: string) => {
      if (!isInside(DISK.realPath(folder)!, DISK.realPath(path)!)) throw new KernelError('untrusted-path', path);
    };
    const restricted = listed(folder, watchedIndex(undefined, { requireReachable }));
    expect(restricted.kernels.map(({ name }) => name)).toEqual(['z/a.bsp']);
    expect(restricted.skipped.map(({ code }) => code)).toEqual(['untrusted-path']);
  });

  test('goes on past a folder that cannot be read, and says so', () => {
    const folder = folderWith({ 'shut/a.bsp': spk(-5), 'b.bsp': spk(-5) });
    const list = (path: string) => DISK.list(basename(path) === 'shut' ? join(path, 'gone') : path);
    const { kernels, skipped } = listed(folder, watchedIndex(undefined, { list }));
    expect([kernels.map(({ name }) => name), skipped.length]).toEqual([['b.bsp'], 1]);
    expect(() => listed(join(folder, 'none'))).toThrow(/no folder/);
  });

  test('calls a file a copy only if every byte is the same', () => {
    const padded = (middle: number) =>
      Buffer.concat([spk(-5), Buffer.alloc(1 << 17), Buffer.of(middle), Buffer.alloc(1 << 17)]);
    const folder = folderWith({
      'a.bsp': padded(0),
      'b.bsp': padded(1),
      'c.bsp': padded(0),
      'd.bsp': spk(-5),
      'e.bsp': spk(-5, 2),
    });
    const { index } = watchedIndex();
    const copies = runToEnd(index.copiesIn(runToEnd(index.list(folder))));
    expect([...copies].map((pair) => pair.map(({ name }) => name))).toEqual([['c.bsp', 'a.bsp']]);
  });
});

describe('the cache', () => {
  test('spares every file but those whose size or time has changed', () => {
    const [folder, cache] = [
      folderWith({ 'a.bsp': spk(-5), 'b.bsp': spk(-6), 'c.bsp': spk(-7) }),
      folderWith({ x: '' }),
    ];
    const first = listed(folder, watchedIndex(cache));
    const again = watchedIndex(cache);
    expect(listed(folder, again).kernels).toEqual(first.kernels);
    expect(again.seen.opened).toEqual([]);

    writeFileSync(join(folder, 'b.bsp'), spk(-8));
    utimesSync(join(folder, 'b.bsp'), 1, 1);
    rmSync(join(folder, 'c.bsp'));
    const later = watchedIndex(cache);
    expect(listed(folder, later).kernels.map(({ entry }) => entry.subjects![0].id)).toEqual([-5, -8]);
    expect(later.seen.opened).toEqual(['b.bsp']);
  });

  test('does not trust a file that was replaced by one of the same size and time', () => {
    const [folder, cache] = [folderWith({ 'a.bsp': spk(-5) }), folderWith({ x: '' })];
    const path = join(folder, 'a.bsp');
    utimesSync(path, 1, 1);
    listed(folder, watchedIndex(cache));
    // Until the file system's clock has ticked, a write leaves no trace.
    for (const { ctimeMs } = statSync(path); statSync(path).ctimeMs === ctimeMs; utimesSync(path, 1, 1))
      writeFileSync(path, spk(-8));
    expect(listed(folder, watchedIndex(cache)).kernels[0].entry.subjects![0].id).toBe(-8);
  });

  test.each([
    ['is read in version 4', 4, (line: string) => line, -42],
    ["of version 3, which lacked imports' names, is built again", 3, (line: string) => line, -5],
    ['of version 2, which knew no DSKs, is built again', 2, (line: string) => line, -5],
    ['of version 1 is built again', 1, (line: string) => line.slice(9), -5],
    ['with a changed digit is built again', 4, (line: string) => line.replace('-42', '-43'), -5],
    ['that is cut short is built again', 4, (line: string) => line.slice(0, -9), -5],
  ])('%s', (_, version, damaged, id) => {
    const folder = folderWith({ 'a.bsp': spk(-5) });
    const path = join(folder, 'a.bsp');
    const { size, modified, stamp } = runToEnd(DISK.stat(path));
    const json = `{"path":${JSON.stringify(path)},"size":${size},"modified":${modified},"stamp":"${stamp}","label":"SPK","kind":"SPK","subjects":[{"id":-42,"centers":[0],"frames":[1],"spans":[[0,100]]}]}`;
    const fnv1a = json
      .split('')
      .reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 16777619) >>> 0, 2166136261);
    const line = `${fnv1a.toString(16).padStart(8, '0')} ${json}`;
    const stored = `{"format":"spice-kernel-catalogue","version":${version}}\n${damaged(line)}\n`;
    const cache = folderWith({ [cacheName(folder)]: stored });
    expect(listed(folder, watchedIndex(cache)).kernels[0].entry.subjects![0].id).toBe(id);
  });
});

// scripts/oracle/archive.py gives the days that each file covers.
describe('a filter', () => {
  const catalogue = catalogueOf(ARCHIVE);

  test.each([
    ['KITE 2026-01-15', ['kite_orbit_20260111_20260121.bsp', 'kite_orbit_predicted.bsp']],
    ['2026-02-05 -777', ['kite_orbit_predicted.bsp']],
    ['KITE 2026-02-01T00:00', []],
    ['KITE_SPACECRAFT 2026-01-03', ['kite_sc_measured.bc', 'kite_structures.bsp']],
    // The measured CK's first segment claims this hour, and has a gap there.
    ['KITE_SPACECRAFT 2026-01-05T06:00', ['kite_structures.bsp']],
    ['predicted 2026-01-03', ['kite_orbit_predicted.bsp']],
    ['clock kernel', ['kite.tsc']],
  ])('%s', (text, names) => expect(namesFor(catalogue, text)).toEqual(names));

  test('takes a whole name for that body alone', () => {
    expect(namesFor(catalogueOf(folderWith({ 'a.bsp': spk(606), 'b.bsp': spk(703) })), 'titan')).toEqual(['a.bsp']);
    expect(namesFor(catalogueOf(folderWith({ 'b.bsp': spk(703) })), 'titan')).toEqual([]);
    expect(namesFor(catalogueOf(folderWith({ 'b.bsp': spk(703) })), 'tita')).toEqual(['b.bsp']);
  });

  test('never compares ticks with a date, and says which CKs it could not check', () => {
    const folder = folderWith({ 'a.bc': fixtureBytes('archive/ck/kite_platform.bc') });
    const { matches, undated } = answerTo(catalogueOf(folder), '2026');
    expect([matches, [...undated.values()].map(({ code }) => code)]).toEqual([[], ['no-clock']]);
  });
});

describe('what chosen files need', () => {
  const needs = (folder: string, ...names: string[]) => {
    const catalogue = catalogueOf(folder);
    const chosen = catalogue.listing.kernels.filter(({ name }) => names.includes(basename(name)));
    return runToEnd(kernelsNeededBy(catalogue, chosen)).map(({ name }) => basename(name));
  };

  test('an orbit needs its name, the planets and their constants', () => {
    expect(needs(ARCHIVE, 'kite_orbit_predicted.bsp').sort()).toEqual([
      'constants.tpc',
      'kite.tf',
      'leapseconds.tls',
      'planets.bsp',
    ]);
  });

  test('a CK needs its frames and its clock, and a meta-kernel nothing', () => {
    expect(needs(ARCHIVE, 'kite_platform.bc').sort()).toEqual(['kite.tf', 'kite.tsc', 'leapseconds.tls']);
    expect(needs(ARCHIVE, 'kite.tm')).toEqual([]);
  });

  test('of several versions, only the newest is taken', () => {
    const [frames, clock] = ['fk/kite.tf', 'sclk/kite.tsc'].map((name) => readFileSync(join(ARCHIVE, name), 'utf8'));
    const longer = `${clock}\n\\begindata\nSCLK01_COEFFICIENTS_777 += ( 1e15 2e9 1 )\n`;
    const folder = folderWith({ 'fk/kite_v9.tf': frames, 'fk/kite_v10.tf': frames, 'sclk/a.tsc': longer }, true);
    expect(needs(folder, 'kite_platform.bc').sort()).toEqual(['a.tsc', 'kite_v10.tf', 'leapseconds.tls']);
  });
});
