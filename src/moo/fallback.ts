// Finds where a fallback token ends, which is where any rule next matches. On a long text it skips to the rules' literals.
import { Haystack, SMALLEST_WINDOW } from '../engine/match/kernel.js';
import type { Scanner } from '../lexer/runtime/scanner.js';
import { PrefilterSearch } from '../match/prefilter/prefilter.js';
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
  private prefilter: PrefilterSearch | null = null;

  constructor(state: CompiledState) {
    this.state = state;
  }

  /** The first match from `from` on, or null. */
  find(scanner: Scanner, from: number): Found | null {
    const { text, machine, matcher } = scanner;
    const { group, mode } = this.state;
    const prefilter = text.length - from < SMALLEST_WINDOW ? null : this.prefilterIn(text);
    for (let start = from, nextSkip = 0; start <= text.length; start++) {
      if (prefilter && start >= nextSkip) {
        start = prefilter.skip(start);
        if (start < 0) break;
        nextSkip = prefilter.resumeAt;
      }
      if (!machine.readsUnits && isMidPair(text, start)) continue;
      const rule = scanner.match(mode, start);
      if (rule >= 0) return { rule: group.rules[rule], start, end: matcher.end };
    }
    return null;
  }

  private prefilterIn(text: string): PrefilterSearch | null {
    if (this.prefilter?.haystack.text === text) {
      // Equal strings are compared letter by letter, unless they are the same object.
      this.prefilter.haystack.text = text;
      return this.prefilter;
    }
    const prefilter = this.state.group.prefilterOf(this.state.mode);
    return (this.prefilter = prefilter && new PrefilterSearch(prefilter, new Haystack(text)));
  }
}
