import { runToEnd } from '../../../src/core/base/job';
import { parseTextKernel, type TextKernel } from '../../../src/core/text/parse';
import { VariablePool } from '../../../src/core/text/pool';

export const parse = (content: string | Uint8Array, path = 'test.tpc'): TextKernel =>
  runToEnd(parseTextKernel(Buffer.from(content), path));

/** A kernel whose data begin on line 2. */
export const kernelOf = (data: string, path?: string): TextKernel => parse(`\\begindata\n${data}\n`, path);

export function poolOf(...kernels: TextKernel[]): VariablePool {
  const pool = new VariablePool();
  for (const kernel of kernels) pool.load(kernel);
  return pool;
}
