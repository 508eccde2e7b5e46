// Checks the two operands of an operation, and puts them over one alphabet and one numbering of labels.
import { alignLabels, alignSymbols } from '../automata/align.js';
import { type Automaton, checkAutomaton, startsOf } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { Nfa } from '../automata/nfa.js';
import type { MachineKind } from '../automata/states.js';
import { joinParts } from '../engine/nfa/regular.js';
import { determinize } from './determinize.js';
import { type LimitOptions, limitsOf } from './options.js';

export function checkBoth(a: unknown, b: unknown): void {
  checkAutomaton(a, 'the first automaton');
  checkAutomaton(b, 'the second automaton');
}

/** Both automata over one alphabet and one numbering of labels, with their states and arcs otherwise unchanged. */
export function alignBoth(a: Automaton, b: Automaton): [Automaton, Automaton] {
  checkBoth(a, b);
  return alignSymbols(a, alignLabels(a, b));
}

/**
 * `alignBoth`, keeping the label of every word. In an NFA the lowest label wins, so one whose labels would
 * change their order is determinized first.
 */
export function alignLanguages(a: Automaton, b: Automaton, options: LimitOptions): [Automaton, Automaton] {
  const aligned = alignBoth(a, b);
  if (b instanceof Dfa || aligned[1].labels === b.labels) return aligned;
  const renumbered = new Map<number, number>();
  b.labels.forEach((label, state) => renumbered.set(label, aligned[1].labels[state]));
  const moves = [...renumbered];
  const keepsOrder = moves
    .sort((x, y) => x[0] - y[0])
    .every(([, label], i) => i === 0 || label > moves[i - 1][1]);
  return keepsOrder ? aligned : alignBoth(a, determinize(b, limitsOf(options)));
}

export const sharedKind = (a: Automaton, b: Automaton): MachineKind =>
  a.kind === b.kind ? a.kind : 'acceptor';

/** The states of two aligned automata in one, those of `b` after those of `a`, with the starts of both. */
export function sideBySide(a: Automaton, b: Automaton): Nfa {
  const { labels, storage } = joinParts(a.alphabet.size, [{ automaton: a }, { automaton: b }]);
  const starts = startsOf(a).concat(startsOf(b).map((start) => start + a.stateCount));
  return Nfa.adopt(
    { alphabet: a.alphabet, labels, labelNames: b.labelNames, kind: sharedKind(a, b) },
    starts,
    storage,
  );
}
