import type { ParsedRule, Priority } from '../rules.js';
import { literalTerm } from './compiler.js';
import type { Contender } from './threads.js';

/** The patterns of some rules, in order. The first of the rules has the number `firstRule`. */
export function contendersOf(
  rules: readonly ParsedRule[],
  firstRule: number,
  priority: Priority,
): Contender[] {
  const beatsLater = priority === 'first';
  return rules.flatMap(({ parse, shortest }, index) =>
    parse(true).map((match) => {
      const isLiteral = typeof match === 'string';
      return {
        term: isLiteral ? literalTerm(match, false) : match.term,
        splitsPairs: !isLiteral && !match.unicode,
        rule: firstRule + index,
        isOrdered: !shortest && (beatsLater || (!isLiteral && match.hasLazy)),
        isShortest: Boolean(shortest),
        beatsLater,
      };
    }),
  );
}
