// The bundled declarations, as a program that installs the package sees them. `npm test` builds them first.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startNode } from '../support/command';
import { ROOT, scratchFolder } from '../support/kernels';

const project = scratchFolder();

const NARROWING = `import * as spice from 'spice-kernel-viewer';
// Every type of the first release.
export type Released = [spice.Body, spice.BodyDifference, spice.Comparison, spice.DifferenceSize, spice.ErrorCode,
  spice.ErrorDetails, spice.Finding, spice.KernelError, spice.KernelInfo, spice.KernelSet, spice.Orientation, spice.Query,
  spice.Segment, spice.Selection, spice.SkippedBody, spice.State, spice.StructuralChange];
const info = spice.inspectKernel('a.bsp');
export const segments: spice.Segment[] = info.segments;
if (info.kind === 'SPK') info.segments.map(({ target, center }) => target + center);
if (info.kind === 'PCK') info.segments.map(({ frameClass }) => frameClass);
if (info.kind === 'CK') info.segments.map(({ instrument }) => instrument);
// @ts-expect-error A PCK's segments have no target.
if (info.kind === 'PCK') info.segments.map(({ target }) => target);
spice.checkKernel('a.bsp').some(({ code }) => code === 'gap' || code === 'truncated');
// @ts-expect-error No finding has this code.
spice.checkKernel('a.bsp').some(({ code }) => code === 'gaps');
`;

function manualExamples(): [string, string][] {
  const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
  return pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      [...readFileSync(join(ROOT, page), 'utf8').matchAll(/^```js\n(.*?)^```$/gms)].map(([, code], i) => [
        `${page.replace(/\W/g, '-')}-${i + 1}.${/^import /m.test(code) ? 'mjs' : 'cjs'}`,
        code,
      ]),
    );
}

test("the manual's examples compile under strict, and kinds and codes narrow", async () => {
  mkdirSync(project.file('node_modules'));
  symlinkSync(ROOT, project.file('node_modules/spice-kernel-viewer'), 'junction');
  const examples = manualExamples();
  expect(examples.length).toBeGreaterThan(3);
  const files = [...examples, ['narrowing.mts', NARROWING]].map(([name, code]) => project.write(name, code));
  const flags = '--noEmit --strict --allowJs --checkJs --module nodenext --lib es2022 --types node'.split(' ');
  const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), '--typeRoots', join(ROOT, 'node_modules/@types')];
  const outcome = await startNode([...tsc, ...flags, ...files], { cwd: project.path }).ended;
  expect(outcome).toMatchObject({ status: 0, stdout: '' });
});

test.each(['index.d.ts', 'browser.d.mts'])('the declarations in %s are one file, with no internals', (name) => {
  const declarations = readFileSync(join(ROOT, 'dist', name), 'utf8');
  expect(declarations).not.toMatch(/^import |import\(|<reference/m);
  expect(declarations.match(/(?<=declare (abstract )?class )\w+/g)).toEqual(['KernelError']);
  expect(declarations).not.toMatch(/^declare |\b(Job|Generator|Daf|ByteSource|Evaluator)\b/m);
});
