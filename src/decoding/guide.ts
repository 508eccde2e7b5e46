import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { Nfa } from '../automata/nfa.js';
import { cellCount } from '../automata/rows.js';
import { classesOfRows } from '../automata/symbol-classes/find.js';
import { type ByteTable, findMask } from '../engine/decoding/mask.js';
import { type Budget, checkMemory } from '../engine/runtime/budget.js';
import { budgetFor, checkLimitOptions, type LimitOptions, limitsOf } from '../operations/options.js';
import { compilePattern, parseLanguage } from '../regex/compile.js';
import { isRegExp } from '../support/realms.js';
import { toUtf8 } from '../regex/utf8.js';
import { isIndex } from '../support/checks.js';
import { invalidArgument, show } from '../support/errors.js';
import { Vocabulary } from './vocabulary.js';

/** The options of `compileGuide`. */
export interface GuideOptions extends LimitOptions {
  /** How many bytes of masks it keeps. The default is 16 MiB, which is a thousand masks of 128,000 tokens. */
  readonly maxCacheBytes?: number | undefined;
}

/** Says which tokens keep a text on its way to a language. It holds no position, so one guide serves any number of texts. */
export interface Guide {
  /** The state before the first token. */
  readonly start: number;
  /** Bit `id % 32` of item `id >> 5` says whether that token can lead on to an accepted text. The array is the caller's own. */
  mask(state: number): Uint32Array;
  /** The state after a token; -1 if it is not allowed. */
  step(state: number, id: number): number;
  /** Whether the text so far is accepted. */
  canEnd(state: number): boolean;
}

/** About what a cached mask takes besides its bits. */
const BYTES_PER_ENTRY = 256;

/** A table with a column for each class of bytes. It has a dead row first, and holds each target as the index of its row. */
function tableOf(dfa: Dfa, budget: Budget): ByteTable & { readonly width: number } {
  const rows = dfa.rows();
  const columns = Int32Array.from(classesOfRows(rows, 256)?.classOf ?? Array(256).keys());
  const width = Math.max(...columns) + 1;
  checkMemory(budget, 4 * cellCount(dfa.stateCount + 1, width));
  const table = new Int32Array((dfa.stateCount + 1) * width);
  for (let state = 0, arc = 0; state < dfa.stateCount; state++)
    for (; arc < rows.offsets[state + 1]; arc++)
      table[(state + 1) * width + columns[rows.symbols[arc]]] = (rows.targets[arc] + 1) * width;
  return { table, columns, width };
}

class TableGuide implements Guide {
  readonly start = 0;
  private readonly vocabulary: Vocabulary;
  private readonly labels: Dfa['labels'];
  private readonly bytes: ReturnType<typeof tableOf>;
  /** Whether no text is accepted, so that even an empty token leads nowhere. */
  private readonly isEmpty: boolean;
  /** By state, the least recently used first. */
  private readonly masks = new Map<number, Uint32Array>();
  private readonly mostMasks: number;

  constructor(dfa: Dfa, vocabulary: Vocabulary, budget: Budget, cacheBytes: number) {
    this.vocabulary = vocabulary;
    this.labels = dfa.labels;
    this.bytes = tableOf(dfa, budget);
    this.isEmpty = dfa.arcCount === 0 && dfa.labels[0] === 0;
    this.mostMasks = cacheBytes / (vocabulary.size / 8 + BYTES_PER_ENTRY);
  }

  mask(state: number): Uint32Array {
    const { masks, vocabulary } = this;
    const row = this.rowOf(state);
    if (this.isEmpty) return new Uint32Array(Math.ceil(vocabulary.size / 32));
    const mask = masks.get(state) ?? findMask(vocabulary.trie, this.bytes, row);
    masks.delete(state);
    masks.set(state, mask);
    if (masks.size > this.mostMasks) masks.delete(masks.keys().next().value ?? state);
    return mask.slice();
  }

  step(state: number, id: number): number {
    const { table, columns, width } = this.bytes;
    let row = this.rowOf(state);
    if (!Number.isInteger(id)) throw invalidArgument(`a token is given by its id, not ${show(id)}`);
    const bytes = this.vocabulary.bytesOf(id);
    if (bytes === null || this.isEmpty) return -1;
    for (const byte of bytes) row = table[row + columns[byte]];
    return row / width - 1;
  }

  canEnd(state: number): boolean {
    this.rowOf(state);
    return this.labels[state] > 0;
  }

  private rowOf(state: number): number {
    if (isIndex(state, this.labels.length)) return (state + 1) * this.bytes.width;
    const hint = state === -1 ? '; step gives -1 for a token that is not allowed' : '';
    throw invalidArgument(`${show(state)} is no state of this guide${hint}`);
  }
}

/** A guide to the texts that an automaton of characters accepts, or that a RegExp matches whole. */
export function compileGuide(
  language: RegExp | Automaton,
  vocabulary: Vocabulary,
  options: GuideOptions = {},
): Guide {
  checkLimitOptions(options, ['maxCacheBytes']);
  const { maxCacheBytes = 2 ** 24 } = options;
  if (!(typeof maxCacheBytes === 'number' && maxCacheBytes >= 0))
    throw invalidArgument(`maxCacheBytes must be a number of bytes, not ${show(maxCacheBytes)}`);
  if (!(isRegExp(language) || language instanceof Dfa || language instanceof Nfa))
    throw invalidArgument(`the language must be a RegExp, a Dfa or an Nfa, not ${show(language)}`);
  if (!(vocabulary instanceof Vocabulary))
    throw invalidArgument(`the vocabulary must come from Vocabulary.from, not be ${show(vocabulary)}`);
  const limits = limitsOf(options);
  const dfa = toUtf8(isRegExp(language) ? compilePattern(parseLanguage(language), limits) : language, limits);
  return new TableGuide(dfa, vocabulary, budgetFor('the guide', limits), maxCacheBytes);
}
