// The errors and warnings of the formats. A message names an option in backticks, as `zero: 'symbol'`.
import { type ErrorCode, NerodeError } from '../../support/errors.js';
import type { Format, ParseOptions } from '../options.js';

const located = (message: string, line: number | undefined): string =>
  line === undefined ? message : `line ${line}: ${message}`;

export const problem = (code: ErrorCode, message: string, line?: number): NerodeError =>
  new NerodeError(code, located(message, line), line === undefined ? undefined : { line });

export const malformed = (message: string, line?: number): NerodeError => problem('PARSE', message, line);
export const unsupported = (message: string, line?: number): NerodeError =>
  problem('UNSUPPORTED', message, line);

export function warn(options: Pick<ParseOptions, 'onWarning'>, message: string, line?: number): void {
  options.onWarning?.(located(message, line));
}

export const cannotHold = (format: Format, what: string, advice = 'write json instead'): NerodeError =>
  unsupported(`${format} cannot hold ${what}; ${advice}`);

/** Runs a constructor on what a file holds. What it refuses is then a fault of the file. */
export function construct<Result>(build: () => Result): Result {
  try {
    return build();
  } catch (error) {
    if (error instanceof NerodeError && error.code.startsWith('INVALID')) throw malformed(error.message);
    throw error;
  }
}
