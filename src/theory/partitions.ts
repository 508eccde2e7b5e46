// Equivalence of states: the classes, the rounds that find them, and the quotient by them.
import { checkDfa } from '../automata/automaton.js';
import { ArcCollector } from '../automata/build/arc-collector.js';
import { Dfa } from '../automata/dfa.js';
import { mergedNames } from '../automata/names.js';
import { findMinimal } from '../engine/minimize/index.js';
import { distancesToAccept } from '../engine/paths/distances.js';
import { budgetFor } from '../operations/options.js';
import { isIndex } from '../support/checks.js';
import { invalidArgument, overLimit, show, showCount } from '../support/errors.js';
import { heapMeter } from '../support/heap.js';

/** Lists of states, each in ascending order, in the order of their first states. */
export type Partition = number[][];

const MOST_ENTRIES = 2 ** 24;

/** Groups the indexes of equal keys. */
export function partitionOf(keys: Iterable<unknown>, meter = heapMeter('the lists of states')): Partition {
  const blocks = new Map<unknown, number[]>();
  let state = 0;
  for (const key of keys) {
    if (blocks.size === MOST_ENTRIES - 1)
      throw overLimit('there are too many classes to list; use minimizeWithMap');
    const size = blocks.get(key)?.push(state) ?? 1;
    if (size === 1) blocks.set(key, [state]);
    // An array that grows at all makes room for sixteen more.
    meter(size <= 2 ? 140 : 12);
    state++;
  }
  return [...blocks.values()];
}

/** The classes of states that give every word the same label. Unreachable states are included. */
export function stateClasses(dfa: Dfa): Partition {
  checkDfa(dfa);
  return partitionOf(
    findMinimal(dfa, {
      algorithm: 'hopcroft',
      starts: new Int32Array(dfa.stateCount).map((_, state) => state),
      wantsNumbers: true,
      budget: budgetFor('minimizing', {}),
    }).followed.numbers,
  );
}

/**
 * Item `i` is the partition by words of at most `i` symbols, so item 0 is that by labels. The last item is
 * `stateClasses(dfa)`: one more round would change nothing. In a partial DFA two neighbours may be equal, where only the
 * dead state splits off.
 */
export function refinementRounds(dfa: Dfa): Partition[] {
  const classCount = stateClasses(dfa).length;
  const { offsets, symbols, targets } = dfa.rows();
  // The state to which missing arcs lead is in block 0, so an arc into that block is as good as none.
  let blocks = Array.from(dfa.labels);
  const meter = heapMeter('the rounds');
  meter(40 * (dfa.stateCount + dfa.arcCount));
  const rounds = [partitionOf(blocks, meter)];
  while (rounds[rounds.length - 1].length < classCount) {
    if (rounds.length * (dfa.stateCount + dfa.arcCount) > MOST_ENTRIES) {
      throw overLimit(
        `there are more than ${showCount(rounds.length)} rounds, too many to list at this size; use stateClasses`,
      );
    }
    const numbers = new Map([['0', 0]]);
    blocks = blocks.map((block, state, old) => {
      let row = String(block);
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
        if (old[targets[arc]] !== 0) row += ` ${symbols[arc]}:${old[targets[arc]]}`;
      }
      if (!numbers.has(row)) numbers.set(row, numbers.size);
      return numbers.get(row) ?? 0;
    });
    rounds.push(partitionOf(blocks, meter));
  }
  return rounds;
}

function classOfEach(dfa: Dfa, classes: readonly (readonly number[])[]): Int32Array {
  const classOf = new Int32Array(dfa.stateCount).fill(-1);
  if (!Array.isArray(classes))
    throw invalidArgument(`the classes must be lists of states, not ${show(classes)}`);
  classes.forEach((members: unknown, index) => {
    if (!Array.isArray(members) || members.length === 0)
      throw invalidArgument(`class ${index} must be a list of states`);
    for (const state of members as unknown[]) {
      if (!isIndex(state, dfa.stateCount))
        throw invalidArgument(`class ${index} holds ${show(state)}, which is no state`);
      if (classOf[state] >= 0) throw invalidArgument(`state ${show(dfa.nameOf(state))} is listed twice`);
      classOf[state] = index;
    }
  });
  if (classOf.includes(-1))
    throw invalidArgument(`state ${show(dfa.nameOf(classOf.indexOf(-1)))} is in no class`);
  return classOf;
}

/**
 * The DFA whose state `i` is `classes[i]`. States of one class must have one label, and on each symbol go to one
 * class; a missing arc agrees with an arc to a dead state. If they do not, the error names a pair and the symbol.
 */
export function quotient(dfa: Dfa, classes: readonly (readonly number[])[]): Dfa {
  checkDfa(dfa);
  const classOf = classOfEach(dfa, classes);
  const distances = distancesToAccept(dfa);
  const { offsets, symbols, targets } = dfa.rows();
  const refuse = (p: number, q: number, reason: string): Error =>
    invalidArgument(`states ${show(dfa.nameOf(p))} and ${show(dfa.nameOf(q))} share a class, but ${reason}`);
  const parting = (symbol: number): string =>
    `on ${show(dfa.alphabet.nameOf(symbol))} they go to different classes`;

  const arcs = new ArcCollector();
  classes.forEach((members, source) => {
    const firstArcs = new Map<number, { state: number; target: number }>();
    for (const state of members) {
      if (dfa.labels[state] !== dfa.labels[members[0]])
        throw refuse(members[0], state, 'their labels differ');
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
        const first = firstArcs.get(symbols[arc]) ?? { state, target: targets[arc] };
        firstArcs.set(symbols[arc], first);
        if (classOf[first.target] !== classOf[targets[arc]])
          throw refuse(first.state, state, parting(symbols[arc]));
      }
    }
    for (const [symbol, { state, target }] of firstArcs) {
      const lacking =
        distances[target] < 0 ? undefined : members.find((other) => dfa.step(other, symbol) < 0);
      if (lacking !== undefined) throw refuse(state, lacking, parting(symbol));
      arcs.add(source, symbol, classOf[target]);
    }
  });
  const labels = classes.map(([first]) => dfa.labels[first]);
  const stateNames = dfa.stateNames && mergedNames(dfa.stateNames, classOf, classes.length);
  return Dfa.fromArcs({ ...dfa.states(), ...arcs.view(), labels, stateNames, start: classOf[dfa.start] });
}
