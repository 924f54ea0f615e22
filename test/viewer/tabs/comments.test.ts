import { expect, it } from 'vitest';
import { answer } from '../../support/answers';
import { view } from '../../support/fake-editor';
import { fixture, scratchFolder } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();

it('gives the comments as CSPICE reads them', async () => {
  const { comments } = answer('structure', 'many.bsp').info;
  const page = await view(fixture('many.bsp')).ask('commentPage', { file: 0, page: 0 });
  expect(page).toEqual({ text: comments, start: 0, page: 0, pages: 1 });
});

it('finds text in any case, and takes none of it for a pattern', async () => {
  const start = answer('structure', 'full-record.bsp').info.comments.indexOf('SUM(A1');
  const found = await view(fixture('full-record.bsp')).ask('findInComments', { file: 0, text: 'sum(a1' });
  expect(found).toEqual({ matches: [{ page: 0, start, end: start + 6 }], isComplete: true });
});

it('cuts long comments into pages between lines, and finds text on a later page', async () => {
  const lines = Array.from({ length: 5000 }, (_, i) => `line ${i} `.padEnd(60, '.'));
  const { ask } = view(scratch.write('long.bsp', madeKernel([], `${lines.join('\0')}\0`)));
  const pages = await Promise.all([0, 1].map((page) => ask('commentPage', { file: 0, page })));
  expect(pages.map(({ text }) => text).join('')).toBe(lines.join('\n'));
  expect(pages[1]).toMatchObject({ pages: 2, text: expect.stringMatching(/^line /) });
  const { matches } = await ask('findInComments', { file: 0, text: 'line 4999' });
  expect(matches).toEqual([{ page: 1, start: 4999 * 61, end: 4999 * 61 + 9 }]);
});
