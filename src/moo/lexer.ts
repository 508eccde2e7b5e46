// moo's lexer, on the scanner of nerode/lexer.
//
// The lexer owns its place and its state, which users may change between any two tokens. The scanner reads ahead and follows
// the rules' own changes of state, but that is only a speculation: where it turns out wrong, it is dropped.
import { Scanner, UNDERFLOW } from '../lexer/runtime/scanner.js';
import { invalidArgument, NerodeError, show } from '../support/errors.js';
import { textBetween } from '../support/utf16.js';
import type { CompiledState, StateGroup } from './compile.js';
import { describe } from './excerpt.js';
import { FallbackFinder, type Found } from './fallback.js';
import type { NamedRule } from './rules.js';
import type { CompiledLexer, LexerState, Token } from './types.js';

/** The `end` of a scanner that the lexer has gone on without. No index equals it, so the next token redirects the scanner. */
const LEFT_BEHIND = -1;

function valueOfToken(this: Token): string {
  return this.value;
}

type Fields = [
  type: string,
  value: unknown,
  text: string,
  offset: number,
  lineBreaks: number,
  line: number,
  col: number,
];

/** Makes a plain object. It is a constructor for the reason that src/lexer/runtime/reader.ts gives. */
const ShortLivedToken = function (
  this: Record<keyof Token, unknown>,
  type: string,
  value: unknown,
  text: string,
  offset: number,
  lineBreaks: number,
  line: number,
  col: number,
): void {
  this.type = type;
  this.value = value;
  this.text = text;
  this.toString = valueOfToken;
  this.offset = offset;
  this.lineBreaks = lineBreaks;
  this.line = line;
  this.col = col;
} as unknown as new (...fields: Fields) => Token;
ShortLivedToken.prototype = Object.prototype;

/** Users keep fields of their own on a lexer, so any that moo lacks is private in the language's way. */
export class MooLexer implements CompiledLexer {
  buffer = '';
  index = 0;
  line = 1;
  col = 1;
  state: string;
  stack: string[] = [];
  readonly #states: ReadonlyMap<string, CompiledState>;
  readonly #startState: string;
  #current: CompiledState;
  readonly #scanners = new Map<StateGroup, Scanner>();
  #scanner: Scanner;
  readonly #finders = new Map<CompiledState, FallbackFinder>();
  #finder: FallbackFinder | undefined;
  /** The match that ended a fallback token, and comes next. */
  #queued: Found | null = null;
  /** The first line feed from `searchedFrom` on; the length of the text if there is none, and -1 if it is not known. */
  #lineFeed = -1;
  #searchedFrom = 0;

  constructor(states: ReadonlyMap<string, CompiledState>, start: string) {
    this.#states = states;
    this.state = this.#startState = start;
    this.#current = this.#stateNamed(start);
    this.#scanner = this.#scannerOf(this.#current.group);
  }

