import { show } from '../../support/errors.js';
import type { ParseOptions } from '../options.js';
import { warn } from '../shared/diagnostics.js';
import { accepts, type DotEdge, type DotGraph, type DotNode } from './graph.js';

const isInvisible = ({ attributes }: DotEdge): boolean => attributes.style?.includes('invis') ?? false;

/** Takes out of the graph the hidden nodes that point at the start states, and returns those states. */
export function takeStarts(graph: DotGraph, options: ParseOptions): DotNode[] {
  // An invisible edge only shapes the layout.
  const edges = graph.edges.filter((edge) => !isInvisible(edge));
  const isBare = ({ attributes }: DotEdge): boolean =>
    /^(start)?$/i.test(attributes.label?.trim() ?? '') && !attributes.nerode;
  const busy = new Set(edges.flatMap((edge) => (isBare(edge) ? [edge.head] : [edge.head, edge.tail])));
  const tails = new Set(edges.map(({ tail }) => tail));
  const named = [options.start ?? []].flat();
  const isStartName = (text: string): boolean => /^_*(start|init(ial)?)_*\d*$/i.test(text);
  const labelled = new Set(
    edges.filter(({ attributes }) => attributes.label?.trim()).map(({ tail }) => tail),
  );
  const isHidden = (node: DotNode): boolean => {
    const { shape = '', style = '', label = node.id } = node.attributes;
    if (busy.has(node) || accepts(node) || named.includes(node.id)) return false;
    if (/^(none|point|plain(text)?)$/.test(shape) || style.includes('invis')) return true;
    if (node.id === '' || (node.id.startsWith('_') && isStartName(node.id))) return true;
    // A node that is drawn is a state, unless its edges have no label and so cannot be arcs.
    return tails.has(node) && !labelled.has(node) && (isStartName(node.id) || label.trim() === '');
  };
  const hidden = new Set([...graph.nodes.values()].filter(isHidden));
  for (const node of hidden) graph.nodes.delete(node.id);
  graph.edges = edges.filter(({ tail }) => !hidden.has(tail));

  const pointers = edges.filter(
    ({ tail, attributes }) =>
      hidden.has(tail) && attributes.arrowhead !== 'none' && attributes.dir !== 'none',
  );
  for (const { tail, head, line } of pointers.length > 1 ? pointers : []) {
    const { label = '' } = tail.attributes;
    if (label.trim() === '' || isStartName(label)) continue;
    warn(
      options,
      `the edge from ${show(label)} is taken to mark ${show(head.id)} as a start; if it is a note, give it arrowhead=none`,
      line,
    );
  }
  return pointers.map(({ head }) => head);
}
