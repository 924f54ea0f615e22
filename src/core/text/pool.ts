import { KernelError } from '../base/errors';
import { type Job, runToEnd } from '../base/job';
import { isText, type TextKernel, whyNoAppend } from './parse';
import { type FileLine, errorAt } from './problems';

type Values = number[] | string[];

interface Variable extends FileLine {
  values: Values;
}

const VARIABLES_IN_STEP = 4096;

/** The variables of the text kernels loaded so far. It shares its arrays with the kernels: copy before changing. */
export class VariablePool {
  private readonly variables = new Map<string, Variable>();

  /** A kernel that is rejected changes nothing. */
  load(kernel: TextKernel): void {
    runToEnd(this.loadInSteps(kernel));
  }

  *loadInSteps({ path, assignments }: TextKernel): Job<void> {
    for (const { name, append, values, line } of assignments) {
      const held = append ? this.get(name) : undefined;
      const problem = held && whyNoAppend(name, held, values);
      if (problem) throw errorAt({ path, line }, problem);
    }
    for (const [i, { name, append, values, line }] of assignments.entries()) {
      const held: (number | string)[] | undefined = append ? this.get(name) : undefined;
      this.variables.set(name, { values: held ? (held.concat(values) as Values) : values, path, line });
      if (i % VARIABLES_IN_STEP === 0) yield;
    }
  }

  get(name: string): Values | undefined {
    return this.variables.get(name)?.values;
  }

  numbers(name: string): number[] | undefined {
    const values = this.get(name);
    if (values && isText(values)) throw this.reject(name, 'holds text, and must hold numbers. Remove the quotes.');
    return values;
  }

  strings(name: string): string[] | undefined {
    const values = this.get(name);
    if (values && !isText(values)) throw this.reject(name, "holds numbers, and must hold text in 'quotes'.");
    return values;
  }

  /** Which of a variable's spellings is set. Two are rejected, since either could be the one that is meant. */
  oneOf(...spellings: string[]): string | undefined {
    const [name, other] = [...new Set(spellings)].filter((each) => this.variables.has(each));
    if (other) throw this.reject(other, `competes with ${name}. Keep one of them.`);
    return name;
  }

  /** Where a variable was last assigned or appended to. */
  origin(name: string): FileLine | undefined {
    const variable = this.variables.get(name);
    return variable && { path: variable.path, line: variable.line };
  }

  /** The names of the variables, in order of first assignment. */
  names(): string[] {
    return [...this.variables.keys()];
  }

  delete(name: string): void {
    this.variables.delete(name);
  }

  /** An error at a variable's file and line. `problem` follows the name: "needs 3 values, and has 2." */
  reject(name: string, problem: string): KernelError {
    const sentence = `${problem.startsWith(name) ? '' : `${name} `}${problem}${/[.?]$/.test(problem) ? '' : '.'}`;
    const origin = this.origin(name);
    return origin ? errorAt(origin, sentence) : new KernelError('bad-text-kernel', sentence);
  }
}
