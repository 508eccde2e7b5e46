// Reads a DOT graph as an acceptor, a Moore machine or a Mealy machine, by the conventions of AutomataLib,
// AALpy and the textbooks. Where those would misread what nerode writes, the attribute `nerode` says so.
import type { AlphabetSymbol } from '../../alphabet/alphabet.js';
import type { Automaton } from '../../automata/automaton.js';
import type { MachineKind } from '../../automata/states.js';
import { show } from '../../support/errors.js';
import type { Chunks, ParseOptions } from '../options.js';
import { itemsOf, LabelReader, readClass, readList } from '../shared/typed/arc-labels.js';
import { AutomatonBuilder, isDecimal, sortNames } from '../shared/reading/builder.js';
import { malformed, warn } from '../shared/diagnostics.js';
import { epsilonOfTyped, type EpsilonTest, isEpsilon, statedEpsilon } from '../shared/reading/epsilon.js';
import { wholeText } from '../shared/lines.js';
import { dialectOf } from './dialects.js';
import { edgeWithFormula } from './formulas.js';
import { accepts, type DotEdge, type DotGraph, type DotNode, readGraph } from './graph.js';
import { fieldsOf, shownText } from './labels.js';
import { takeStarts } from './starts.js';

const LARGEST_MIB = 8;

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

/** AutomataLib draws the inputs of a Mealy machine above their output, in HTML. Null for any other label. */
function stackedPairs({ attributes }: DotEdge): string[] | null {
  const [inputs, output, ...rest] = attributes.html ? shownText(attributes.label ?? '').split('\n') : [];
  return output === undefined || rest.length > 0 || inputs.includes(' / ')
    ? null
    : inputs.split(' | ').map((input) => `${input}/${output}`);
}

function kindOf({ attributes, nodes, edges, line }: DotGraph, options: ParseOptions): MachineKind {
  const stated = options.kind ?? attributes.nerode;
  if (stated === 'acceptor' || stated === 'moore' || stated === 'mealy') return stated;
  const states = [...nodes.values()];
  const someAccept = states.some(accepts);
  if (!someAccept && states.some((node) => mooreFields(node) !== null)) {
    const odd = states.find((node) => mooreFields(node) === null);
    if (odd === undefined) return 'moore';
    throw malformed(
      `some states show an output, as in a Moore machine, but ${show(odd.id)} does not; say what this is, as with \`kind: 'moore'\``,
      odd.line,
    );
  }
  const odd = edges.find(
    (edge) => !/[^/]\//.test(edge.attributes.label ?? '') && (someAccept || !stackedPairs(edge)),
  );
  if (odd === undefined && edges.length > 0) {
    if (!someAccept) return 'mealy';
    warn(
      options,
      "every edge looks like input/output, but some states accept, so this is read as an acceptor; otherwise use `kind: 'mealy'`",
      line,
    );
  } else if (!someAccept) {
    if (edges.some((edge) => /[^/]\/./.test(edge.attributes.label ?? ''))) {
      throw malformed(
        "some edges show an output, as in a Mealy machine, but this one does not; say what this is, as with `kind: 'acceptor'`",
        odd?.line,
      );
    }
    if (options.accepting === undefined)
      warn(options, 'no state has shape=doublecircle, so no word is accepted', line);
  }
  return 'acceptor';
}

function symbolsOf(
  edge: DotEdge,
  kind: MachineKind,
  labels: LabelReader,
  isEmpty: EpsilonTest,
  options: ParseOptions,
): AlphabetSymbol[] {
  const { attributes, line } = edge;
  const text = shownText(attributes.label ?? '');
  if (attributes.nerode === 'literal') return [text];
  if (attributes.nerode === 'epsilon' || (kind !== 'mealy' && isEmpty(attributes.label ?? ''))) return [''];
  if (attributes.nerode === 'class') {
    const set = readClass(text);
    if (set === null) throw malformed(`${show(text)} is marked as a class, but is none`, line);
    return [set];
  }
  if (text === ' ') {
    labels.doubt(text, line, 'is read as the symbol space; write ε for an epsilon arc');
    return [text];
  }
  if (text.trim() === '') throw malformed('an edge has no label; write ε for an epsilon arc', line);
  const pairs = kind === 'mealy' ? stackedPairs(edge) : null;
  if (pairs !== null) return pairs;
  // A comma in the output of a Mealy machine makes no list.
  const isOnePair = kind === 'mealy' && readList(text)?.some((item) => !item.includes('/'));
  return (isOnePair ? [text.trim()] : labels.items(text.trim(), line, 'one symbol')).map((item) => {
    if (kind !== 'mealy') {
      return isEmpty(item) || (item === '0' && options.zero === 'epsilon')
        ? ''
        : (labels.asClass(item, line, 'one symbol') ?? item);
    }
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
  const dialect = dialectOf(graph, options);
  const starts = [...takeStarts(graph, options), ...(dialect?.starts ?? [])];
  const kind = dialect ? 'acceptor' : kindOf(graph, options);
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

  const formula = dialect || kind === 'mealy' ? undefined : edgeWithFormula(graph);
  if (formula)
    warn(
      options,
      `the labels are Boolean formulas, as ${show(shownText(formula.attributes.label ?? ''))} is, but each is read as a mere name, ` +
        "so comparing or minimizing may give a wrong answer; only mata's @NFA-bits is read as formulas",
      formula.line,
    );
  // No option that a doubt about one label would name can help with formulas.
  const labels = new LabelReader(formula ? { ...options, onWarning: undefined } : options);
  const texts = graph.edges.map(({ attributes }) => shownText(attributes.label ?? '').trim());
  const isEmpty =
    dialect || graph.attributes.nerode !== undefined
      ? (statedEpsilon(options) ?? isEpsilon)
      : epsilonOfTyped(itemsOf(texts, options), options, graph.line);
  for (const edge of graph.edges) {
    for (const symbol of dialect?.symbolsOf(edge) ?? symbolsOf(edge, kind, labels, isEmpty, options))
      builder.addArc(builder.find(edge.tail.id), symbol, builder.find(edge.head.id));
  }
  for (const { id } of starts) builder.starts.push(builder.find(id));
  builder.checkStart(options, 'draw an edge to it from a hidden node __start0', graph.line);
  return builder.finish(options, builder.symbolGuards(), {
    kind,
    labelNames: labelOutputs(outputs, builder.labels),
  });
}
