// The graphs that particular tools draw, in which starts and labels have meanings of their own.
import type { AlphabetSymbol } from '../../alphabet/alphabet.js';
import { show } from '../../support/errors.js';
import { nameOfField, otherCharacters } from '../att/symbols.js';
import type { ParseOptions } from '../options.js';
import { readRange } from '../shared/typed/arc-labels.js';
import { isDecimal } from '../shared/reading/builder.js';
import { unsupported, warn } from '../shared/diagnostics.js';
import { epsilonOfAtt } from '../shared/reading/epsilon.js';
import { checkWeight } from '../shared/reading/weights.js';
import type { DotEdge, DotGraph, DotNode } from './graph.js';
import { shownText } from './labels.js';

/** All these tools draw acceptors. */
export interface Dialect {
  /** Unless a hidden node marks them. */
  readonly starts: readonly DotNode[];
  readonly symbolsOf: (edge: DotEdge) => AlphabetSymbol[];
}

const textOf = ({ attributes }: DotEdge): string => shownText(attributes.label ?? '');

/** The one side of `input:output` that is wanted. */
function sideOf(text: string, { project }: ParseOptions, line: number): string {
  const [, input = text, output = input] = /^(.+?):(.+)$/.exec(text) ?? [];
  if (input === output || project !== undefined) return project === 'output' ? output : input;
  throw unsupported(
    `this is a transducer, which maps ${show(input)} to ${show(output)}; read one side with \`project: 'input'\``,
    line,
  );
}

function zeroIsEpsilon(
  names: readonly string[],
  byDefault: boolean,
  options: ParseOptions,
  line: number,
): boolean {
  if (options.zero === undefined && byDefault && names.includes('0'))
    warn(
      options,
      "the label 0 is read as epsilon, as its tool draws that; if it is a symbol, use `zero: 'symbol'`",
      line,
    );
  return options.zero === undefined ? byDefault : options.zero === 'epsilon';
}

/**
 * foma starts at state 0, and puts a space after each symbol of a label. It escapes nothing but quotation marks. `@` is its
 * wildcard, `<a:b>` a pair, and `"0"` and `"?"` are those characters.
 */
function foma({ nodes, edges, line }: DotGraph, options: ParseOptions): Dialect {
  const itemsOf = ({ attributes: { label = '' } }: DotEdge): string[] =>
    label
      .replaceAll('\\"', '"')
      .replaceAll(' \\n', ' ')
      .match(/(?: |\S+)(?= ) /g)
      ?.map((item) => item.slice(0, -1)) ?? [' '];
  const namesOf = (edge: DotEdge): string[] =>
    itemsOf(edge).map((item) =>
      /^<.+:.+>$/.test(item) ? sideOf(item.slice(1, -1), options, edge.line) : item,
    );
  const names = [...new Set(edges.flatMap(namesOf))];
  if (
    options.lists === undefined &&
    edges.map(itemsOf).some((items) => items.length > 1 && items.some((item) => /^[^"]./u.test(item)))
  )
    warn(
      options,
      "foma's labels are read as lists, so a symbol with a space would be two; its write att has no such doubt",
      line,
    );
  const epsilon = zeroIsEpsilon(names, true, options, line) ? '0' : '';
  const unquoted = (name: string): string => name.replace(/^"([0?@])"$/, '$1');
  const others = names.includes('@')
    ? otherCharacters(names.filter((name) => name !== '@' && name !== epsilon).map(unquoted), options, line)
    : '';
  return {
    starts: [...nodes.values()].filter(({ id }) => id === '0'),
    symbolsOf: (edge) =>
      namesOf(edge).map((name) => (name === epsilon ? '' : name === '@' ? others : unquoted(name))),
  };
}

/** OpenFst's fstdraw makes the start bold, and writes `input:output/weight`. */
function fstdraw(
  { nodes, edges, line }: DotGraph,
  starts: readonly DotNode[],
  options: ParseOptions,
): Dialect {
  const withoutWeight = (text: string, at: number): string =>
    text.replace(
      /(?<=.)\/(-?[\d.]+(?:e[+-]?\d+)?)$/,
      (_, weight: string) => (checkWeight(weight, at, options), ''),
    );
  for (const node of nodes.values()) withoutWeight(node.attributes.label ?? '', node.line);
  const nameOf = (edge: DotEdge): string =>
    sideOf(withoutWeight(textOf(edge), edge.line), options, edge.line);
  const names = edges.map(nameOf);
  const epsilon = zeroIsEpsilon(names, names.every(isDecimal), options, line) ? '0' : '';
  const isEpsilon = epsilonOfAtt(names, options, line);
  return {
    starts,
    symbolsOf: (edge) =>
      [nameOf(edge)].map((name) => (name === epsilon || isEpsilon(name) ? '' : nameOfField(name, edge.line))),
  };
}

export function dialectOf(graph: DotGraph, options: ParseOptions): Dialect | null {
  const { edges, line } = graph;
  const nodes = [...graph.nodes.values()];
  if (graph.attributes.nerode !== undefined || (options.kind ?? 'acceptor') !== 'acceptor') return null;
  if (edges.some(({ tail, attributes }) => tail.id === 'ENTRY' && attributes.label === 'IN'))
    throw unsupported(
      "this is Ragel's drawing, whose labels hold actions and conditions that nerode does not model",
      line,
    );
  const named = nodes.filter(({ id }) => !isDecimal(id));
  if (
    named.length === 1 &&
    named[0].id === 'initial' &&
    nodes.some(({ id, attributes }) => id !== 'initial' && attributes.label === '')
  ) {
    // In dk.brics a label is one character, or a range.
    const labels = edges.filter(({ tail }) => tail !== named[0]).map(textOf);
    if (options.classes !== false && labels.every((text) => text.length === 1 || readRange(text)))
      return { starts: [], symbolsOf: (edge) => [readRange(textOf(edge)) ?? textOf(edge)] };
  }
  if (named.length > 0 || nodes.length === 0) return null;
  const bold = nodes.filter(({ attributes }) => attributes.style === 'bold');
  if (
    bold.length === 1 &&
    nodes.every(({ attributes }) => attributes.label && attributes.shape?.endsWith('circle'))
  )
    return fstdraw(graph, bold, options);
  const isFoma =
    nodes.every(({ attributes }) => attributes.style === 'filled') &&
    edges.every((edge) => / \n?$/.test(textOf(edge)));
  return isFoma && options.lists !== false ? foma(graph, options) : null;
}
