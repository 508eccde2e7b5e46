// The position automaton of a pattern (V. Glushkov, 1961), as a course would draw it: a start, and a state for each letter.
// `compileRegexNfa` joins the letters that have the same continuation, which leaves the later steps little to show.
import { Alphabet } from '../alphabet/alphabet.js';
import { recode } from '../automata/align.js';
import { Nfa } from '../automata/nfa.js';
import { mapParts, sequence, type Hir } from '../pattern/hir.js';
import { compilerFor, type RegexOptions } from '../regex/compile.js';

/** A choice of one way. It reads nothing, but is an instruction, and so gives the letter before it a state of its own. */
const PAUSE: Hir = { type: 'choice', nodes: [sequence([])] };

function withPauses(hir: Hir): Hir {
  if (hir.type === 'characters') return sequence([hir, PAUSE]);
  return hir.type === 'assertion' ? hir : mapParts(hir, withPauses);
}

function overOwnLetters(nfa: Nfa): Nfa {
  const used = [...new Set(nfa.rows().symbols)].sort((a, b) => a - b);
  return recode(nfa, Alphabet.from(used.map((symbol) => nfa.alphabet.symbolAt(symbol))), used);
}

/** Its states are p0, p1 and so on. A textbook's pattern is over its own letters, and JavaScript's over all characters. */
export function positionAutomatonOf(pattern: string, options: RegexOptions): Nfa {
  const nfa = compilerFor(pattern, options, withPauses).toNfa();
  const stateNames = Array.from(nfa.labels, (_, state) => `p${state}`);
  const named = Nfa.adopt({ ...nfa.states(), stateNames }, nfa.starts, nfa.storage);
  return options.syntax === 'textbook' ? overOwnLetters(named) : named;
}
