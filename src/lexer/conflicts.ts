// Rules that match the same text.
import type { Dfa } from '../automata/dfa.js';
import { intersect, union } from '../operations/boolean.js';
import { minimize } from '../operations/minimize.js';
import { checkLimitOptions, type LimitOptions } from '../operations/options.js';
import { shortestWord } from '../operations/paths.js';
import { NerodeError, show } from '../support/errors.js';
import { heapMeter, type HeapMeter } from '../support/heap.js';
import { compileModes, type Mode, type Rules } from './rules.js';

/** Two rules of one mode, by type, and a shortest text that both match. The winner is the earlier one. */
export interface Overlap {
  readonly mode: string;
  readonly winner: string;
  readonly loser: string;
  readonly example: string;
}

/** A message for each rule of `mode` that wins on no text. `dfa` is the mode's own. */
export function idleRules({ name, rules }: Mode, dfa: Dfa, isOnlyMode: boolean): string[] {
  const winners = new Set(dfa.labels);
  return rules.flatMap((rule, index) => {
    if (winners.has(index + 1)) return [];
    const subject = `rule ${show(rule.type)}${isOnlyMode ? '' : ` of mode ${show(name)}`} can never win`;
    const word = shortestWord(rule.dfa);
    if (word === null) return `${subject}: it matches no text`;
    return `${subject}: on ${show(word.join(''))}, for one, the earlier rule ${show(rules[dfa.classify(word) - 1].type)} beats it`;
  });
}

/** Consecutive rules, from index `first` on, with their two halves. `dfa` accepts what any of them does, if that is small. */
interface Group {
  readonly first: number;
  readonly size: number;
  readonly dfa: Dfa | null;
  readonly halves: readonly Group[];
}

function smallUnion(a: Dfa | null, b: Dfa | null): Dfa | null {
  if (a === null || b === null) return null;
  try {
    return minimize(union(a, b, { maxStates: 4 * (a.stateCount + b.stateCount) }), { complete: false });
  } catch (error) {
    if (error instanceof NerodeError && error.code === 'LIMIT') return null;
    throw error;
  }
}

function groupOf(rules: Mode['rules'], first: number, size: number): Group {
  if (size === 1) return { first, size, dfa: rules[first].dfa, halves: [] };
  const halves = [groupOf(rules, first, size >> 1), groupOf(rules, first + (size >> 1), size - (size >> 1))];
  return { first, size, dfa: smallUnion(halves[0].dfa, halves[1].dfa), halves };
}

/** Whole groups are ruled out at once, so the work follows the overlaps that there are, and not the pairs of rules. */
function overlapsOf({ name, rules }: Mode, meter: HeapMeter): Overlap[] {
  const found: { winner: number; loser: number; example: string }[] = [];
  const between = (a: Group, b: Group): void => {
    const word = a.dfa && b.dfa ? shortestWord(intersect(a.dfa, b.dfa)) : [];
    if (word === null) return;
    if (a.size > b.size) for (const half of a.halves) between(half, b);
    else if (b.size > 1) for (const half of b.halves) between(a, half);
    else {
      meter(200 + 2 * word.length);
      found.push({ winner: a.first, loser: b.first, example: word.join('') });
    }
  };
  const within = ({ halves }: Group): void => {
    halves.forEach(within);
    if (halves.length > 0) between(halves[0], halves[1]);
  };
  within(groupOf(rules, 0, rules.length));
  return found
    .sort((a, b) => a.winner - b.winner || a.loser - b.loser)
    .map(({ winner, loser, example }) => ({
      mode: name,
      winner: rules[winner].type,
      loser: rules[loser].type,
      example,
    }));
}

export function overlapsIn(modes: readonly Mode[]): Overlap[] {
  const meter = heapMeter('the overlaps');
  return modes.flatMap((mode) => overlapsOf(mode, meter));
}

/** Every pair of rules that can match the same text. Most are meant, such as a keyword before identifiers. */
export function findOverlaps(rules: Rules, options: LimitOptions = {}): Overlap[] {
  checkLimitOptions(options);
  return overlapsIn(compileModes(rules, options));
}
