// States at many epochs. They are those of one call at a time, bit for bit, and so are the errors.
import { attempt, KernelError } from '../base/errors';
import type { Evaluator } from './evaluator';

/** Few enough that a block's arrays stay in the processor's cache. */
const BLOCK_EPOCHS = 256;

/**
 * Indices that put scattered epochs nearly in order, so that each record and page is read once: a counting sort into
 * as many bins as there are epochs. Nothing if they mostly run one way already.
 */
function orderOf(ets: Float64Array): Uint32Array | undefined {
  const { length } = ets;
  let falls = 0;
  for (let i = 1; i < length; i++) if (ets[i] < ets[i - 1]) falls++;
  if (length <= BLOCK_EPOCHS || Math.min(falls, length - falls) < length / 16) return undefined;

  let first = Infinity;
  let last = -Infinity;
  for (let i = 0; i < length; i++) {
    if (ets[i] < first) first = ets[i];
    if (ets[i] > last) last = ets[i];
  }
  const scale = (length - 1) / (last - first);
  if (!(scale > 0 && scale < Infinity)) return undefined;
  const starts = new Uint32Array(length + 1);
  for (let i = 0; i < length; i++) starts[(((ets[i] - first) * scale) | 0) + 1]++;
  for (let bin = 1; bin < length; bin++) starts[bin] += starts[bin - 1];
  const order = new Uint32Array(length);
  for (let i = 0; i < length; i++) order[starts[((ets[i] - first) * scale) | 0]++] = i;
  return order;
}

function evaluateInOrder(evaluator: Evaluator, ets: Float64Array, order: Uint32Array, out: Float64Array): void {
  const [block, states] = [new Float64Array(BLOCK_EPOCHS), new Float64Array(6 * BLOCK_EPOCHS)];
  for (let from = 0; from < ets.length; from += BLOCK_EPOCHS) {
    const count = Math.min(BLOCK_EPOCHS, ets.length - from);
    for (let i = 0; i < count; i++) block[i] = ets[order[from + i]];
    evaluator.evaluateBlock(block, count, states);
    for (let i = 0; i < count; i++) {
      const at = 6 * order[from + i];
      for (let k = 0; k < 6; k++) out[at + k] = states[6 * i + k];
    }
  }
}

/** Writes six numbers for each of the finite epochs. Returns false, with `out` spoiled, if any epoch is rejected. */
function tryStates(evaluator: Evaluator, ets: Float64Array, out: Float64Array): boolean {
  const outcome = attempt(() => {
    const order = orderOf(ets);
    if (order) return evaluateInOrder(evaluator, ets, order, out);
    for (let from = 0; from < ets.length; from += BLOCK_EPOCHS) {
      const to = Math.min(ets.length, from + BLOCK_EPOCHS);
      evaluator.evaluateBlock(ets.subarray(from, to), to - from, out.subarray(6 * from, 6 * to));
    }
  });
  return !(outcome instanceof KernelError);
}

/** As `tryStates`, but it throws the error of the first epoch in the list that has one. */
export function evaluateStates(evaluator: Evaluator, ets: Float64Array, out: Float64Array): void {
  if (tryStates(evaluator, ets, out)) return;
  const state = new Float64Array(6);
  for (let i = 0; i < ets.length; i++) {
    evaluator.evaluate(ets[i], state);
    out.set(state, 6 * i);
  }
}

/** For a caller that takes one state at a time, but can tell which epochs come next. */
export class Lookahead {
  private ets = new Float64Array(0);
  private states = new Float64Array(0);
  private next = 0;
  private count = 0;

  constructor(private readonly evaluator: Evaluator) {}

  /** Evaluates at most a block of epochs now. If one is rejected, each is left until it is asked for. */
  expect(ets: Float64Array): void {
    if (this.ets.length < ets.length)
      [this.ets, this.states] = [new Float64Array(ets.length), new Float64Array(6 * ets.length)];
    const outcome = attempt(() => this.evaluator.evaluateBlock(ets, ets.length, this.states));
    for (let i = 0; i < ets.length; i++) this.ets[i] = ets[i];
    this.next = 0;
    this.count = outcome instanceof KernelError ? 0 : ets.length;
  }

  /** Any epoch may be asked for. Only the next one that is expected is had without evaluating. */
  evaluate(et: number, out: Float64Array): void {
    if (this.next === this.count || et !== this.ets[this.next]) return this.evaluator.evaluate(et, out);
    const at = 6 * this.next++;
    for (let k = 0; k < 6; k++) out[k] = this.states[at + k];
  }
}
