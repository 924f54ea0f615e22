// Small SPKs whose states are polynomials, so that tests can work out the answers by hand.
import { layOutDaf, writeDaf } from '../../src/core/containers/daf/writer';
import { runToEnd } from '../../src/core/base/job';

/** A type 2 segment of one record. */
export interface Arc {
  body: number;
  start: number;
  stop: number;
  /** Chebyshev coefficients of x, y and z; missing ones are 0. */
  series: number[][];
  center?: number;
  frame?: number;
  name?: string;
}

function wordsOf({ start, stop, series }: Arc): number[] {
  const terms = Math.max(...series.map(({ length }) => length));
  const coefficients = [0, 1, 2].flatMap((axis) => Array.from({ length: terms }, (_, i) => series[axis]?.[i] ?? 0));
  const length = stop - start || 2;
  return [start + length / 2, length / 2, ...coefficients, start, length, 2 + 3 * terms, 1];
}

export const madeKernel = (arcs: Arc[], comments = ''): Buffer => kernelOf(arcs, 2, arcs.map(wordsOf), comments);

/** One segment of discrete states of body -999 about the Earth, with four in each window. */
export function statesKernel(type: 9 | 13, epochs: number[], states: number[][]): Buffer {
  const directory = epochs.slice(0, -1).filter((_, row) => row % 100 === 99);
  const arc = { body: -999, start: epochs[0], stop: epochs[epochs.length - 1] };
  return kernelOf([arc], type, [[...states.flat(), ...epochs, ...directory, 3, epochs.length]], '');
}

function kernelOf(arcs: Omit<Arc, 'series'>[], type: number, words: number[][], comments: string): Buffer {
  const segments = arcs.map((arc, index) => {
    const { body, start, stop, center = 399, frame = 1, name = 'arc' } = arc;
    return { name, start, stop, body, center, frame, type, hasRates: 0, words: words[index].length };
  });
  const layout = runToEnd(layOutDaf({ kind: 'SPK', internalName: 'made', comments: Buffer.from(comments), segments }));
  const parts: Uint8Array[] = [];
  function* fill(index: number, put: (words: Float64Array) => void) {
    yield void put(Float64Array.from(words[index]));
  }
  runToEnd(writeDaf(layout, fill, (bytes) => parts.push(bytes)));
  return Buffer.concat(parts);
}
