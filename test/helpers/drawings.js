import { parseXml } from '@rgrove/parse-xml';
import { Dfa } from 'nerode';

export const NAMES = ['<script>', 'a"b\\', '&amp;', '{x|y}', '\\N', '😀'];

export const awkwardlyNamed = (kind) =>
  Dfa.fromTable({
    alphabet: NAMES,
    transitions: NAMES.flatMap((_, state) => NAMES.map((__, symbol) => (symbol === state ? 0 : -1))),
    labels: NAMES.map(() => 1),
    stateNames: NAMES,
    kind,
  });

export function textsOf(svg) {
  const walk = (node) => (node.name === 'text' ? node.text : (node.children ?? []).flatMap(walk));
  return walk(parseXml(svg));
}
