// Recognizes the drawings of MONA, LTLf2DFA and Spot, in which an edge stands for every assignment that meets a formula.
import type { DotEdge, DotGraph } from './graph.js';
import { shownText } from './labels.js';

const LITERAL = String.raw`[\s(~!¬]*[\p{L}\d_]+[\s)]*`;
const FORMULA = new RegExp(String.raw`^${LITERAL}(?:(?:&&?|\|\|?|[∧∨])${LITERAL})*$`, 'u');
const LONGEST_FORMULA = 10_000;

const textOf = ({ attributes }: DotEdge): string => shownText(attributes.label ?? '').trim();

/** An edge whose label shows that the labels are formulas. `a | b` alone may be a list, and `!a` an output. */
export function edgeWithFormula({ name, edges }: DotGraph): DotEdge | undefined {
  const drawn = edges.filter(({ attributes }) => attributes.nerode === undefined);
  // MONA itself prints a column of 0, 1 and X for each assignment.
  if (name === 'MONA_DFA') return drawn.find((edge) => /\W/.test(textOf(edge))) ?? drawn[0];
  const texts = new Set(drawn.map(textOf));
  const isTelling = (text: string): boolean =>
    /[&∧∨¬]|\|.*[~!]|[~!].*\|/s.test(text) ||
    (/^[~!]/.test(text) && texts.has(text.slice(1))) ||
    (/[~!|]/.test(text) && texts.has('true'));
  return drawn.find((edge) => {
    const text = textOf(edge);
    return text.length <= LONGEST_FORMULA && FORMULA.test(text) && isTelling(text);
  });
}
