// Rules that match the same text.
import type { Dfa } from '../automata/dfa.js';
import { intersect, union } from '../operations/boolean.js';
import { minimize } from '../operations/minimize.js';
import { checkLimitOptions, type LimitOptions } from '../operations/options.js';
import { shortestWord } from '../operations/words/paths.js';
import { isOverLimit } from '../support/errors.js';
import { heapMeter, type HeapMeter } from '../support/heap.js';
import { dfaOfRule } from './rule-dfa.js';
import { type Mode, parseModes, type Rules } from './rules.js';

/** Two rules of one mode, by type, and a shortest text that both match. The winner is the earlier one. */
export interface Overlap {
  readonly mode: string;
  readonly winner: string;
  readonly loser: string;
  readonly example: string;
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
    if (isOverLimit(error)) return null;
    throw error;
  }
}

function groupOf(rules: readonly Dfa[], first: number, size: number): Group {
  if (size === 1) return { first, size, dfa: rules[first], halves: [] };
  const halves = [groupOf(rules, first, size >> 1), groupOf(rules, first + (size >> 1), size - (size >> 1))];
  return { first, size, dfa: smallUnion(halves[0].dfa, halves[1].dfa), halves };
}

/** Whole groups are ruled out at once, so the work follows the overlaps that there are, and not the pairs of rules. */
function overlapsOf({ name, rules }: Mode, limits: LimitOptions, meter: HeapMeter): Overlap[] {
  const found: { winner: number; loser: number; example: string }[] = [];
  const between = (a: Group, b: Group): void => {
    const word = a.dfa && b.dfa ? shortestWord(intersect(a.dfa, b.dfa, limits)) : [];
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
  within(
    groupOf(
      rules.map((rule) => dfaOfRule(rule, limits)),
      0,
      rules.length,
    ),
  );
  return found
    .sort((a, b) => a.winner - b.winner || a.loser - b.loser)
    .map(({ winner, loser, example }) => ({
      mode: name,
      winner: rules[winner].type,
      loser: rules[loser].type,
      example,
    }));
}

export function overlapsIn(modes: readonly Mode[], limits: LimitOptions): Overlap[] {
  const meter = heapMeter('the overlaps');
  return modes.flatMap((mode) => overlapsOf(mode, limits, meter));
}

/**
 * Every pair of rules that can match the same text, if their assertions hold and their quantifiers are greedy. Most are
 * meant, such as a keyword before identifiers.
 */
export function findOverlaps(rules: Rules, options: LimitOptions = {}): Overlap[] {
  checkLimitOptions(options);
  return overlapsIn(parseModes(rules), options);
}
