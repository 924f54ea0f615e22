// The npm package, installed in empty folders outside the checkout.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { answer } from '../support/answers';
import { launchChromium } from '../support/chromium';
import { addressOf, startNode } from '../support/command';
import { expectClose } from '../support/expectations';
import { ROOT, scratchFolder } from '../support/kernels';
import { ask, connectPage } from '../support/viewer-client';
import { freshClone, runIn } from './fresh-clone';

const scratch = scratchFolder();
const PACKAGE = 'node_modules/spice-kernel-viewer';
const SAMPLE = `${PACKAGE}/media/de421-sample.bsp`;

const known = answer('sample', 'MARS from EARTH');
const [et, ...row] = known.rows[0];
const PRINT_STATE = `console.log(JSON.stringify(loadKernels(['${SAMPLE}']).state(${JSON.stringify({ ...known.query, et })})));`;
const expectKnownState = (json: string) =>
  expectClose('position', JSON.parse(json).position, row.slice(0, 3), known.km, known.relative);

const TYPED = `import { type Finding, checkKernel, KernelError, type KernelSet, loadKernels } from 'spice-kernel-viewer';
const kernels: KernelSet = loadKernels([]);
export const position: number[] = kernels.state({ target: 'MARS', observer: 399, et: 0 }).position;
export const findings: Finding[] = checkKernel('a.bsp');
export const codeOf = (error: unknown): string => (error instanceof KernelError ? error.code : '');
// @ts-expect-error A state needs an epoch.
kernels.state({ target: 'MARS', observer: 399 });
`;

const TYPED_PAGE = `import { type KernelSet, loadKernels } from 'spice-kernel-viewer/browser';
export const kernels: KernelSet = loadKernels([{ name: 'a.bsp', bytes: new ArrayBuffer(0) }]);
// @ts-expect-error A page has no paths.
loadKernels(['a.bsp']);
`;

const PAGE_SCRIPT = `import { loadKernels } from 'spice-kernel-viewer/browser';
import bytes from './${SAMPLE}';
import constants from 'spice-kernel-viewer/constants.tpc';
const kernels = loadKernels([{ name: 'constants.tpc', bytes: constants }, { name: 'de421-sample.bsp', bytes }]);
document.body.textContent = JSON.stringify(kernels.state(${JSON.stringify({ ...known.query, et })}));
`;

async function tarball(): Promise<string> {
  await runIn(ROOT, 'npm', 'pack', '--pack-destination', scratch.path);
  return scratch.file(readdirSync(scratch.path).find((name) => name.endsWith('.tgz'))!);
}

const gitUrl = async (): Promise<string> => `git+file://${await freshClone(scratch.file('clone'))}`;

test('the lock file names no registry', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

describe.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (name, source) => {
  const project = scratch.file(`étoile from ${name}`);

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    await runIn(project, 'npm', 'install', '--no-audit', '--no-fund', await source());
  });

  test('it brings no other package, no sources, and the notices of what it bundles', () => {
    const namesIn = (folder: string) => readdirSync(join(project, folder)).filter((entry) => !entry.startsWith('.'));
    expect(namesIn('node_modules')).toEqual(['spice-kernel-viewer']);
    expect(namesIn(PACKAGE)).toContain('LICENSE');
    expect(namesIn(PACKAGE)).not.toContain('src');
    const notices = readFileSync(join(project, PACKAGE, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const credit of ['DE421', 'commander', 'preact', 'uplot', 'satellite.js', 'three.js'])
      expect(notices).toContain(credit);
    expect(notices).not.toContain('vitest');
  });

  test('the command evaluates a state', async () => {
    const query = ['--target', 'MARS', '--observer', 'EARTH', '--epoch', `ET ${et}`, '--json'];
    expectKnownState(await runIn(project, join(project, 'node_modules/.bin/spice-kernel'), 'state', SAMPLE, ...query));
  });

  test.each([
    ['state.cjs', "const { loadKernels } = require('spice-kernel-viewer');"],
    ['state.mjs', "import { loadKernels } from 'spice-kernel-viewer';"],
  ])('the library evaluates a state in %s', async (file, loading) => {
    writeFileSync(join(project, file), `${loading}\n${PRINT_STATE}`);
    expectKnownState(await runIn(project, process.execPath, file));
  });

  test("the types check for import and require, without Node's own", async () => {
    const files = ['typed.mts', 'typed.cts'];
    for (const file of files) writeFileSync(join(project, file), TYPED);
    writeFileSync(join(project, 'page.mts'), TYPED_PAGE);
    files.push('page.mts');
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022'];
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    expect(await startNode([tsc, ...flags, ...files], { cwd: project }).ended).toMatchObject({ status: 0, stdout: '' });
  });

  if (source === tarball)
    test('a bundle of the browser entry evaluates a state in Chromium', async () => {
      const { outputFiles } = await build({
        stdin: { contents: PAGE_SCRIPT, resolveDir: project },
        loader: { '.bsp': 'binary', '.tpc': 'binary' },
        platform: 'browser',
        target: 'es2022',
        bundle: true,
        write: false,
      });
      const browser = await launchChromium();
      try {
        const page = await browser.newPage();
        await page.addScriptTag({ content: outputFiles[0].text });
        expectKnownState(await page.innerText('body'));
      } finally {
        await browser.close();
      }
    });

  test('the command serves the viewer', async () => {
    const args = ['node_modules/.bin/spice-kernel', 'view', SAMPLE, '--no-open'];
    const server = await addressOf(startNode(args, { cwd: project }));
    expect((await ask(server, `/webview.js${server.search}`)).text).toContain('Segments');
    const { result } = await (await connectPage(server)).call('overview');
    expect(result).toMatchObject({ summary: expect.arrayContaining(['15 bodies']) });
  });
});
