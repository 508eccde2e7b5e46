// Listing the words of a language. A set of code points counts once for each of its members.
import type { Alphabet } from '../../alphabet/alphabet.js';
import type { Automaton } from '../../automata/automaton.js';
import type { Dfa } from '../../automata/dfa.js';
import { distancesToAccept } from '../../engine/paths/distances.js';
import { checkItems } from '../../support/heap.js';
import { determinize } from '../determinize.js';
import { minimize } from '../minimize.js';
import type { LimitOptions } from '../options.js';

export const minimalTrim = (automaton: Automaton, options: LimitOptions): Dfa =>
  minimize(determinize(automaton, options), { complete: false });

/** The names that a symbol stands for. */
export function* membersOf(alphabet: Alphabet, index: number): Generator<string, void> {
  const symbol = alphabet.symbolAt(index);
  if (typeof symbol === 'string') yield symbol;
  for (const [first, last] of typeof symbol === 'string' ? [] : symbol.ranges) {
    for (let codePoint = first; codePoint <= last; codePoint++) yield String.fromCodePoint(codePoint);
  }
}

/** A state on the path of the search. */
interface Frame {
  readonly state: number;
  arc: number;
  /** The names left to try on the arc before `arc`. */
  members: Iterator<string, void> | null;
  found: boolean;
  /** How much longer than the length sought the next longer word through this state may be. */
  excess: number;
}

const MOST_REMEMBERED = 2 ** 20;

/** Iterative deepening: one search for each length, which skips states too far from accepting. */
function* enumerate(dfa: Dfa): Generator<string[], void> {
  const { offsets, symbols, targets } = dfa.rows();
  const distances = distancesToAccept(dfa);
  /** The excess of each state and remaining length from which no word was found. */
  const barren = new Map<number, number>();
  const frameOf = (state: number): Frame => ({
    state,
    arc: offsets[state],
    members: null,
    found: false,
    excess: Infinity,
  });

  for (let length = distances[0] < 0 ? Infinity : distances[0]; length < Infinity;) {
    const root = frameOf(0);
    const path = [root];
    const word: string[] = [];
    while (path.length > 0) {
      const frame = path[path.length - 1];
      const left = length - word.length;
      const member = frame.members?.next();
      if (member !== undefined && !member.done) {
        checkItems(path.length, 400, 'the search for a word');
        word.push(member.value);
        path.push(frameOf(targets[frame.arc - 1]));
      } else if (frame.arc < offsets[frame.state + 1]) {
        const target = targets[frame.arc];
        const beyond = distances[target] + 1 - left;
        const excess = beyond > 0 ? beyond : barren.get((left - 1) * dfa.stateCount + target);
        frame.members = excess === undefined ? membersOf(dfa.alphabet, symbols[frame.arc]) : null;
        frame.excess = Math.min(frame.excess, excess ?? Infinity);
        frame.arc++;
      } else {
        // Only a state within reach of accepting is entered, so with nothing left to read it accepts.
        if (left === 0) yield [...word];
        const parent = path[path.length - 2] ?? root;
        if (frame.found || left === 0) parent.found = true;
        else {
          if (barren.size === MOST_REMEMBERED) barren.clear();
          barren.set(left * dfa.stateCount + frame.state, frame.excess);
          parent.members = null;
        }
        parent.excess = Math.min(parent.excess, frame.excess);
        path.pop();
        word.pop();
      }
    }
    length += root.excess;
  }
}

/** The accepted words, lazily: shortest first, then in alphabet order. An NFA is determinized first. */
export function words(automaton: Automaton, options: LimitOptions = {}): Generator<string[], void> {
  return enumerate(minimalTrim(automaton, options));
}
