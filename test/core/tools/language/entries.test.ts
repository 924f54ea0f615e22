import { cpSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { runToEnd } from '../../../../src/core/base/job';
import { completionsAt, locateEntries } from '../../../../src/core/tools/language/entries';
import { loadListed, summarizeEntry } from '../../../../src/core/tools/language/entry-summary';
import { DISK } from '../../../../src/platform/node/disk';
import { fixture, scratchFolder } from '../../../support/kernels';
import { madeKernel } from '../../../support/made-kernels';
import { data, edited, read, readMarked, textAt } from './documents';

const scratch = scratchFolder();
const PATH = scratch.file('mk/new.tm');
const inKernels = (...lines: string[]) => data("PATH_SYMBOLS = 'K'", "PATH_VALUES = '..'", ...lines);
const locate = (text: string) => runToEnd(locateEntries(read(text, PATH), DISK));

beforeAll(() => cpSync(fixture('archive'), scratch.path, { recursive: true }));

it('links each piece of an entry to its file, and marks one that is missing', () => {
  const text = inKernels("KERNELS_TO_LOAD = ( '$K/spk/pla+'", "'nets.bsp' '$K/spk/none.bsp' )");
  const { links, problems } = locate(text);
  const planets = scratch.file('spk/planets.bsp');
  expect(links.map(({ span, path }) => [textAt(text, span), path])).toEqual([
    ['$K/spk/pla+', planets],
    ['nets.bsp', planets],
  ]);
  expect(problems.map((problem) => [problem.code, textAt(text, problem)])).toEqual([
    ['missing-file', "'$K/spk/none.bsp'"],
  ]);
  expect(problems[0].message).toMatch(/^This line lists a file that is not there/);
});

describe('a fix leads to the files', () => {
  const isCaseSensitive = process.platform === 'linux';
  it.for([
    [
      'of a moved meta-kernel',
      data(
        "PATH_SYMBOLS = 'K'",
        "PATH_VALUES = '/else/where'",
        "KERNELS_TO_LOAD = ( '$K/spk/planets.bsp' '$K/fk/kite.tf' )",
      ),
    ],
    [
      'whose paths are written in full',
      data("KERNELS_TO_LOAD = '/else/where/spk/planets.bsp' '/else/where/fk/kite.tf'"),
    ],
    ['whose entry has the wrong case', inKernels("KERNELS_TO_LOAD = ( '$K/SPK/Planets.bsp' '$K/fk/kite.tf' )")],
    [
      'whose folder has the wrong case',
      data("PATH_SYMBOLS = 'K'", "PATH_VALUES = '../SPK'", "KERNELS_TO_LOAD = ( '$K/planets.bsp' '../fk/kite.tf' )"),
    ],
  ])('%s', ([what, text], { skip }) => {
    skip(what.includes('case') && !isCaseSensitive);
    const fixed = edited(text, locate(text).problems[0].fix!.edits);
    const { links, problems } = locate(fixed);
    expect([...problems, ...read(fixed).problems]).toEqual([]);
    expect([...new Set(links.map(({ path }) => path))]).toEqual(['spk/planets.bsp', 'fk/kite.tf'].map(scratch.file));
    expect(fixed.includes('$K')).toBe(text.includes('$K'));
  });
});

it.each([
  ["KERNELS_TO_LOAD = ( '$▸' )", ['$K/']],
  ["KERNELS_TO_LOAD = ( '▸' )", ['$K/', 'kite.tm']],
  ["KERNELS_TO_LOAD = ( '$K/f▸' )", ['ck/', 'fk/']],
  ["KERNELS_TO_LOAD = ( '$K/fk/▸", ["kite.tf'", "sites.tf'"]],
  ["KERNELS_TO_LOAD = ( '$K/fk/ki+'\n'▸' )", ['te.tf']],
])('completes %j', (line, texts) => {
  const { document, cursor } = readMarked(inKernels(line), PATH);
  expect(runToEnd(completionsAt(document, cursor, DISK)).map(({ text }) => text)).toEqual(
    expect.arrayContaining(texts),
  );
});

it.each(["KERNELS_TO_LOAD = ( '$K/'▸ )", "OTHER = '$K/▸'"])('completes nothing at %j', (line) => {
  const { document, cursor } = readMarked(inKernels(line), PATH);
  expect(runToEnd(completionsAt(document, cursor, DISK))).toEqual([]);
});

describe("an entry's summary", () => {
  function summaries(text: string): (index: number) => string {
    const set = runToEnd(loadListed(text, PATH, DISK));
    onTestFinished(() => set.close());
    return (index) => {
      const { title, paragraphs } = runToEnd(summarizeEntry(set, index, 'TDB'))!;
      return [title, ...paragraphs].join(' | ');
    };
  }

  it('has its bodies and dates, and the later entries that take from it', () => {
    const noon = (day: number) => 86_400 * (day - 1);
    for (const [name, start, stop] of [
      ['a', 3, 5],
      ['b', 1, 9],
      ['c', 7, 12],
      ['d', 12, 20],
    ] as const) {
      scratch.write(`mk/${name}.bsp`, madeKernel([{ body: 301, start: noon(start), stop: noon(stop), series: [[1]] }]));
    }
    const summary = summaries(data("KERNELS_TO_LOAD = ( 'a.bsp'", "'b.bsp'", "'c.bsp'", "'d.bsp' )"));
    expect(summary(0)).toMatch(/Overridden by b\.bsp \(line 4\).* \| It never answers/);
    expect(summary(1)).toBe(
      'SPK, 4 KB | 1 body: MOON (301). | Covers 2000-01-01T12:00:00 to 2000-01-09T12:00:00 TDB. | ' +
        'Overridden by c.bsp (line 5) for MOON, within 2000-01-07T12:00:00 to 2000-01-09T12:00:00 TDB.',
    );
    expect(summary(2)).toMatch(/No later entry overrides it\.$/);
  });

  it('names the variables that a later text kernel replaces', () => {
    scratch.write('mk/a.tpc', data('A = 1', 'B = 1', 'C = 1'));
    scratch.write('mk/b.tpc', data('A += 2', 'B = 2'));
    expect(summaries(data("KERNELS_TO_LOAD = ( 'a.tpc' 'b.tpc' )"))(0)).toMatch(
      /3 variables.*b\.tpc \(line 3\) in 1 of its variables: B\.$/,
    );
  });

  it("dates a CK by the list's clock, and says so where there is none", () => {
    const text = readFileSync(fixture('archive/mk/kite.tm'), 'utf8');
    expect(summaries(text)(5)).toMatch(
      /KITE_\w+ \(-777000\)\. \| Covers 2026-01-09 to 2026-01-31 TDB.*Overridden by kite_sc_measured\.bc/,
    );
    expect(summaries(text.replace("'$KERNELS/sclk/kite.tsc'", ''))(4)).toContain('need a clock kernel');
  });
});
