import type { ParseOptions } from '../../options.js';
import { malformed, unsupported } from '../diagnostics.js';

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
