// Rules that match the same text.
import type { Dfa } from '../automata/dfa.js';
import { intersect } from '../operations/boolean.js';
import { checkLimitOptions, type LimitOptions } from '../operations/options.js';
import { shortestWord } from '../operations/paths.js';
import { show } from '../support/errors.js';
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

export function overlapsIn(modes: readonly Mode[]): Overlap[] {
  return modes.flatMap(({ name, rules }) =>
    rules.flatMap((winner, index) =>
      rules.slice(index + 1).flatMap((loser) => {
        const word = shortestWord(intersect(winner.dfa, loser.dfa));
        return word === null
          ? []
          : { mode: name, winner: winner.type, loser: loser.type, example: word.join('') };
      }),
    ),
  );
}

/** Every pair of rules that can match the same text. Most are meant, such as a keyword before identifiers. */
export function findOverlaps(rules: Rules, options: LimitOptions = {}): Overlap[] {
  checkLimitOptions(options);
  return overlapsIn(compileModes(rules, options));
}
