import { codePointsOf } from '../alphabet/alphabet.js';
import type { Dfa } from '../automata/dfa.js';
import { NerodeError, show } from '../support/errors.js';
import { checkHeap } from '../support/heap.js';
import {
  concatenate,
  depthOf,
  type Expression,
  lengthOf,
  ofCharacters,
  repeat,
  unite,
} from './expression.js';

interface Arc {
  readonly expression: Expression;
  readonly length: number;
}

/** An automaton whose arcs carry expressions, with a new first and last state after those of a DFA. */
export class Network {
  /** The length of all arcs together. */
  total = 0;
  /** The most that any one arc has had. */
  longest = 0;
  deepest = 0;
  private readonly outgoing: Map<number, Arc>[];
  private readonly incoming: Set<number>[];
  /** By state, the length of its arcs in and of its arcs out, without its loop. */
  private readonly lengthsIn: Float64Array;
  private readonly lengthsOut: Float64Array;

  constructor(dfa: Dfa) {
    const { stateCount, alphabet } = dfa;
    const { offsets, symbols, targets } = dfa.rows();
    checkHeap(500 * stateCount + 200 * dfa.arcCount, 'eliminating the states');
    this.lengthsIn = new Float64Array(stateCount + 2);
    this.lengthsOut = new Float64Array(stateCount + 2);
    this.outgoing = Array.from({ length: stateCount + 2 }, () => new Map<number, Arc>());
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
    return this.outgoing.at(-2)?.get(this.outgoing.length - 1)?.expression;
  }

  /** How much longer the arcs get, all together, if `state` is eliminated. */
  weightOf(state: number): number {
    const loop = this.outgoing[state].get(state);
    const [ins, outs] = [
      this.incoming[state].size - (loop ? 1 : 0),
      this.outgoing[state].size - (loop ? 1 : 0),
    ];
    return (
      (loop?.length ?? 0) * (ins * outs - 1) +
      this.lengthsIn[state] * (outs - 1) +
      this.lengthsOut[state] * (ins - 1)
    );
  }

  /** If `state` only joins two arcs, the length of the longer; or else 0. */
  linkLength(state: number): number {
    return this.incoming[state].size === 1 && this.outgoing[state].size === 1
      ? Math.max(this.lengthsIn[state], this.lengthsOut[state])
      : 0;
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
    const length = lengthOf(united);
    this.outgoing[source].set(target, { expression: united, length });
    this.incoming[target].add(source);
    this.count(source, target, length);
    this.longest = Math.max(this.longest, length);
    this.deepest = Math.max(this.deepest, depthOf(united));
  }

  private remove(source: number, target: number): Expression {
    const { expression = [], length = 0 } = this.outgoing[source].get(target) ?? {};
    this.outgoing[source].delete(target);
    this.incoming[target].delete(source);
    this.count(source, target, -length);
    return expression;
  }

  private count(source: number, target: number, length: number): void {
    this.total += length;
    if (source === target) return;
    this.lengthsOut[source] += length;
    this.lengthsIn[target] += length;
  }
}
