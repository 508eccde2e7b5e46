// Finds where a fallback token ends, which is where any rule next matches. On a long text it skips to the rules' literals.
import type { Scanner } from '../lexer/runtime/scanner.js';
import { Skipper, SMALLEST_WINDOW } from '../match/prefilter/prefilter.js';
import { isMidPair } from '../support/utf16.js';
import type { CompiledState } from './compile.js';
import type { NamedRule } from './rules.js';

export interface Found {
  readonly rule: NamedRule;
  readonly start: number;
  readonly end: number;
}

export class FallbackFinder {
  readonly state: CompiledState;
  private skipper: Skipper | null | undefined;

  constructor(state: CompiledState) {
    this.state = state;
  }

  /** The first match from `from` on, or null. */
  find(scanner: Scanner, from: number): Found | null {
    const { text, machine, matcher } = scanner;
    const { program, mode } = this.state;
    if (this.skipper === undefined && text.length - from >= SMALLEST_WINDOW) {
      const prefilter = program.prefilterOf(mode);
      this.skipper = prefilter && new Skipper(prefilter);
    }
    const skipper = text.length < SMALLEST_WINDOW ? undefined : this.skipper;
    for (let start = from, nextSkip = 0; start <= text.length; start++) {
      if (skipper && start >= nextSkip) {
        start = skipper.skip(text, start);
        if (start < 0) break;
        nextSkip = skipper.resumeAt;
      }
      if (!machine.readsUnits && isMidPair(text, start)) continue;
      const rule = scanner.match(mode, start);
      if (rule >= 0) return { rule: program.rules[rule], start, end: matcher.end };
    }
    return null;
  }
}
