// From an automaton to a pattern by eliminating states (J. Brzozowski and E. McCluskey, 1963), the cheapest
// first by the weights of M. Delgado and J. Morais (2004). The pattern can be exponentially longer.
import { codePointsOf } from '../alphabet/alphabet.js';
import { relabel } from '../automata/align.js';
import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import type { Dfa } from '../automata/dfa.js';
import { selectLabels } from '../automata/labels.js';
import { minimize } from '../operations/minimize.js';
import { reverse } from '../operations/regular.js';
import { checkOptions, checkPositive } from '../support/checks.js';
import { NerodeError, overLimit, show, showCount } from '../support/errors.js';
import {
  concatenate,
  depthOf,
  type Expression,
  lengthOf,
  ofCharacters,
  repeat,
  reversed,
  sourceOf,
  unite,
} from './expression.js';
import { DEEPEST_NESTING } from './parse.js';

/** The options of `toRegex`. */
export interface ToRegexOptions {
  /** A longer pattern is a LIMIT error. The default is 10,000 characters. */
  readonly maxLength?: number;
}

/** Parts of the pattern may shrink as they are joined, so together they may be this much longer than it. */
const SLACK = 16;

/** An automaton whose arcs carry expressions, with a new first and last state after those of a DFA. */
class Network {
  /** The length of all arcs together. */
  total = 0;
  /** The most that any one arc has had. */
  longest = 0;
  deepest = 0;
  private readonly outgoing: Map<number, Expression>[];
  private readonly incoming: Set<number>[];

  constructor(dfa: Dfa) {
    const { stateCount, alphabet } = dfa;
    const { offsets, symbols, targets } = dfa.rows();
    this.outgoing = Array.from({ length: stateCount + 2 }, () => new Map<number, Expression>());
    this.incoming = Array.from({ length: stateCount + 2 }, () => new Set<number>());
    const expressions: Expression[] = [];
    const expressionOf = (symbol: number): Expression => {
      const set = alphabet.isBoolean ? null : codePointsOf(alphabet.symbolAt(symbol));
      if (set !== null) return ofCharacters(set);
      throw new NerodeError(
        'UNSUPPORTED',
        `the symbol ${show(alphabet.nameOf(symbol))} is not a character, so no RegExp reads it`,
      );
    };
    this.add(stateCount, dfa.start, []);
    for (let state = 0; state < stateCount; state++) {
      if (dfa.labels[state] > 0) this.add(state, stateCount + 1, []);
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
        this.add(state, targets[arc], (expressions[symbols[arc]] ??= expressionOf(symbols[arc])));
      }
    }
  }

  get result(): Expression | undefined {
    return this.outgoing.at(-2)?.get(this.outgoing.length - 1);
  }

  /** How much longer the arcs get, all together, if `state` is eliminated. */
  weightOf(state: number): number {
    const loop = this.outgoing[state].get(state);
    const [ins, outs] = [
      this.incoming[state].size - (loop ? 1 : 0),
      this.outgoing[state].size - (loop ? 1 : 0),
    ];
    let weight = loop ? lengthOf(loop) * (ins * outs - 1) : 0;
    for (const source of this.incoming[state])
      if (source !== state) weight += lengthOf(this.outgoing[source].get(state) ?? []) * (outs - 1);
    for (const [target, out] of this.outgoing[state])
      if (target !== state) weight += lengthOf(out) * (ins - 1);
    return weight;
  }

  eliminate(state: number): void {
    const loop = repeat(this.remove(state, state), Infinity);
    const outs = [...this.outgoing[state].keys()].map(
      (target) => [target, this.remove(state, target)] as const,
    );
    for (const source of this.incoming[state]) {
      const into = concatenate(this.remove(source, state), loop);
      for (const [target, out] of outs) this.add(source, target, concatenate(into, out));
    }
  }

  private add(source: number, target: number, expression: Expression): void {
    const united = this.outgoing[source].has(target)
      ? unite(this.remove(source, target), expression)
      : expression;
    this.outgoing[source].set(target, united);
    this.incoming[target].add(source);
    const length = lengthOf(united);
    this.total += length;
    this.longest = Math.max(this.longest, length);
    this.deepest = Math.max(this.deepest, depthOf(united));
  }

  private remove(source: number, target: number): Expression {
    const expression = this.outgoing[source].get(target) ?? [];
    this.outgoing[source].delete(target);
    this.incoming[target].delete(source);
    this.total -= lengthOf(expression);
    return expression;
  }
}

/** The expression of a trim DFA that accepts some word, or null if it grows too long. */
function expressionOf(dfa: Dfa, maxLength: number): Expression | null {
  const network = new Network(dfa);
  const most = network.total + SLACK * maxLength;
  let left = Array.from(dfa.labels, (_, index) => dfa.stateCount - 1 - index);
  while (left.length > 0) {
    // A pass takes all the states that are nearly the cheapest, so that a long chain needs only one.
    const bound = 1.25 * left.reduce((least, state) => Math.min(least, network.weightOf(state)), Infinity);
    const kept: number[] = [];
    for (const state of left) {
      if (network.weightOf(state) > bound) kept.push(state);
      else network.eliminate(state);
      if (network.total > most || network.longest > 1.25 * maxLength || network.deepest > DEEPEST_NESTING)
        return null;
    }
    left = kept;
  }
  return network.result ?? null;
}

/** The minimal DFA of the reversed language, unless that is much larger than `dfa`. */
function backwards(dfa: Dfa): Dfa | null {
  try {
    return minimize(reverse(dfa), { maxStates: 2 * dfa.stateCount, maxMemory: 2 ** 26 });
  } catch (error) {
    if (error instanceof NerodeError && error.code === 'LIMIT') return null;
    throw error;
  }
}

/** A RegExp, anchored at both ends and with the flag u, that matches the words that the automaton accepts. */
export function toRegex(automaton: Automaton, options: ToRegexOptions = {}): RegExp {
  checkAutomaton(automaton);
  checkOptions(options, ['maxLength']);
  const { maxLength = 10_000 } = options;
  checkPositive(maxLength, 'maxLength');
  const dfa = minimize(relabel(automaton, selectLabels(automaton.labels, 1, Infinity)), { complete: false });
  if (dfa.labels.every((label) => label === 0)) return new RegExp('[]', 'u');

  // Many languages are simpler from the end: the DFA of [ab]*abb, reversed, is that pattern.
  const mirror = backwards(dfa);
  const sources = [dfa, ...(mirror ? [mirror] : [])].flatMap((candidate) => {
    const expression = candidate.stateCount > 2 ** 18 ? null : expressionOf(candidate, maxLength);
    return expression ? sourceOf(candidate === dfa ? expression : reversed(expression)) : [];
  });
  const [shortest] = sources
    .filter((source) => source.length <= maxLength)
    .sort((a, b) => a.length - b.length);
  if (shortest === undefined)
    throw overLimit(
      `the pattern would be longer than ${showCount(maxLength)} characters, or nest too deeply; raise maxLength to go on`,
    );
  return new RegExp(shortest, 'u');
}
