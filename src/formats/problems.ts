// The errors and warnings of the formats. A message names an option in backticks, as `zero: 'symbol'`.
import type { Automaton } from '../automata/automaton.js';
import { type ErrorCode, NerodeError } from '../automata/errors.js';
import type { Format, ParseOptions } from './options.js';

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

export const cannotHold = (format: Format, what: string): NerodeError =>
  unsupported(`${format} cannot hold ${what}; write json instead`);

/** For the formats that know only of accepting and rejecting. */
export function checkPlainLabels(automaton: Automaton, format: Format): void {
  const labelled = automaton.labels.some(
    (label) => label > 1 || (label === 1 && automaton.labelNameOf(1) !== '1'),
  );
  if (labelled) throw cannotHold(format, 'labels other than accept and reject');
}

export function checkNoFormulas(automaton: Automaton, format: Format): void {
  if (automaton.alphabet.isBoolean) throw cannotHold(format, 'symbols that are Boolean formulas');
}

/** Counts the automata of a file, and says which one to read. */
export class Sections {
  private count = 0;
  private readonly wanted: number | undefined;

  constructor({ section }: ParseOptions) {
    this.wanted = section;
  }

  /** Whether the current automaton is the one to read. */
  get isWanted(): boolean {
    return this.count === (this.wanted ?? 1);
  }

  begin(line: number): void {
    if (++this.count === 1 || this.wanted !== undefined) return;
    throw unsupported(
      'the file holds several automata, and the second begins here; choose one, as with `section: 1`',
      line,
    );
  }

  end(): void {
    if (this.count < (this.wanted ?? 1))
      throw malformed(`there is no automaton ${this.wanted ?? 1}: the file holds ${this.count}`);
  }
}
