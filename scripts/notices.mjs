// The licences of the packages that a build really bundled, and the credit for the data that ships with it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const HEADING = 'SPICE Kernel Viewer includes the work of others.';

const SAMPLE = `media/de421-sample.bsp

An excerpt of DE421, a planetary and lunar ephemeris by W. M. Folkner,
J. G. Williams and D. H. Boggs of NASA's Jet Propulsion Laboratory (JPL),
California Institute of Technology. It is cut to the years 2024 to 2028, and its
records are unchanged.`;

/** esbuild writes paths with forward slashes on every system. */
const PACKAGE_FOLDER = /^(.*\/)?node_modules\/(@[^/]+\/)?[^/]+/;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file to pass on.`);
  return `${name} ${version} (${license})\n\n${readFileSync(join(folder, file), 'utf8').trim()}`;
}

/** @param {import('esbuild').Metafile[]} metafiles */
export function thirdPartyNotices(metafiles) {
  const outputs = metafiles.flatMap(({ outputs }) => Object.values(outputs));
  const paths = outputs.flatMap(({ inputs }) => Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0));
  const folders = new Set(paths.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
  return `${[HEADING, SAMPLE, ...[...folders].sort().map(noticeOf)].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
