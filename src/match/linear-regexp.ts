// The interface of a RegExp, on a compiled pattern. Each method follows its namesake in the specification.
import { invalidArgument, NerodeError, show } from '../support/errors.js';
import { isRegExp } from '../support/realms.js';
import { Matches, replaceAll, spansOf, split, textsOf } from './all-matches.js';
import { type CompiledPattern, compileOnce } from './compile.js';
import { DEFAULTS, type MatchOptions, type Settings, settingsOf } from './options.js';
import { calling, readReplacement, type Replacer, type Template } from './results/replacement.js';
import { escapeSource } from './source.js';
import { Search } from './strategies/strategy.js';

/** A Proxy reaches no #private field of its target, so an object keeps its state under a symbol. */
const STATE = Symbol('state');

/** A deep comparison sees nothing in it. */
class State {
  readonly #compiled: CompiledPattern;
  #search: Search | null = null;
  #unpinned: CompiledPattern | null = null;

  constructor(compiled: CompiledPattern) {
    this.#compiled = compiled;
  }

  get compiled(): CompiledPattern {
    return this.#compiled;
  }

  /** That of `exec` and `test`. */
  get search(): Search {
    return (this.#search ??= new Search());
  }

  /** For `split`, which pays no heed to the flag y. */
  get unpinned(): CompiledPattern {
    const { source, flags, settings, isSticky } = this.#compiled;
    if (isSticky) this.#unpinned ??= compileOnce(source, flags.replace('y', ''), forCopy(settings));
    return this.#unpinned ?? this.#compiled;
  }
}

/** What a deep comparison does see: all that it asks of a RegExp. */
const IDENTITY = Symbol('RegExp');
const IDENTITY_PROPERTY = {
  enumerable: true,
  get(this: RegExp): string {
    return `/${this.source}/${this.flags} at ${this.lastIndex}`;
  },
};
const LAST_INDEX_PROPERTY = { value: 0, writable: true };

const asText = (value: unknown): string => (typeof value === 'string' ? value : `${value as string}`);
const asIndex = (value: number): number => (value > 0 ? Math.floor(value) : 0);

/** Whether the constructor takes its source and flags: it is a RegExp, or says that it stands for one. */
function isLikeRegExp(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return Boolean((value as Partial<Record<symbol, unknown>>)[Symbol.match]) || isRegExp(value);
}

/** A compiled pattern is in JavaScript's syntax, whatever it was written in. */
const forCopy = (settings: Settings): Settings =>
  settings.syntax === 'javascript' ? settings : { ...settings, syntax: 'javascript' };

function compileArguments(
  pattern: unknown,
  flags: unknown,
  options: MatchOptions | undefined,
): CompiledPattern {
  const settings = options === undefined ? DEFAULTS : settingsOf(options);
  if (typeof pattern === 'string' && typeof flags === 'string') return compileOnce(pattern, flags, settings);
  const original = pattern instanceof Linear ? pattern[STATE].compiled : null;
  const { source = '', flags: own = '' } = isLikeRegExp(pattern) ? (pattern as RegExp) : { source: pattern };
  if (typeof source === 'symbol' || typeof flags === 'symbol')
    throw invalidArgument(`${show(typeof source === 'symbol' ? source : flags)} cannot be made a string`);
  return compileOnce(
    asText(source),
    asText(flags ?? own),
    original === null ? settings : forCopy(options === undefined ? original.settings : settings),
  );
}

/** `exec`, with the state of `search`. */
function execute(regex: Linear, text: string, search: Search): RegExpExecArray | null {
  const { strategy, isGlobal, isSticky } = regex[STATE].compiled;
  if (!isGlobal && !isSticky) return strategy.exec(text, 0, search);
  const from = asIndex(regex.lastIndex);
  const match = from > text.length ? null : strategy.exec(text, from, search);
  regex.lastIndex = match === null ? 0 : search.end;
  return match;
}

function templateOf({ groupCount, hasNames }: CompiledPattern, replacement: string | Replacer): Template {
  return typeof replacement === 'string'
    ? readReplacement(replacement, groupCount, hasNames)
    : calling(replacement);
}

// oxlint-disable no-unsafe-declaration-merging
/** With this, TypeScript takes it for a RegExp whatever members its `lib` gives that. */
interface Linear extends RegExp {}

class Linear {
  declare lastIndex: number;
  /** @internal */
  declare readonly [STATE]: State;

  constructor(pattern?: unknown, flags?: unknown, options?: MatchOptions) {
    this[STATE] = new State(compileArguments(pattern, flags, options));
    Object.defineProperty(this, 'lastIndex', LAST_INDEX_PROPERTY);
    Object.defineProperty(this, IDENTITY, IDENTITY_PROPERTY);
  }

  static {
    Object.setPrototypeOf(this.prototype, RegExp.prototype);
    Object.defineProperty(this.prototype, Symbol.toStringTag, { value: 'RegExp', configurable: true });
  }

