// Joins the DFAs of the rules into one minimal DFA for each mode, whose labels are the winning rules. This is all
// that the longest match needs, where no rule has an assertion or a lazy quantifier.
import { Alphabet, codePointsOf } from '../alphabet/alphabet.js';
import { classesOf } from '../alphabet/code-point-classes.js';
import { SURROGATES } from '../alphabet/code-point-set.js';
import { ArcCollector } from '../automata/build/arc-collector.js';
import type { Dfa } from '../automata/dfa.js';
import { minimize } from '../operations/minimize.js';
import type { LimitOptions } from '../operations/options.js';
import { IntList } from '../support/int-list.js';

/** By mode, its DFA. All have one alphabet, which covers Unicode. Rule `i` of a mode has label `i + 1`. */
export function combineRules(modes: readonly (readonly Dfa[])[], limits: LimitOptions): Dfa[] {
  const sets = modes.flatMap((rules) =>
    rules.flatMap((dfa) => Array.from(dfa.alphabet).flatMap((symbol) => codePointsOf(symbol) ?? [])),
  );
  const { classes, members } = classesOf([...sets, SURROGATES.complement()]);
  const alphabet = Alphabet.adopt(classes);
  let firstSet = 0;
  return modes.map((rules) => {
    const [arcs, labels] = [new ArcCollector(), new IntList()];
    const starts = rules.map((dfa, index) => {
      const base = labels.length;
      const { sources, symbols, targets } = dfa.toArcs();
      sources.forEach((source, arc) => {
        for (const symbol of members[firstSet + symbols[arc]])
          arcs.add(base + source, symbol, base + targets[arc]);
      });
      for (const label of dfa.labels) labels.push(label > 0 ? index + 1 : 0);
      firstSet += dfa.alphabet.size;
      return base + dfa.start;
    });
    return minimize(arcs.toNfa({ alphabet, labels: labels.view() }, starts), { complete: false, ...limits });
  });
}
