// The strategy that lets the host's RegExp search, in texts up to the length that host-limit.ts allows.
import { matchIfItFits, replaceIfItFits, splitIfItFits } from '../results/pieces.js';
import type { Search, Strategy } from './strategy.js';

/** A program may put LinearRegExp in the place of the global one. */
export const HostRegExp = RegExp;

/** A RegExp that searches from its `lastIndex`; or null if the host lacks the syntax. */
export function hostRegExp(source: string, flags: string): RegExp | null {
  try {
    return new HostRegExp(source, flags.includes('g') ? flags : `${flags}g`);
  } catch {
    return null;
  }
}

export class HostStrategy implements Strategy {
  private readonly regex: RegExp;
  private longest: number;
  /** V8's shortcuts in `replace` and `split` misplace empty matches among astral characters. */
  private readonly hasShortcuts: boolean;
  /** It takes the other texts. A pattern that fell back on the host has none. */
  private readonly automata: Strategy | null;

  constructor(regex: RegExp, longest: number, hasShortcuts: boolean, automata: Strategy | null) {
    this.regex = regex;
    this.longest = longest;
    this.hasShortcuts = hasShortcuts;
    this.automata = automata;
  }

  nameFor(length: number): 'host' | 'automata' {
    return length <= this.longest ? 'host' : 'automata';
  }

  test(text: string, search: Search): boolean {
    if (text.length <= this.longest) {
      try {
        this.regex.lastIndex = 0;
        return this.regex.test(text);
      } catch (error) {
        this.giveUp(text, error);
      }
    }
    return (this.automata as Strategy).test(text, search);
  }

  find(text: string, from: number, search: Search): boolean {
    return text.length <= this.longest
      ? this.exec(text, from, search) !== null
      : (this.automata as Strategy).find(text, from, search);
  }

  exec(text: string, from: number, search: Search): RegExpExecArray | null {
    if (text.length <= this.longest) {
      try {
        const { regex } = this;
        regex.lastIndex = from;
        const match = regex.exec(text);
        if (match === null) return null;
        search.start = match.index;
        search.end = regex.lastIndex;
        return match;
      } catch (error) {
        this.giveUp(text, error);
      }
    }
    return (this.automata as Strategy).exec(text, from, search);
  }

  match(text: string): RegExpMatchArray | null | undefined {
    return this.shortcut(matchIfItFits, text, undefined);
  }

  replaceAll(text: string, replacement: string): string | undefined {
    return this.shortcut(replaceIfItFits, text, replacement);
  }

  split(text: string, limit: number): string[] | undefined {
    return this.shortcut(splitIfItFits, text, limit);
  }

  private shortcut<Argument, Result>(
    method: (text: string, regex: RegExp, argument: Argument) => Result,
    text: string,
    argument: Argument,
  ): Result | undefined {
    try {
      if (this.hasShortcuts && text.length <= this.longest) return method(text, this.regex, argument);
    } catch (error) {
      this.giveUp(text, error);
    }
    return undefined;
  }

  /** The host throws when its stack overflows, or when it finds at last that it cannot compile the pattern. */
  private giveUp(text: string, error: unknown): void {
    if (this.automata === null) throw error;
    this.longest = Math.floor(text.length / 2) - 1;
  }
}
