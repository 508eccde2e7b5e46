// Reads a DOT graph as an acceptor, a Moore machine or a Mealy machine, by the conventions of AutomataLib,
// AALpy and the textbooks. Where those would misread what nerode writes, the attribute `nerode` says so.
import type { AlphabetSymbol } from '../../alphabet/alphabet.js';
import type { Automaton } from '../../automata/automaton.js';
import type { MachineKind } from '../../automata/states.js';
import { show } from '../../support/errors.js';
import type { Chunks, ParseOptions } from '../options.js';
import { isEpsilon, LabelReader, readClass } from '../shared/arc-labels.js';
import { AutomatonBuilder, isDecimal, sortNames } from '../shared/builder.js';
import { malformed, warn } from '../shared/diagnostics.js';
import { wholeText } from '../shared/lines.js';
import { type DotEdge, type DotGraph, type DotNode, readGraph } from './graph.js';
import { fieldsOf, shownText } from './text.js';

const LARGEST_MIB = 8;

const accepts = ({ attributes }: DotNode): boolean =>
  /^double(circle|octagon)$/.test(attributes.shape ?? '') || Number(attributes.peripheries) > 1;

const isInvisible = ({ attributes }: DotEdge): boolean => attributes.style?.includes('invis') ?? false;

/** Takes out of the graph the hidden nodes that point at the start states, and returns those states. */
function takeStarts(graph: DotGraph, options: ParseOptions): DotNode[] {
  // An invisible edge only shapes the layout.
  const edges = graph.edges.filter((edge) => !isInvisible(edge));
  const isBare = ({ attributes }: DotEdge): boolean =>
    /^(start)?$/i.test(attributes.label?.trim() ?? '') && !attributes.nerode;
  const busy = new Set(edges.flatMap((edge) => (isBare(edge) ? [edge.head] : [edge.head, edge.tail])));
  const tails = new Set(edges.map(({ tail }) => tail));
  const named = [options.start ?? []].flat();
  const isStartName = (text: string): boolean => /^_*(start|init(ial)?)_*\d*$/i.test(text);
  const isHidden = (node: DotNode): boolean => {
    const { shape = '', style = '', label = node.id } = node.attributes;
    if (busy.has(node) || accepts(node) || named.includes(node.id)) return false;
    const isBlank = (tails.has(node) ? label.trim() : label) === '';
    return (
      isStartName(node.id) || isBlank || /^(none|point|plain(text)?)$/.test(shape) || style.includes('invis')
    );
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

/** The name and the output in the label of a Moore machine's state: `s0|1`, `{ A | init }` or `0 / a`. */
function mooreFields({ id, attributes: { label = '', shape = '' } }: DotNode): string[] | null {
  const isRecord = /record$/i.test(shape) || label.includes('|');
  const slash = label.indexOf('/');
  const fields = isRecord
    ? fieldsOf(label)
    : slash < 0
      ? []
      : [label.slice(0, slash).trim(), label.slice(slash + 1).trim()];
  return fields.length === 2 ? fields.map((field) => shownText(field, id)) : null;
}

function kindOf({ attributes, nodes, edges, line }: DotGraph, options: ParseOptions): MachineKind {
  const stated = options.kind ?? attributes.nerode;
  if (stated === 'acceptor' || stated === 'moore' || stated === 'mealy') return stated;
  const states = [...nodes.values()];
  if (states.some((node) => mooreFields(node) !== null)) {
    const odd = states.find((node) => mooreFields(node) === null);
    if (odd === undefined) return 'moore';
    if (states.some(accepts)) return 'acceptor';
    throw malformed(
      `some states show an output, as in a Moore machine, but ${show(odd.id)} does not; say what this is, as with \`kind: 'moore'\``,
      odd.line,
    );
  }
  const odd = edges.find((edge) => !/[^/]\//.test(edge.attributes.label ?? ''));
  if (odd === undefined && edges.length > 0) {
    if (!states.some(accepts)) return 'mealy';
    warn(
      options,
      "every edge looks like input/output, but some states accept, so this is read as an acceptor; otherwise use `kind: 'mealy'`",
      line,
    );
  } else if (!states.some(accepts)) {
    if (edges.some((edge) => /[^/]\/./.test(edge.attributes.label ?? ''))) {
      throw malformed(
        "some edges show an output, as in a Mealy machine, but this one does not; say what this is, as with `kind: 'acceptor'`",
        odd?.line,
      );
    }
    warn(options, 'no state has shape=doublecircle, so no word is accepted', line);
  }
  return 'acceptor';
}

function symbolsOf({ attributes, line }: DotEdge, kind: MachineKind, labels: LabelReader): AlphabetSymbol[] {
  const text = shownText(attributes.label ?? '');
  if (attributes.nerode === 'literal') return [text];
  if (attributes.nerode === 'epsilon' || (kind !== 'mealy' && isEpsilon(attributes.label ?? ''))) return [''];
  if (attributes.nerode === 'class') {
    const set = readClass(text);
    if (set === null) throw malformed(`${show(text)} is marked as a class, but is none`, line);
    return [set];
  }
  if (text.trim() === '') throw malformed('an edge has no label; write ε for an epsilon arc', line);
  return labels.items(text.trim(), line, 'one symbol').map((item) => {
    if (kind !== 'mealy') return isEpsilon(item) ? '' : (labels.asClass(item, line, 'one symbol') ?? item);
    if (!item.includes('/'))
      throw malformed(`an edge of a Mealy machine is input/output, not ${show(item)}`, line);
    const slash = item.includes(' / ') ? item.indexOf(' / ') + 1 : item.indexOf('/');
    return `${item.slice(0, slash).trimEnd()}/${item.slice(slash + 1).trimStart()}`;
  });
}

/** Gives each output a label. Positive numbers are their own labels; other outputs become names of labels. */
function labelOutputs(
  outputs: readonly (string | undefined)[],
  labels: number[],
): Record<number, string> | undefined {
  const names = sortNames([...new Set(outputs)].filter((output) => output !== undefined));
  const areLabels = names.every((name) => isDecimal(name) && Number(name) > 0 && Number(name) < 2 ** 31);
  const labelOf = new Map(names.map((name, index) => [name, areLabels ? Number(name) : index + 1]));
  outputs.forEach((output, state) => (labels[state] = output === undefined ? 0 : (labelOf.get(output) ?? 0)));
  return areLabels ? undefined : Object.fromEntries(names.map((name, index) => [index + 1, name]));
}

export function readDot(chunks: Chunks, options: ParseOptions): Automaton {
  const graph = readGraph(wholeText(chunks, LARGEST_MIB), options);
  const starts = takeStarts(graph, options);
  const kind = kindOf(graph, options);
  const builder = new AutomatonBuilder();
  const nodes = [...graph.nodes.values()];
  const outputs = nodes.map((node) => {
    const { id, attributes } = node;
    const [name, output] = (kind === 'moore' ? mooreFields(node) : null) ?? [
      shownText(attributes.label ?? '\\N', id),
    ];
    builder.state(id, name === '' ? id : name);
    if (kind !== 'acceptor') return kind === 'moore' ? output : '1';
    if (!accepts(node)) return undefined;
    return graph.attributes.nerode === 'acceptor' && attributes.xlabel !== undefined
      ? shownText(attributes.xlabel)
      : '1';
  });
  const circled = kind === 'acceptor' ? undefined : nodes.find(accepts);
  if (circled)
    warn(
      options,
      `the double circle of ${show(circled.id)} is ignored: in a ${kind} machine only outputs count`,
      circled.line,
    );

  const labels = new LabelReader(options);
  for (const edge of graph.edges) {
    for (const symbol of symbolsOf(edge, kind, labels))
      builder.addArc(builder.find(edge.tail.id), symbol, builder.find(edge.head.id));
  }
  for (const { id } of starts) builder.starts.push(builder.find(id));
  builder.checkStart(options, 'draw an edge to it from a hidden node __start0', graph.line);
  return builder.finish(options, builder.symbolGuards(), {
    kind,
    labelNames: labelOutputs(outputs, builder.labels),
  });
}
