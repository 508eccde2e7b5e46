import { Dfa } from '../automata/dfa.js';
import { union } from '../operations/boolean.js';
import { minimize } from '../operations/minimize.js';
import type { LimitOptions } from '../operations/options.js';
import { compilePattern } from '../regex/compile.js';
import { withoutAssertions } from '../pattern/hir.js';
import { about } from '../support/errors.js';
import type { ParsedRule } from './rules.js';

/** `dfa` without the arcs that go on from a match. */
function cutAtMatches(dfa: Dfa): Dfa {
  const { sources, symbols, targets, ...states } = dfa.toArcs();
  const kept = (column: Int32Array): Int32Array => column.filter((_, arc) => dfa.labels[sources[arc]] === 0);
  return minimize(
    Dfa.fromArcs({ ...states, sources: kept(sources), symbols: kept(symbols), targets: kept(targets) }),
    { complete: false },
  );
}

/** The minimal DFA of the texts that a rule can match, if its assertions hold and its quantifiers are greedy. */
export function dfaOfRule({ title, matches, shortest }: ParsedRule, limits: LimitOptions): Dfa {
  return about(title, () => {
    const literals = matches.filter((match) => typeof match === 'string');
    const parts = matches
      .filter((match) => typeof match !== 'string')
      .map((pattern) => compilePattern({ ...pattern, hir: withoutAssertions(pattern.hir) }, limits));
    if (literals.length > 0 || parts.length === 0)
      parts.unshift(minimize(Dfa.fromWords(literals), { complete: false }));
    const whole = parts.reduce((all, part) => minimize(union(all, part, limits), { complete: false }));
    return shortest ? cutAtMatches(whole) : whole;
  });
}
