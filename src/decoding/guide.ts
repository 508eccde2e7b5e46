// A guide's state is a state of the language's DFA of characters, together with one of the decoder of UTF-8 in front of it.
import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { Nfa } from '../automata/nfa.js';
import { MaskFinder } from '../engine/decoding/mask.js';
import type { Budget } from '../engine/runtime/budget.js';
import { budgetFor, checkLimitOptions, type LimitOptions, limitsOf } from '../operations/options.js';
import { compilePattern, parseLanguage } from '../regex/compile.js';
import { checkChoice, isIndex } from '../support/checks.js';
import { invalidArgument, show, showCount } from '../support/errors.js';
import { isRegExp } from '../support/realms.js';
import { BETWEEN, Decoder } from './decoder.js';
import { markTrim } from './known-trim.js';
import { SubsetDfa, START } from './subset-dfa.js';
import { MOST_TOKENS } from './tokenizer.js';
import { Vocabulary } from './vocabulary.js';

/** The options of `compileGuide`. */
export interface GuideOptions extends LimitOptions {
  /** The ids that end a text. They are allowed exactly where `canEnd` is true, and may lie past the vocabulary. */
  readonly endTokens?: Iterable<number | bigint> | undefined;
  /** Whether a space at the very beginning is no part of the text, as a SentencePiece tokenizer has it. */
  readonly leadingSpace?: boolean | undefined;
  /** How many bytes of masks it keeps. The default is 16 MiB, which is a thousand masks of 128,000 tokens. */
  readonly maxCacheBytes?: number | undefined;
}

/** Says which tokens keep a text on its way to a language. It holds no position, so one guide serves any number of texts. */
export interface Guide {
  /** The state before the first token. */
  readonly start: number;
  /** Bit `id % 32` of item `id >> 5` says whether that token can lead on to an accepted text. The array is the caller's own. */
  mask(state: number): Uint32Array;
  /** The state after a token; -1 if it is not allowed. After an end token, only end tokens are. */
  step(state: number, id: number | bigint): number;
  /** Whether the text so far is accepted. */
  canEnd(state: number): boolean;
  /** The longest text, in whole characters, with which every way on begins. */
  forcedText(state: number): string;
}

/** About what a cached mask takes besides its bits. */
const BYTES_PER_ENTRY = 256;
/** How many characters `forcedText` joins at a time. */
const CHUNK = 4096;

class LazyGuide implements Guide {
  readonly start = START;
  private readonly dfa: SubsetDfa;
  private readonly decoder: Decoder;
  private readonly finder: MaskFinder;
  private readonly vocabulary: Vocabulary;
  private readonly endTokens: ReadonlySet<number>;
  /** A state is `stride` times that of the DFA, plus that of the decoder. That leaves one number for the state after the end. */
  private readonly stride: number;
  private readonly ended: number;
  private readonly maskLength: number;
  /** By state, the least recently used first. */
  private readonly masks = new Map<number, Uint32Array>();
  private readonly mostMasks: number;

  constructor(
    dfa: SubsetDfa,
    vocabulary: Vocabulary,
    endTokens: readonly number[],
    budget: Budget,
    cacheBytes: number,
  ) {
    this.dfa = dfa;
    this.decoder = new Decoder(dfa.alphabet);
    this.finder = new MaskFinder(vocabulary.trie, this.decoder, (state) => dfa.rowOf(state), budget);
    this.vocabulary = vocabulary;
    this.endTokens = new Set(endTokens);
    this.ended = this.decoder.stateCount;
    this.stride = this.ended + 1;
    this.maskLength = Math.ceil(endTokens.reduce((size, id) => Math.max(size, id + 1), vocabulary.size) / 32);
    this.mostMasks = cacheBytes / (4 * this.maskLength + BYTES_PER_ENTRY);
  }

  mask(state: number): Uint32Array {
    const { masks } = this;
    const mask = masks.get(state) ?? this.findMask(state);
    masks.delete(state);
    masks.set(state, mask);
    if (masks.size > this.mostMasks) masks.delete(masks.keys().next().value ?? state);
    return mask.slice();
  }

  step(state: number, id: number | bigint): number {
    let [at, inside] = this.partsOf(state);
    if (typeof id !== 'bigint' && !Number.isInteger(id))
      throw invalidArgument(`a token is given by its id, not ${show(id)}`);
    if (this.endTokens.has(Number(id))) return this.canEnd(state) ? this.ended : -1;
    const bytes = this.vocabulary.bytesOf(id);
    if (bytes === null || state === this.ended) return -1;
    for (const byte of bytes) {
      const step = this.decoder.step(inside, byte);
      inside = step < 0 ? -step : BETWEEN;
      if (step >= 0 && (at = this.dfa.step(at, step)) < 0) return -1;
    }
    return this.isLive(at, inside) ? at * this.stride + inside : -1;
  }

