import { cpSync } from 'node:fs';
import { relative } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { runToEnd } from '../../../../src/core/base/job';
import { withSlashes } from '../../../../src/core/containers/paths';
import { summarizeKernel } from '../../../../src/core/tools/language/entry-summary';
import { findKernelOf, nameIn, pathsInCode } from '../../../../src/core/tools/language/paths-in-code';
import { DISK } from '../../../../src/platform/node/disk';
import { fixture, fixtureBytes, scratchFolder } from '../../../support/kernels';
import { textAt } from './documents';

const scratch = scratchFolder();
const ALL = ['spk/planets.bsp', 'a/twice.bsp', 'b/twice.bsp', 'main.tf'];
beforeAll(() => {
  cpSync(fixture('archive'), scratch.path, { recursive: true });
  for (const name of ['a/twice.bsp', 'b/twice.bsp']) scratch.write(name, '');
  scratch.write('main.tf', 'resource "a" "b" {\n}\n');
});

const spans = (code: string, mayBeBare = false) =>
  pathsInCode(code, ['bsp', 'tf'], mayBeBare).map(({ span }) => textAt(code, span));

it.each([
  [`furnsh("a.bsp"); furnsh('my kernels/B.BSP')`, ['a.bsp', 'my kernels/B.BSP']],
  [`# It's here:\r\nload(r"k\\a.bsp", \`\${root}/b.tf\`) # isn't it`, ['k\\a.bsp', '${root}/b.tf']],
  [`x = self.tf + data.bsp; "a.bsp.gz" ".bsp" "a.bspx"`, []],
  [`get("https://naif.example/a.bsp")`, []],
])('finds the paths in %s', (code, expected) => expect(spans(code)).toEqual(expected));

it('needs no quotes in YAML', () => {
  const yaml = `spk: k/a.bsp # new\nall:\n  - my k/b.bsp\n  - 'c.tf'\nfew: [d.bsp, e.tf]\nurl: http://naif.example/f.bsp`;
  expect(spans(yaml, true)).toEqual(['k/a.bsp', 'my k/b.bsp', 'c.tf', 'd.bsp', 'e.tf']);
});

it('reads an escaped backslash as one', () => {
  expect(pathsInCode(String.raw`"..\\spk\\a.bsp"`, ['bsp'], false)[0].text).toBe(String.raw`..\spk\a.bsp`);
});

it("narrows a path to the file's name", () => {
  const code = String.raw`f"{ROOT}/a.bsp", "..\\spk\\é b.bsp", "c.bsp"`;
  const names = pathsInCode(code, ['bsp'], false).map((path) => textAt(code, nameIn(path).span));
  expect(names).toEqual(['a.bsp', 'é b.bsp', 'c.bsp']);
});

it.each([
  ['../spk/planets.bsp', 'spk/planets.bsp'],
  ['{KERNELS}/planets.bsp', 'spk/planets.bsp by name'],
  ['twice.bsp', undefined],
  ['none.bsp', undefined],
  ['../main.tf', undefined],
])('looks for %s', (text, expected) => {
  function* all() {
    yield;
    return ALL.map((name) => scratch.file(name));
  }
  const found = runToEnd(findKernelOf(text, scratch.file('mk/run.py'), DISK, all));
  expect(found && withSlashes(relative(scratch.path, found.path)) + (found.isByName ? ' by name' : '')).toBe(expected);
});

it('says what a kernel holds, with no word of later entries', () => {
  const said = (path: string, ...definitions: string[]) => {
    const { title, paragraphs } = runToEnd(summarizeKernel(path, definitions, DISK, 'TDB'))!;
    return [title, ...paragraphs].join(' | ');
  };
  expect(said(fixture('orbiter.bsp'))).toMatch(/-999\. \| Covers 2026-01-01 to 2026-02-01 TDB, with gaps\.$/);
  expect(said(fixture('shape.bds'))).toMatch(/^DSK, .* \| The shape of PHOBOS \(401\)\. \| Covers /);
  expect(said(scratch.file('mk/kite.tm'))).toMatch(
    /^Meta-kernel, .* \| It lists 14 kernels\. \| \d+ bodies: KITE \(-777\)/,
  );
  expect(said(scratch.write('cut.bsp', fixtureBytes('orbiter.bsp').subarray(0, 5000)))).toContain('is cut short');
  const attitude = scratch.file('ck/kite_platform.bc');
  expect(said(attitude)).toContain('Its dates need a clock kernel');
  expect(said(attitude, scratch.file('sclk/kite.tsc'), scratch.file('lsk/leapseconds.tls'))).toContain(
    'Covers 2026-01-',
  );
  expect(said(attitude, scratch.file('mk/kite.tm'))).toMatch(/KITE_\w+.*Covers 2026-01-/);
});
