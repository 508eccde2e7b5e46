// Picks a word uniformly, by taking each arc in proportion to the words that go through it: T. Hickey and J. Cohen,
// "Uniform random generation of strings in a context-free language" (1983). The counts are held as logarithms, for they soon pass
// any double. Time and memory follow the pairs of a state and a number of symbols that lead to it.
import { type Automaton, checkAutomaton } from '../../automata/automaton.js';
import type { Dfa } from '../../automata/dfa.js';
import type { Rows } from '../../automata/rows.js';
import { type Budget, checkMemory } from '../../engine/runtime/budget.js';
import { countAtMost } from '../../support/binary-search.js';
import { checkFunction, isIndex } from '../../support/checks.js';
import { invalidArgument, show } from '../../support/errors.js';
import { checkItems } from '../../support/heap.js';
import { IntList } from '../../support/int-list.js';
import { sizeOfSymbol } from './count.js';
import { budgetFor, checkLimitOptions, type LimitOptions, limitsOf } from '../options.js';
import { minimalTrim } from './words.js';

/** The options of `randomWord`. */
export interface RandomWordOptions extends LimitOptions {
  /** Gives numbers from 0 up to 1. The default is `Math.random`; pass a seeded one to get the same words again. */
  readonly random?: (() => number) | undefined;
}

const [BYTES_PER_PAIR, BYTES_PER_SYMBOL] = [20, 32];
/** So many layers may pass without a repeat before a length that cannot fit is refused all the same. */
const PATIENCE = 2 ** 12;

class Sampler {
  readonly length: number;
  private readonly dfa: Dfa;
  private readonly rows: Rows;
  private readonly logSizes: Float64Array;
  /** The states that `depth` symbols lead to are `states[layers[depth]..layers[depth + 1] - 1]`, in order. */
  private readonly layers = new IntList();
  private readonly states = new IntList();
  /** For each of those, the logarithm of the number of ways to finish a word. */
  private readonly weights: Float64Array;

  constructor(dfa: Dfa, length: number, budget: Budget) {
    this.length = length;
    this.dfa = dfa;
    this.rows = dfa.rows();
    this.logSizes = new Float64Array(dfa.alphabet.size).map((_, symbol) =>
      Math.log(sizeOfSymbol(dfa.alphabet, symbol)),
    );
    this.weights = new Float64Array(this.findLayers(budget) ? this.states.length : 0);
    if (this.weights.length > 0) this.weigh();
  }

  get byteCount(): number {
    return BYTES_PER_PAIR * this.states.length;
  }

  sample(random: () => number): string[] | null {
    if (!(this.weights[0] > -Infinity)) return null;
    checkItems(this.length, BYTES_PER_SYMBOL, 'the symbols of the word');
    const { offsets, symbols, targets } = this.rows;
    const word: string[] = [];
    for (let state = 0, total = this.weights[0]; word.length < this.length;) {
      const first = this.layers.items[word.length + 1];
      const layer = this.layerAt(word.length + 1);
      let [taken, weight] = [-1, 0];
      for (let arc = offsets[state], left = random(); arc < offsets[state + 1] && left >= 0; arc++) {
        const own = this.weights[first + countAtMost(layer, targets[arc]) - 1];
        if (own === -Infinity) continue;
        [taken, weight] = [arc, own];
        left -= Math.exp(own + this.logSizes[symbols[arc]] - total);
      }
      word.push(this.memberOf(symbols[taken], random));
      [state, total] = [targets[taken], weight];
    }
    return word;
  }

