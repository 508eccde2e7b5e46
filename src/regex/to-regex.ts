// From an automaton to a pattern by eliminating states (J. Brzozowski and E. McCluskey, 1963), the cheapest
// first by the weights of M. Delgado and J. Morais (2004). The pattern can be exponentially longer.
import { relabel } from '../automata/align.js';
import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { selectLabels } from '../automata/labels.js';
import { estimateWords, postorder } from '../operations/words/count.js';
import { minimize } from '../operations/minimize.js';
import { isFinite } from '../operations/words/paths.js';
import { reverse } from '../operations/regular.js';
import { checkOptions, checkPositive } from '../support/checks.js';
import { isOverLimit, overLimit, showCount } from '../support/errors.js';
import { checkHeap } from '../support/heap.js';
import { type Expression, reversed, sourceOf } from './expression.js';
import { Network } from './network.js';
import { DEEPEST_NESTING } from '../pattern/translate.js';

/** The options of `toRegex`. */
export interface ToRegexOptions {
  /** A longer pattern is a LIMIT error. The default is 10,000 characters. */
  readonly maxLength?: number | undefined;
}

/** Parts of the pattern may shrink as they are joined, so together they may be this much longer than it. */
const SLACK = 16;

const MOST_STATES = 2 ** 18;
/** In the first pass, a chain is joined into pieces of about this length. Each later pass doubles it. */
const FIRST_PIECE = 256;

/** Why there is no expression. */
type Failure = 'long' | 'deep' | 'large';

/** The expression of a trim DFA that accepts some word. */
function expressionOf(dfa: Dfa, maxLength: number): Expression | Failure {
  if (dfa.stateCount > MOST_STATES) return 'large';
  const network = new Network(dfa);
  const most = network.total + SLACK * maxLength;
  let left = Array.from(dfa.labels, (_, index) => dfa.stateCount - 1 - index);
  // Joining copies both parts, so a chain that grew by one state at a time would take quadratic time.
  for (let piece = FIRST_PIECE; left.length > 0; piece *= 2) {
    // A pass takes all the states that are nearly the cheapest.
    const bound = 1.25 * left.reduce((least, state) => Math.min(least, network.weightOf(state)), Infinity);
    const kept: number[] = [];
    for (const state of left) {
      if (network.weightOf(state) > bound || network.linkLength(state) > piece) kept.push(state);
      else network.eliminate(state);
      if (network.total > most || network.longest > 1.25 * maxLength) return 'long';
      if (network.deepest > DEEPEST_NESTING) return 'deep';
      checkHeap(16 * network.total, 'eliminating the states');
    }
    left = kept;
  }
  return network.result ?? [];
}

/** Whether a small part of a large acyclic DFA is already far too long, which spares eliminating all the rest. */
function hasLongPart(dfa: Dfa, maxLength: number): boolean {
  if (dfa.stateCount <= maxLength || !isFinite(dfa)) return false;
  const counts = estimateWords(dfa);
  const start = postorder(dfa.rows(), 0).find((state) => counts[state] > maxLength) ?? 0;
  const part = minimize(Dfa.adopt(dfa.states(), start, dfa.storage, dfa.arcCount), { complete: false });
  return 2 * part.stateCount < dfa.stateCount && expressionOf(part, 2 * maxLength) === 'long';
}

/** The minimal DFA of the reversed language, unless that is much larger than `dfa`. */
function backwards(dfa: Dfa): Dfa | null {
  try {
    return minimize(reverse(dfa), { maxStates: 2 * dfa.stateCount, maxMemory: 2 ** 26 });
  } catch (error) {
    if (isOverLimit(error)) return null;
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
  const failures: Failure[] = [];
  const sources = [dfa, ...(mirror ? [mirror] : [])].flatMap((candidate) => {
    const found = hasLongPart(candidate, maxLength) ? 'long' : expressionOf(candidate, maxLength);
    const source = typeof found === 'string' ? null : sourceOf(candidate === dfa ? found : reversed(found));
    if (source !== null && source.length <= maxLength) return source;
    failures.push(typeof found === 'string' ? found : 'long');
    return [];
  });
  if (sources.length > 0) return new RegExp(sources.sort((a, b) => a.length - b.length)[0], 'u');
  if (failures.includes('long'))
    throw overLimit(
      `the pattern would be longer than ${showCount(maxLength)} characters; raise maxLength to go on`,
    );
  throw overLimit(
    failures.includes('deep')
      ? `the pattern would nest too deeply: its groups may nest ${DEEPEST_NESTING} deep`
      : `toRegex takes ${showCount(MOST_STATES)} states, and the minimal DFA has ${showCount(dfa.stateCount)}`,
  );
}
