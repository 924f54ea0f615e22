import { expect, test } from 'vitest';
import { runToEnd } from '../../../../src/core/base/job';
import { memorySource } from '../../../../src/core/containers/byte-source';
import { isForeignText, isKernelText, isSourceCode } from '../../../../src/core/tools/language/foreign-text';

test.each([
  ['scale = 20\n4 * a(1)\n', true],
  ['#include <xs1.h>\nint main() { return 0; }\n', true],
  ['404: Not Found', false],
  ['<html><body style="a: b;"></body></html>', false],
  ['{"message": "Forbidden"}', false],
  ['DAFETF NAIF DAF ENCODED TRANSFER FILE\n1^1', false],
])('tells whether %j is source code', (text, expected) => {
  expect(runToEnd(isSourceCode(memorySource('a.bc', Buffer.from(text))))).toBe(expected);
});

test.each([
  ['package provide json 1.0\nproc a {} {}\n', false, true],
  [`Frames\r\n${'prose\r\n'.repeat(3000)}\\begindata\r\n`, true, false],
  ["KERNELS_TO_LOAD = 'a.bsp'\n", false, false],
  ['', false, false],
])('tells a kernel from foreign text, case %#', (text, isKernel, isForeign) => {
  expect([isKernelText(text), isForeignText(text)]).toEqual([isKernel, isForeign]);
});
