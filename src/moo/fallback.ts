// Finds where a fallback token ends, which is where any rule next matches. On a long text it skips to the rules' literals.
import type { Scanner } from '../lexer/runtime/scanner.js';
import { Skipper, SMALLEST_WINDOW } from '../match/prefilter.js';
import { ENDS, FLAGS, MATCHED, MATCHES, NO_COLUMN } from '../match/rows.js';
import { isMidPair } from '../support/utf16.js';
import type { CompiledState } from './compile.js';

export interface Found {
  readonly rule: number;
  readonly start: number;
  readonly end: number;
}

export class FallbackFinder {
  private readonly state: CompiledState;
  private skipper: Skipper | null | undefined;

  constructor(state: CompiledState) {
    this.state = state;
  }

  /** The first match after `from`, or null. */
  find({ text, machine, matcher }: Scanner, from: number): Found | null {
    const { program, mode } = this.state;
    if (this.skipper === undefined && text.length - from >= SMALLEST_WINDOW) {
      const prefilter = program.prefilterOf(mode);
      this.skipper = prefilter && new Skipper(prefilter);
    }
    const skipper = text.length < SMALLEST_WINDOW ? undefined : this.skipper;
    for (let start = from + 1, nextSkip = 0; start <= text.length; start++) {
      if (skipper && start >= nextSkip) {
        start = skipper.skip(text, start);
        if (start < 0) break;
        nextSkip = skipper.resumeAt;
      }
      if (!machine.readsUnits && isMidPair(text, start)) continue;
      // Most places fail at their first character.
      const state = machine.start(machine.modes[mode], matcher.previousAt(start));
      const { rows, columns } = machine;
      const unit = start < text.length ? text.charCodeAt(start) : columns.length;
      const target = rows[state + (unit < columns.length ? columns[unit] : NO_COLUMN)];
      if (target > 0 && (rows[target + FLAGS] & (ENDS | MATCHES | MATCHED)) === ENDS) continue;
      const rule = matcher.match(mode, start);
      if (rule >= 0) return { rule, start, end: matcher.end };
    }
    return null;
  }
}
