import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { LIMITS } from '../../src/core/base/limits';
import { ROOT } from '../support/kernels';

const PAGE = readFileSync(join(ROOT, 'docs', 'limits.md'), 'utf8');

/** The page states each limit on a line of its own, as "- Label: figure". */
const LABELS: Record<keyof typeof LIMITS, string> = {
  binaryKernelBytes: 'Binary kernel',
  inMemoryKernelBytes: 'File that is read or written whole',
  segmentsInFile: 'Segments in a file',
  segmentsInDecodedFile: 'Segments in an import',
  segmentsInShapeFile: 'Segments in a DSK',
  verticesInSegment: 'Vertices in a DSK segment',
  platesInSegment: 'Plates in a DSK segment',
  elementSets: 'Element sets in a file',
  objectsInTable: 'Bodies in a table',
  textBytes: 'Text kernel or comment area',
  kernelsInSet: 'Kernels in a set',
  chainLinks: 'Links in a chain of bodies or frames',
  exportRows: 'Rows in an export',
  segmentsInSet: 'Segments in a set',
  textVariables: 'Variables in a text kernel',
  textNumbers: 'Numbers in a text kernel',
  textStrings: 'Strings in a text kernel',
};

const STATED = [...PAGE.matchAll(/^- ([^:\n]+): (\d+(?:,\d{3})*(?: [GM]iB)?)/gm)];

function asStated(name: string, limit: number): string {
  if (!name.endsWith('Bytes')) return limit.toLocaleString('en-US');
  return limit >= 2 ** 30 ? `${limit / 2 ** 30} GiB` : `${limit / 2 ** 20} MiB`;
}

it.each(Object.keys(LIMITS) as (keyof typeof LIMITS)[])('states %s on its own line', (name) => {
  const figures = STATED.filter(([, label]) => label === LABELS[name]).map(([, , figure]) => figure);
  expect(figures).toEqual([asStated(name, LIMITS[name])]);
});