  reset(text?: string, saved?: LexerState): this {
    const buffer = text || '';
    if (typeof buffer !== 'string') throw invalidArgument(`the text must be a string, not ${show(text)}`);
    this.setState(saved ? saved.state : this.#startState);
    this.buffer = buffer;
    this.index = 0;
    this.line = saved ? saved.line : 1;
    this.col = saved ? saved.col : 1;
    this.stack = saved?.stack?.slice() ?? [];
    this.#queued = null;
    this.#lineFeed = -1;
    for (const scanner of this.#scanners.values()) {
      scanner.load(buffer, true);
      scanner.stack = null;
    }
    return this;
  }

  save(): LexerState {
    return { line: this.line, col: this.col, state: this.state, stack: this.stack.slice() };
  }

  setState(state: string): void {
    if (!state || state === this.state) return;
    const expected = this.#current.group.states[this.#scanner.mode];
    const next = expected.name === state ? expected : this.#stateNamed(state);
    if (next.group !== this.#current.group) {
      this.#scanner = this.#scannerOf(next.group);
      this.#scanner.end = LEFT_BEHIND;
    }
    this.#current = next;
    this.state = state;
  }

  pushState(state: string): void {
    this.stack.push(this.state);
    this.setState(state);
  }

  popState(): void {
    this.setState(this.stack.pop() ?? '');
  }

  next(): Token | undefined {
    const { index } = this;
    const scanner = this.#scanner;
    const current = this.#current;
    if (this.#queued !== null) {
      const { rule, end } = this.#queued;
      this.#queued = null;
      return this.#take(rule, end);
    }
    if (index >= this.buffer.length) return undefined;
    if (index < this.#searchedFrom) this.#lineFeed = -1;
    // After a fallback token and its match, another fallback token is likely.
    if (scanner.end === LEFT_BEHIND && current.otherwise.fallback) return this.#fallBack(index);
    if (scanner.end !== index || scanner.mode !== current.mode) this.#redirect();
    const found = scanner.next();
    return found >= 0 ? this.#take(current.group.rules[found], scanner.end) : this.#recover(found);
  }

  has(): boolean {
    return true;
  }

  clone(): MooLexer {
    return new MooLexer(this.#states, this.state);
  }

  formatError(token?: Token, message?: string): string {
    return describe(String(message), token ?? this, this.buffer, this.line);
  }

  [Symbol.iterator](): IterableIterator<Token> {
    return {
      next: () => {
        const value = this.next();
        return value ? { value, done: false } : { value, done: true };
      },
      [Symbol.iterator]() {
        return this;
      },
    };
  }

  #stateNamed(name: string): CompiledState {
    const state = this.#states.get(name);
    if (state === undefined) throw invalidArgument(`Missing state '${name}'`);
    return state;
  }

  #scannerOf(group: StateGroup): Scanner {
    let scanner = this.#scanners.get(group);
    if (scanner === undefined) {
      this.#scanners.set(group, (scanner = new Scanner(group)));
      scanner.load(this.buffer, true);
    }
    return scanner;
  }

  /** Brings the scanner to where the lexer is. */
  #redirect(): void {
    const { index } = this;
    const scanner = this.#scanner;
    scanner.end = index;
    scanner.mode = this.#current.mode;
    scanner.interrupt();
  }

  /** The token where the scanner found none. */
  #recover(failure: number): Token {
    const { buffer, index } = this;
    const { group, mode, otherwise } = this.#current;
    const { matcher } = this.#scanner;
    this.#scanner.end = LEFT_BEHIND;
    // The speculation had no state to pop back to, but the lexer may have one, and needs none.
    if (failure === UNDERFLOW) return this.#take(group.rules[matcher.match(mode, index)], matcher.end);
    return otherwise.fallback ? this.#fallBack(index + 1) : this.#take(otherwise, buffer.length);
  }

  /** The text up to the first match from `from` on; or that match, if there is no such text. */
  #fallBack(from: number): Token {
    const { otherwise } = this.#current;
    if (this.#finder?.state !== this.#current) {
      this.#finder = this.#finders.get(this.#current) ?? new FallbackFinder(this.#current);
      this.#finders.set(this.#current, this.#finder);
    }
    const found = this.#finder.find(this.#scanner, from);
    if (found === null) return this.#take(otherwise, this.buffer.length);
    if (found.start > this.index) {
      this.#queued = found;
      return this.#take(otherwise, found.start);
    }
    this.#redirect();
    return this.#take(found.rule, found.end);
  }

  /** Makes the token that ends at `end`, and moves past it. */
  #take(rule: NamedRule, end: number): Token {
    const { buffer, index, line, col } = this;
    const text = textBetween(buffer, index, end);
    const type = rule.type?.call(rule.options, text) || rule.name;
    const value: unknown = rule.value === undefined ? text : rule.value.call(rule.options, text);
    this.index = end;
    this.col = col + text.length;
    if (rule.lineBreaks && this.#lineFeed < end) this.#countLines(index, end);
    const token = new ShortLivedToken(type, value, text, index, this.line - line, line, col);
    if (rule.shouldThrow)
      throw new NerodeError('PARSE', this.formatError(token, 'invalid syntax'), {
        offset: index,
        line,
        column: col,
      });
    if (rule.pop) this.popState();
    else if (rule.push !== undefined) this.pushState(rule.push);
    else if (rule.next !== undefined) this.setState(rule.next);
    return token;
  }

  #countLines(start: number, end: number): void {
    const { buffer } = this;
    let at = this.#lineFeed >= start ? this.#lineFeed : buffer.indexOf('\n', start);
    for (; at >= 0 && at < end; at = buffer.indexOf('\n', at + 1)) {
      this.line++;
      this.col = end - at;
    }
    this.#lineFeed = at < 0 ? buffer.length : at;
    this.#searchedFrom = end;
  }
}