  /**
   * Returns false if no word has the length. Each layer decides the next, so once one comes again, all are known, and a
   * length that is too great can be refused at once. A repeat is found by R. Brent's method (1980).
   */
  private findLayers(budget: Budget): boolean {
    const { layers, states } = this;
    const { offsets, targets } = this.rows;
    const latest = new Int32Array(this.dfa.stateCount);
    states.push(0);
    layers.push(0);
    layers.push(1);
    for (let depth = 1, marked = 0, isSized = false; depth <= this.length; depth++) {
      const past = states.length;
      for (let i = layers.items[depth - 1]; i < past; i++) {
        for (let state = states.items[i], arc = offsets[state]; arc < offsets[state + 1]; arc++) {
          if (latest[targets[arc]] < depth) states.push(targets[arc]);
          latest[targets[arc]] = depth;
        }
      }
      if (states.length === past) return false;
      checkMemory(budget, this.byteCount);
      states.items.subarray(past, states.length).sort();
      layers.push(states.length);
      if (isSized) continue;
      if (this.areEqual(marked, depth)) {
        const period = depth - marked;
        const last = this.layerAt(marked + ((this.length - marked) % period));
        if (!last.some((state) => this.dfa.labels[state] > 0)) return false;
        const periodCount = Math.floor((this.length - depth) / period);
        this.checkSize(budget, states.length + periodCount * (past - layers.items[marked]));
        isSized = true;
      } else if (depth > 2 * marked) {
        marked = depth;
        // A path as long as this has a cycle, so no layer will be empty.
        if (depth >= Math.max(this.dfa.stateCount, PATIENCE)) this.checkSize(budget, this.length);
      }
    }
    return true;
  }

  private layerAt(depth: number): Int32Array {
    return this.states.items.subarray(this.layers.items[depth], this.layers.items[depth + 1]);
  }

  private areEqual(depth: number, other: number): boolean {
    const [first, second] = [this.layerAt(depth), this.layerAt(other)];
    return first.length === second.length && first.every((state, i) => state === second[i]);
  }

  private checkSize(budget: Budget, pairCount: number): void {
    checkMemory(budget, BYTES_PER_PAIR * pairCount);
    checkItems(this.length, BYTES_PER_SYMBOL, 'the symbols of the word');
  }

  private weigh(): void {
    const { weights, logSizes, length } = this;
    const { offsets, symbols, targets } = this.rows;
    const [layers, states] = [this.layers.items, this.states.items];
    /** By state, its weight in the layer after the current one. */
    const later = new Float64Array(this.dfa.stateCount);
    for (let depth = length; depth >= 0; depth--) {
      for (let i = layers[depth]; i < layers[depth + 1]; i++) {
        const state = states[i];
        weights[i] = depth === length && this.dfa.labels[state] > 0 ? 0 : -Infinity;
        for (let arc = offsets[state]; depth < length && arc < offsets[state + 1]; arc++)
          weights[i] = logOfSum(weights[i], later[targets[arc]] + logSizes[symbols[arc]]);
      }
      for (let i = layers[depth]; i < layers[depth + 1]; i++) later[states[i]] = weights[i];
    }
  }

  private memberOf(index: number, random: () => number): string {
    const { alphabet } = this.dfa;
    const symbol = alphabet.symbolAt(index);
    if (typeof symbol === 'string') return symbol;
    const { bounds } = symbol;
    let [rank, run] = [Math.floor(random() * symbol.size), 0];
    for (; rank >= bounds[run + 1] - bounds[run]; run += 2) rank -= bounds[run + 1] - bounds[run];
    return String.fromCodePoint(bounds[run] + rank);
  }
}

const logOfSum = (a: number, b: number): number =>
  b === -Infinity ? a : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));

/** Test data is asked for many times over, so an automaton keeps its last sampler, if that is small. */
const samplers = new WeakMap<Automaton, Sampler>();
const MOST_KEPT_BYTES = 2 ** 24;

/**
 * One of the accepted words of `length` symbols, each as likely as any other; null if there is none. Each member of a set of
 * characters counts as a symbol. An NFA is determinized first.
 */
export function randomWord(
  automaton: Automaton,
  length: number,
  options: RandomWordOptions = {},
): string[] | null {
  checkAutomaton(automaton);
  checkLimitOptions(options, ['random']);
  const { random = Math.random } = options;
  checkFunction(random, 'random');
  if (!isIndex(length, Infinity))
    throw invalidArgument(`the length must be a whole number, not ${show(length)}`);
  let sampler = samplers.get(automaton);
  if (sampler?.length !== length) {
    sampler = new Sampler(
      minimalTrim(automaton, limitsOf(options)),
      length,
      budgetFor('counting the words', options),
    );
    if (sampler.byteCount <= MOST_KEPT_BYTES) samplers.set(automaton, sampler);
  }
  return sampler.sample(() => {
    const value = random();
    if (typeof value === 'number' && value >= 0 && value < 1) return value;
    throw invalidArgument(`random must give a number from 0 up to 1, not ${show(value)}`);
  });
}
