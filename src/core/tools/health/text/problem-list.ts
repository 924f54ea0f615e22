import { formatCount } from '../../../base/format';
import type { TextProblem } from '../../../text/problems';
import type { FindingCode } from '../finding';

export type Problem = TextProblem<FindingCode>;

/** A file that is no kernel at all can have a fault on each of a million lines. */
const MAX_OF_ONE_KIND = 100;

/** The problems of one text kernel, in bounded memory. */
export class ProblemList {
  private readonly kinds = new Map<string, { problems: Problem[]; unlisted: number }>();

  /** `topic` tells apart kinds of problem that share a code. */
  add(problem: Problem, topic = ''): void {
    const key = `${problem.code} ${topic}`;
    const kind = this.kinds.get(key) ?? { problems: [], unlisted: 0 };
    this.kinds.set(key, kind);
    if (kind.problems.length < MAX_OF_ONE_KIND) kind.problems.push(problem);
    else kind.unlisted++;
  }

  /** In the order of the file. */
  list(): Problem[] {
    const all = [...this.kinds.values()].flatMap(({ problems, unlisted }) =>
      problems.map((problem, i) =>
        unlisted > 0 && i === problems.length - 1
          ? { ...problem, message: `${problem.message} ${formatCount(unlisted)} more like it are not listed.` }
          : problem,
      ),
    );
    return all.sort((a, b) => a.line - b.line || a.column - b.column);
  }
}