  canEnd(state: number): boolean {
    const [at, inside] = this.partsOf(state);
    return state === this.ended || (inside === BETWEEN && this.dfa.rowOf(at).accepts);
  }

  forcedText(state: number): string {
    const [at, inside] = this.partsOf(state);
    if (inside !== BETWEEN) return '';
    let [text, characters] = ['', [] as string[]];
    for (
      let row = this.dfa.rowOf(at);
      !row.accepts && row.symbols.length === 1;
      row = this.dfa.rowOf(row.targets[0])
    ) {
      const symbol = this.dfa.alphabet.symbolAt(row.symbols[0]);
      if (typeof symbol !== 'string') break;
      if (characters.push(symbol) === CHUNK) [text, characters] = [text + characters.join(''), []];
    }
    return text + characters.join('');
  }

  private findMask(state: number): Uint32Array {
    const [at, inside] = this.partsOf(state);
    const mask = new Uint32Array(this.maskLength);
    if (state !== this.ended && this.isLive(at, inside)) this.finder.find(at, inside, mask);
    const canEnd = this.canEnd(state);
    for (const id of this.endTokens)
      mask[id >> 5] = canEnd ? mask[id >> 5] | (1 << id) : mask[id >> 5] & ~(1 << id);
    return mask;
  }

  /** Whether some accepted text goes on from here. Between characters, only the start of an empty language has none. */
  private isLive(at: number, inside: number): boolean {
    if (inside !== BETWEEN)
      return this.decoder.outcomesOf(inside).some((symbol) => this.dfa.step(at, symbol) >= 0);
    return at !== START || this.dfa.rowOf(at).accepts || this.dfa.rowOf(at).symbols.length > 0;
  }

  /** The states of the DFA and of the decoder. */
  private partsOf(state: number): [at: number, inside: number] {
    const { stride, ended } = this;
    if (isIndex(state, this.dfa.stateCount * stride) && (state === ended || state % stride !== ended))
      return [Math.floor(state / stride), state % stride];
    const hint = state === -1 ? '; step gives -1 for a token that is not allowed' : '';
    throw invalidArgument(`${show(state)} is no state of this guide${hint}`);
  }
}

function checkEndTokens(ids: Iterable<number | bigint>): number[] {
  if (typeof ids !== 'object' || typeof ids?.[Symbol.iterator] !== 'function')
    throw invalidArgument(`endTokens must be a list of ids, not ${show(ids)}`);
  return Array.from(ids, (id, index) => {
    if (isIndex(typeof id === 'bigint' ? Number(id) : id, MOST_TOKENS)) return Number(id);
    throw invalidArgument(
      `endTokens[${index}] must be an id below ${showCount(MOST_TOKENS)}, not ${show(id)}`,
    );
  });
}

/** A guide to the texts that an automaton of characters accepts, or that a RegExp matches whole. */
export function compileGuide(
  language: RegExp | Automaton,
  vocabulary: Vocabulary,
  options: GuideOptions = {},
): Guide {
  checkLimitOptions(options, ['endTokens', 'leadingSpace', 'maxCacheBytes']);
  const { endTokens = [], leadingSpace = false, maxCacheBytes = 2 ** 24 } = options;
  const ends = checkEndTokens(endTokens);
  checkChoice(leadingSpace, [true, false], 'leadingSpace');
  if (!(typeof maxCacheBytes === 'number' && maxCacheBytes >= 0))
    throw invalidArgument(`maxCacheBytes must be a number of bytes, not ${show(maxCacheBytes)}`);
  if (!(isRegExp(language) || language instanceof Dfa || language instanceof Nfa))
    throw invalidArgument(
      `the language must be a RegExp, a Dfa or an Nfa, not ${show(language)}; compileJsonSchema makes one of a schema`,
    );
  if (!(vocabulary instanceof Vocabulary))
    throw invalidArgument(
      `the vocabulary must come from Vocabulary.from or fromTokenizer, not be ${show(vocabulary)}`,
    );
  const limits = limitsOf(options);
  const automaton = isRegExp(language) ? markTrim(compilePattern(parseLanguage(language), limits)) : language;
  const budget = budgetFor('the guide', limits);
  return new LazyGuide(
    new SubsetDfa(automaton, leadingSpace, budget),
    vocabulary,
    ends,
    budget,
    maxCacheBytes,
  );
}
