// Runs a program in every context that can arise, which gives an NFA with no assertions and no epsilon arcs.
import { Alphabet } from '../alphabet/alphabet.js';
import type { Dfa } from '../automata/dfa.js';
import { Nfa } from '../automata/nfa.js';
import type { Dominance } from '../engine/nfa/subsets.js';
import { type CharacterSet, EVERYTHING } from '../pattern/character-set.js';
import { Contexts, REFUTED } from './contexts.js';
import type { Program } from '../pattern/program.js';
import { RowCollector } from './row-collector.js';
import type { Lookaround } from '../pattern/term.js';

/** What all the programs of one pattern share. */
export interface Setting {
  /** The symbols of the text are 0 to this, less one. This itself is the mark. */
  readonly symbolCount: number;
  readonly symbolsOf: (set: CharacterSet) => readonly number[];
  readonly dfaOf: (lookaround: Lookaround) => Dfa;
  /** Counts work, and throws when there has been too much. */
  readonly spend: (work: number) => void;
}

const STATE_COST = 8;

export function unfold(
  { instructions, copies }: Program,
  entry: number,
  setting: Setting,
): { nfa: Nfa; dominance: Dominance } {
  const { symbolCount, symbolsOf, spend } = setting;
  const lookarounds = new Map<Lookaround, number>();
  for (const step of instructions)
    if (step.type === 'check' && !lookarounds.has(step.lookaround))
      lookarounds.set(step.lookaround, lookarounds.size);
  const contexts = new Contexts(Array.from(lookarounds.keys(), setting.dfaOf), symbolCount, spend);

  // A place is an instruction in a context, as one number.
  const placeOf = (index: number, context: number): number => context * instructions.length + index;
  const places: number[] = [];
  const [states, familyNumbers] = [new Map<number, number>(), new Map<number, number>()];
  const families: number[] = [];
  const ranks: number[] = [];
  const labels: number[] = [];
  const arcs = new RowCollector();
  let universal = -1;
  const stateOf = (index: number, context: number): number => {
    const isUniversal = instructions[index].type === 'acceptRest' && !contexts.hasAssumptions(context);
    const place = placeOf(index, isUniversal ? contexts.initial : context);
    let state = states.get(place);
    if (state !== undefined) return state;
    spend(STATE_COST);
    states.set(place, (state = places.push(place) - 1));
    if (isUniversal) universal = state;
    const copy = copies.get(index);
    const key = placeOf(copy?.family ?? index, context);
    if (copy !== undefined && !familyNumbers.has(key)) familyNumbers.set(key, familyNumbers.size);
    families.push(copy === undefined ? -1 : (familyNumbers.get(key) ?? -1));
    ranks.push(copy?.rank ?? 0);
    return state;
  };

  const addArcs = (symbols: readonly number[], next: number, context: number): void => {
    spend(symbols.length);
    let last = REFUTED;
    let target = -1;
    for (const symbol of symbols) {
      const after = lookarounds.size === 0 ? context : contexts.step(context, symbol);
      if (after === REFUTED) continue;
      if (after !== last) target = stateOf(next, after);
      last = after;
      arcs.add(symbol, target);
    }
  };

  for (let state = stateOf(entry, contexts.initial); state < places.length; state++) {
    const reached = new Set([places[state]]);
    let label = 0;
    for (const place of reached) {
      const index = place % instructions.length;
      const context = (place - index) / instructions.length;
      const step = instructions[index];
      if (step.type === 'read') addArcs(symbolsOf(step.set), step.next, context);
      else if (step.type === 'mark') arcs.add(symbolCount, stateOf(step.next, context));
      else if (step.type === 'fork')
        for (const branch of step.branches) reached.add(placeOf(branch, context));
      else if (step.type === 'check') {
        const assumed = contexts.assume(context, lookarounds.get(step.lookaround) ?? 0, step.holds);
        if (assumed !== REFUTED) reached.add(placeOf(step.next, assumed));
      } else {
        if (contexts.mayEnd(context)) label = 1;
        if (step.type === 'acceptRest') addArcs(symbolsOf(EVERYTHING), index, context);
      }
      spend(2);
    }
    labels.push(label);
    arcs.endRow();
  }
  return {
    nfa: Nfa.adopt(
      { alphabet: Alphabet.from(symbolCount + 1), labels: new Int32Array(labels) },
      [0],
      arcs.finish(),
    ),
    dominance: { families, ranks, familyCount: familyNumbers.size, universal },
  };
}
