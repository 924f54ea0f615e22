// The property that the check finds all that evaluation rejects within one file.
import { readFileSync } from 'node:fs';
import { type Finding, inspectKernel, KernelError, type KernelSet, loadKernels } from '../../src/library/index';
import type { Random } from './random';

/** Errors that blame the file. Any other says that data or other kernels are lacking. */
const FILE_FAULTS = [
  'corrupt',
  'truncated',
  'ftp-damage',
  'unsupported',
  'over-limit',
  'bad-text-kernel',
  'not-a-kernel',
];
/** Warnings that tell of an error. */
const TELLING = [...FILE_FAULTS, 'incomplete', 'coverage-overclaim', 'frame-name'];
const MAX_QUESTIONS = 12;

function questionsFor(path: string, kernels: KernelSet, random: Random): (() => unknown)[] {
  if (/\.t\w+$/.test(path)) {
    const text = readFileSync(path, 'latin1');
    const ids = (pattern: RegExp): number[] => [...text.matchAll(pattern)].map(([, id]) => Number(id));
    return [
      ...ids(/FRAME_(-?\d+)_NAME/g).map((id) => () => kernels.transform('J2000', String(id), 0)),
      ...ids(/BODY(\d+)_PM/g).map((id) => () => kernels.orientation(id, 0)),
      ...ids(/SCLK_DATA_TYPE_(\d+)/g).map((id) => () => kernels.formatClock(-id, 820_497_600)),
    ];
  }
  return inspectKernel(path).segments.flatMap((segment) =>
    [0, 1, random.fraction()].flatMap((share) => {
      const et = segment.start * (1 - share) + segment.stop * share;
      if ('frameClass' in segment) return () => kernels.orientation(segment.frameClass, et);
      if (!('target' in segment)) return [];
      // An observer that no chain reaches makes the target's chain be followed to its end.
      return [segment.center, -31_337].map(
        (observer) => () => kernels.state({ target: segment.target, observer, frame: String(segment.frame), et }),
      );
    }),
  );
}

/** Throws if the file, loaded alone, is blamed for an error that none of its findings tells of. */
export function requireCheckComplete(path: string, findings: Finding[], random: Random): void {
  if (findings.some(({ code, severity }) => severity === 'error' || (severity === 'warning' && TELLING.includes(code))))
    return;
  const ask = <T>(question: () => T): T | undefined => {
    try {
      return question();
    } catch (error) {
      if (!(error instanceof KernelError)) throw error;
      if (FILE_FAULTS.includes(error.code))
        throw new Error(`The check did not find: ${error.message}`, { cause: error });
      return undefined;
    }
  };
  const kernels = ask(() => loadKernels([path]));
  if (!kernels) return;
  try {
    const questions = questionsFor(path, kernels, random);
    for (const question of questions) if (random.below(questions.length) < MAX_QUESTIONS) ask(question);
  } finally {
    kernels.close();
  }
}
