import { printable } from '../../core/base/format';
import type { ErrorLog } from '../../reports/internal-errors';

export const EXIT_FAILURE = 1;
export const EXIT_USAGE = 2;

/** Writes one line to standard error. */
export function tell(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export const note = (message: string): void => tell(`note: ${message}`);

export const warn = (message: string): void => tell(`warning: ${message}`);

/** Reports an error, and makes the command fail. */
export function fail({ code, message }: { code: string; message: string }): void {
  tell(`error [${code}]: ${message}`);
  process.exitCode = EXIT_FAILURE;
}

export const ERROR_LOG: ErrorLog = {
  where: 'in the terminal',
  write: (report) => report.split('\n').forEach(tell),
};
