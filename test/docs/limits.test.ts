import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { LIMITS } from '../../src/core/base/limits';
import { ROOT } from '../support/kernels';

const PAGE = readFileSync(join(ROOT, 'docs', 'limits.md'), 'utf8');

function asStated(name: string, limit: number): string {
  if (!name.endsWith('Bytes')) return limit.toLocaleString('en-US');
  return limit >= 2 ** 30 ? `${limit / 2 ** 30} GiB` : `${limit / 2 ** 20} MiB`;
}

it.each(Object.entries(LIMITS))('states %s', (name, limit) => {
  expect(PAGE).toMatch(new RegExp(`\\| ${asStated(name, limit)}(?!,?\\d)`));
});
