// Dynamic frames may be defined by one another. This keeps that finite.
import { KernelError } from '../../../base/errors';
import { formatCount, printable } from '../../../base/format';
import type { Job } from '../../../base/job';
import type { FrameGraph } from '../../ancestry';

/** CSPICE allows two levels. Each can multiply the work, so that is bounded too. */
const MAX_LEVELS = 10;
const MAX_EVALUATIONS = 1000;

/** The dynamic frames of a set that are being evaluated, the outermost first. */
export class Nesting {
  private readonly open: number[] = [];
  private evaluations = 0;

  constructor(private readonly graph: FrameGraph) {}

  /** Each call that returns needs one of `leave`. `variable` is where a cycle is reported. */
  enter(id: number, variable: string): void {
    const { open, graph } = this;
    if (open.includes(id)) throw graph.cycle(open.slice(open.indexOf(id)), variable);
    this.evaluations = open.length === 0 ? 1 : this.evaluations + 1;
    if (open.length === MAX_LEVELS || this.evaluations > MAX_EVALUATIONS) {
      const frame = graph.nameOf(open[0]);
      const message = `${printable(frame)} is defined through too many other dynamic frames. The limits are ${MAX_LEVELS} levels, and ${formatCount(MAX_EVALUATIONS)} evaluations of them for one epoch. Define it more directly.`;
      throw new KernelError('over-limit', message, { frame });
    }
    open.push(id);
  }

  leave(): void {
    this.open.pop();
  }

  /** Runs a frame's job, which gives `otherwise` if it is part of a cycle. Other jobs may run between its steps. */
  *within<T>(id: number, job: Job<T>, otherwise: T): Job<T> {
    const { open } = this;
    for (;;) {
      if (open.includes(id) || open.length === MAX_LEVELS) return otherwise;
      let step;
      open.push(id);
      try {
        step = job.next();
      } finally {
        open.pop();
      }
      if (step.done) return step.value;
      yield step.value;
    }
  }
}
