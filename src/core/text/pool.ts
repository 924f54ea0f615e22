import { KernelError } from '../base/errors';
import type { TextKernel } from './parse';
import { refuseAt, type FileLine } from './refusal';

type Values = number[] | string[];

interface Variable extends FileLine {
  values: Values;
}

const isText = (values: Values): values is string[] => typeof values[0] === 'string';
const kindOf = (values: Values): string => (isText(values) ? 'text' : 'numbers');

/** The variables of the text kernels loaded so far. The arrays that it returns are its own: copy before changing. */
export class VariablePool {
  private readonly variables = new Map<string, Variable>();

  /** A kernel that is refused changes nothing. */
  load(kernel: TextKernel): void {
    this.checkAppends(kernel);
    for (const { name, append, values, line } of kernel.assignments) {
      const held: (number | string)[] | undefined = append ? this.get(name) : undefined;
      if (held) for (const value of values) held.push(value);
      this.variables.set(name, { values: (held as Values | undefined) ?? values.slice(), path: kernel.path, line });
    }
  }

  get(name: string): Values | undefined {
    return this.variables.get(name)?.values;
  }

  numbers(name: string): number[] | undefined {
    const values = this.get(name);
    if (values && isText(values)) throw this.refuse(name, 'holds text, and must hold numbers. Remove the quotes.');
    return values;
  }

  strings(name: string): string[] | undefined {
    const values = this.get(name);
    if (values && !isText(values)) throw this.refuse(name, "holds numbers, and must hold text in 'quotes'.");
    return values;
  }

  /** Which of a variable's spellings is set. Two are refused, since either could be the one that is meant. */
  oneOf(...spellings: string[]): string | undefined {
    const [name, other] = [...new Set(spellings)].filter((each) => this.variables.has(each));
    if (other) throw this.refuse(other, `competes with ${name}. Keep one of them.`);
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

  /** A refusal at a variable's file and line. `problem` follows the name: "needs 3 values, and has 2." */
  refuse(name: string, problem: string): KernelError {
    const sentence = `${problem.startsWith(name) ? '' : `${name} `}${problem}${/[.?]$/.test(problem) ? '' : '.'}`;
    const origin = this.origin(name);
    return origin ? refuseAt(origin, sentence) : new KernelError('bad-text-kernel', sentence);
  }

  private checkAppends({ path, assignments }: TextKernel): void {
    const latest = new Map<string, Values>();
    for (const { name, append, values, line } of assignments) {
      const held = append ? (latest.get(name) ?? this.get(name)) : undefined;
      if (held && isText(held) !== isText(values)) {
        const problem = `${name} holds ${kindOf(held)}, so += cannot add ${kindOf(values)}. Use = to replace it.`;
        throw refuseAt({ path, line }, problem);
      }
      latest.set(name, values);
    }
  }
}
