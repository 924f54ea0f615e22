// The benchmark's large kernels. Each is written to the temporary folder when first asked for, and goes at exit.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeKernel } from './kernel-writer.mjs';
import { attitudeSegment, BUS_DEFINITION, differenceSegment, hermiteSegment, sparseSegment } from './orbiter.mjs';
import { importTypeScript } from './project.mjs';
import { repeat } from './timing.mjs';

const { bigEndian: toBigEndian } = await importTypeScript('test/support/kernels.ts');

export const FOLDER = realpathSync(mkdtempSync(join(tmpdir(), 'spice-bench-')));
process.on('exit', () => rmSync(FOLDER, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

/** The time that each of many segments, or each of many files, covers. */
export const ARC_SECONDS = 600;

const written = new Set();

function kernel(name, write) {
  const path = join(FOLDER, name);
  if (!written.has(name)) write(path);
  written.add(name);
  return path;
}

const spk = (name, segments) => kernel(name, (path) => writeKernel(path, segments()));
const arc = (index) => hermiteSegment(`arc ${index}`, index * ARC_SECONDS, ARC_SECONDS, 2);

/** Out of order, and of lengths that leave both gaps and overlaps. The stride is prime, so no place comes twice. */
function scatteredArc(index, count) {
  const place = (index * 7919) % count;
  return hermiteSegment(`arc ${place}`, place * ARC_SECONDS, ARC_SECONDS * [0.5, 1.5, 1][place % 3], 2);
}

export const longType13 = () => spk('type-13.bsp', () => [hermiteSegment('long', 0, 60, 2_000_000)]);
export const type21 = () => spk('type-21.bsp', () => [differenceSegment('integrated', 4320, 2000)]);
export const sparse = (mib) => spk(`sparse-${mib}-mib.bsp`, () => [sparseSegment('sparse', mib * 2 ** 20)]);
export const manySegments = (count) => spk(`segments-${count}.bsp`, () => repeat(count, arc));
export const scatteredSegments = (count) =>
  spk(`scattered-${count}.bsp`, () => repeat(count, (index) => scatteredArc(index, count)));
export const manyFiles = (count) => repeat(count, (index) => spk(`arc-${index}.bsp`, () => [arc(index)]));

/** As `manyFiles`, in a folder that holds nothing else. */
export function folderOfFiles(count) {
  mkdirSync(join(FOLDER, 'archive'), { recursive: true });
  return repeat(count, (index) => spk(join('archive', `arc-${index}.bsp`), () => [arc(index)]));
}

export const attitude = () => [
  kernel('bus.tf', (path) => writeFileSync(path, BUS_DEFINITION)),
  kernel('bus.bc', (path) => writeKernel(path, [attitudeSegment('spin', 17, 20_000)], 'CK')),
];

export const bigEndian = (source) =>
  kernel('big-endian.bsp', (path) => writeFileSync(path, toBigEndian(readFileSync(source))));

/** BUS with a sample each second, at 64 bytes a sample. */
export const longAttitude = (count) => [
  kernel('bus.tf', (path) => writeFileSync(path, BUS_DEFINITION)),
  kernel(`bus-${count}.bc`, (path) => writeKernel(path, [attitudeSegment('spin', 1, count)], 'CK')),
];