  /** False only if the pattern was refused, and runs on the host by the option `fallback`. */
  get isLinear(): boolean {
    return this[STATE].compiled.pattern !== null;
  }
  get source(): string {
    return escapeSource(this[STATE].compiled.source);
  }
  get flags(): string {
    return this[STATE].compiled.flags;
  }
  get hasIndices(): boolean {
    return this.flags.includes('d');
  }
  get global(): boolean {
    return this[STATE].compiled.isGlobal;
  }
  get ignoreCase(): boolean {
    return this.flags.includes('i');
  }
  get multiline(): boolean {
    return this.flags.includes('m');
  }
  get dotAll(): boolean {
    return this.flags.includes('s');
  }
  get unicode(): boolean {
    return this.flags.includes('u');
  }
  get unicodeSets(): boolean {
    return this.flags.includes('v');
  }
  get sticky(): boolean {
    return this[STATE].compiled.isSticky;
  }

  exec(text: string): RegExpExecArray | null {
    return execute(this, asText(text), this[STATE].search);
  }

  test(given: string): boolean {
    const text = asText(given);
    const { compiled, search } = this[STATE];
    const { strategy, isGlobal, isSticky } = compiled;
    if (!isGlobal && !isSticky) return strategy.test(text, search);
    const from = asIndex(this.lastIndex);
    const isFound = from <= text.length && strategy.find(text, from, search);
    this.lastIndex = isFound ? search.end : 0;
    return isFound;
  }

  /** The start and the end of each match that a global search finds. It neither reads nor changes `lastIndex`. */
  spans(text: string): Int32Array {
    return spansOf(this[STATE].compiled, asText(text));
  }

  /** A LinearRegExp cannot be changed, so this old method of a RegExp is UNSUPPORTED. */
  compile(): never {
    throw new NerodeError('UNSUPPORTED', 'a LinearRegExp cannot be compiled again; make a new one');
  }

  toString(): string {
    return `/${this.source}/${this.flags}`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `LinearRegExp ${this.toString()}`;
  }

  [Symbol.match](given: string): RegExpMatchArray | null {
    const { compiled } = this[STATE];
    if (!compiled.isGlobal) return this.exec(given);
    const text = asText(given);
    this.lastIndex = 0;
    const texts = compiled.strategy.match?.(text);
    return texts === undefined ? textsOf(compiled, text) : texts;
  }

  [Symbol.matchAll](text: string): ReturnType<string['matchAll']> {
    const { compiled } = this[STATE];
    const from = compiled.isGlobal || compiled.isSticky ? asIndex(this.lastIndex) : 0;
    return new Matches(compiled, asText(text), from) as unknown as ReturnType<string['matchAll']>;
  }

  [Symbol.replace](given: string, replacer: string | ((match: string, ...rest: never[]) => string)): string {
    const { compiled } = this[STATE];
    const text = asText(given);
    const replacement = typeof replacer === 'function' ? replacer : asText(replacer);
    if (compiled.isGlobal) {
      this.lastIndex = 0;
      const replaced =
        typeof replacement === 'string' ? compiled.strategy.replaceAll?.(text, replacement) : undefined;
      return replaced ?? replaceAll(compiled, text, templateOf(compiled, replacement));
    }
    const search = new Search();
    const match = execute(this, text, search);
    if (match === null) return text;
    const { fill } = templateOf(compiled, replacement);
    return (
      text.substring(0, search.start) +
      (typeof fill === 'string' ? fill : fill(match)) +
      text.substring(search.end)
    );
  }

  [Symbol.search](text: string): number {
    const search = new Search();
    return this[STATE].compiled.strategy.find(asText(text), 0, search) ? search.start : -1;
  }

  [Symbol.split](given: string, limit?: number): string[] {
    const text = asText(given);
    const most = (limit === undefined ? -1 : limit) >>> 0;
    const compiled = this[STATE].unpinned;
    return compiled.strategy.split?.(text, most) ?? split(compiled, text, most);
  }
}

/** A RegExp whose time is linear in the text, for one match and for all of them. */
export interface LinearRegExp extends Linear {}

interface LinearRegExpConstructor {
  /** A backreference is UNSUPPORTED, unless its group has few texts or `fallback` is set. */
  new (pattern: string | RegExp, flags?: string, options?: MatchOptions): LinearRegExp;
  (pattern: string | RegExp, flags?: string, options?: MatchOptions): LinearRegExp;
  readonly prototype: LinearRegExp;
  /** How generated code gets this function. ajv asks that of an engine. */
  readonly code: string;
}

/** Makes a RegExp whose time is linear in the text. As with `RegExp`, `new` may be left out. */
export const LinearRegExp = function LinearRegExp(
  pattern?: unknown,
  flags?: unknown,
  options?: MatchOptions,
): Linear {
  const target = new.target as unknown as typeof Linear | typeof LinearRegExp | undefined;
  const isUnchanged = target === undefined && flags === undefined && options === undefined;
  if (isUnchanged && pattern instanceof Linear && pattern.constructor === LinearRegExp) return pattern;
  return target === undefined || target === LinearRegExp
    ? new Linear(pattern, flags, options)
    : (Reflect.construct(Linear, [pattern, flags, options], target) as Linear);
} as unknown as LinearRegExpConstructor;

Object.assign(LinearRegExp, { prototype: Linear.prototype, code: 'require("nerode/match").LinearRegExp' });
Linear.prototype.constructor = LinearRegExp;
