import { getHeapStatistics } from 'node:v8';

const MIB = 2 ** 20;

/** The room for objects that last. V8's own figure adds that for new ones, which differs between its versions. */
export function heapBytes(): number {
  const flags = `${process.env.NODE_OPTIONS ?? ''} ${process.execArgv.join(' ')}`;
  const asked = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]);
  const whole = getHeapStatistics().heap_size_limit;
  return asked > 0 ? Math.min(whole, asked * MIB) : whole - Math.min(48 * MIB, whole / 4);
}
