// Finds where a fallback token ends, which is where any rule next matches. On a long text it skips to the rules' literals.
import { Haystack, SMALLEST_WINDOW } from '../engine/match/kernel.js';
import type { Scanner } from '../lexer/runtime/scanner.js';
import { Skipper } from '../match/prefilter/prefilter.js';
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
  private skipper: Skipper | null = null;

  constructor(state: CompiledState) {
    this.state = state;
  }

  /** The first match from `from` on, or null. */
  find(scanner: Scanner, from: number): Found | null {
    const { text, machine, matcher } = scanner;
    const { program, mode } = this.state;
    const skipper = text.length - from < SMALLEST_WINDOW ? null : this.skipperOf(text);
    for (let start = from, nextSkip = 0; start <= text.length; start++) {
      if (skipper && start >= nextSkip) {
        start = skipper.skip(start);
        if (start < 0) break;
        nextSkip = skipper.resumeAt;
      }
      if (!machine.readsUnits && isMidPair(text, start)) continue;
      const rule = scanner.match(mode, start);
      if (rule >= 0) return { rule: program.rules[rule], start, end: matcher.end };
    }
    return null;
  }

  private skipperOf(text: string): Skipper | null {
    if (this.skipper?.haystack.text === text) {
      // Equal strings are compared letter by letter, unless they are the same object.
      this.skipper.haystack.text = text;
      return this.skipper;
    }
    const prefilter = this.state.program.prefilterOf(this.state.mode);
    return (this.skipper = prefilter && new Skipper(prefilter, new Haystack(text)));
  }
}
