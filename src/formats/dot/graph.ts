// Reads DOT into plain nodes and edges, with default attributes applied and subgraphs flattened.
import {
  type AttributeASTNode,
  type ClusterStatementASTNode,
  type CommentASTNode,
  type DotASTNode,
  parse,
} from '@ts-graphviz/ast';
import { checkHeap, checkItems, heapMeter, type HeapMeter, MOST_KEYS } from '../../support/heap.js';
import type { ParseOptions } from '../options.js';
import { malformed, problem, unsupported } from '../shared/diagnostics.js';
import { plainLabelOf } from './labels.js';
import { countTokens, HTML_MARK, simplified, wantedGraph, withoutCommentsAndHtml } from './syntax.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface DotNode {
  readonly id: string;
  readonly line: number;
  attributes: Attributes;
}

export interface DotEdge {
  readonly tail: DotNode;
  readonly head: DotNode;
  readonly line: number;
  readonly attributes: Attributes;
}

export interface DotGraph {
  readonly name: string | undefined;
  readonly line: number;
  attributes: Attributes;
  readonly nodes: Map<string, DotNode>;
  edges: DotEdge[];
}

/** About what reading takes of the heap, for each name or string in the text, and for each edge that it spells. */
const [BYTES_PER_TOKEN, BYTES_PER_EDGE] = [900, 120];
/** Each edge has its label read, and many can share a long one. */
const MOST_LABEL_CHARACTERS = 2 ** 28;
/** The attributes that say something about an automaton. Copying all others for every edge could take quadratic time. */
const TELLING = new Set(['label', 'xlabel', 'shape', 'peripheries', 'style', 'dir', 'arrowhead', 'nerode']);

function syntaxTree(given: string, meter: HeapMeter): DotASTNode {
  checkHeap(8 * given.length, 'the graph');
  const text = simplified(given);
  meter(BYTES_PER_TOKEN * countTokens(text));
  try {
    return parse(text, { maxInputSize: 0, maxASTNodes: 0 });
  } catch (error) {
    const { cause } = error as {
      cause?: { found?: string | null; location?: { start: { line: number } }; message?: string };
    };
    if (cause?.location === undefined)
      throw problem('LIMIT', 'the DOT text nests too deeply, or has too long a list of attributes');
    const found =
      cause.found === null
        ? 'the text ends too early'
        : cause.found
          ? `${JSON.stringify(cause.found)} is out of place`
          : cause.message;
    throw malformed(`this is not DOT that nerode can read: ${found}`, cause.location.start.line);
  }
}

/** A label in HTML is given as a plain one, with the attribute `html`. */
function attributesOf(list: readonly (AttributeASTNode | CommentASTNode)[], isEdge = false): Attributes {
  const attributes = list
    .filter((item) => item.type === 'Attribute')
    .filter(({ key }) => TELLING.has(key.value));
  return Object.fromEntries(
    attributes.flatMap(({ key: { value: key }, value: { value } }): [string, string | undefined][] => {
      const isHtml = value.startsWith(HTML_MARK);
      const plain = isHtml ? plainLabelOf(value.slice(HTML_MARK.length), isEdge) : value;
      // Graphviz asks for xlabel on the edges of an orthogonal drawing.
      return key === 'label' ||
        (isEdge && key === 'xlabel' && !attributes.some((other) => other.key.value === 'label'))
        ? [
            ['label', plain],
            ['html', isHtml ? 'true' : undefined],
          ]
        : [[key, plain]];
    }),
  );
}

function addStatements(
  graph: DotGraph,
  statements: readonly ClusterStatementASTNode[],
  inherited: Record<'Node' | 'Edge', Attributes> | null,
  meter: HeapMeter,
): void {
  const defaults = { Node: {}, Edge: {}, ...inherited };
  for (const statement of statements) {
    const line = statement.location?.start.line ?? 0;
    const nodeOf = (id: string): DotNode => {
      const node = graph.nodes.get(id) ?? { id, line, attributes: defaults.Node };
      graph.nodes.set(id, node);
      return node;
    };
    if (statement.type === 'Subgraph') addStatements(graph, statement.children, defaults, meter);
    else if (statement.type === 'AttributeList' && statement.kind !== 'Graph') {
      defaults[statement.kind] = { ...defaults[statement.kind], ...attributesOf(statement.children) };
    } else if ((statement.type === 'Attribute' || statement.type === 'AttributeList') && inherited === null) {
      graph.attributes = {
        ...graph.attributes,
        ...attributesOf(statement.type === 'Attribute' ? [statement] : statement.children),
      };
    } else if (statement.type === 'Node') {
      const node = nodeOf(statement.id.value);
      node.attributes = { ...node.attributes, ...attributesOf(statement.children) };
    } else if (statement.type === 'Edge') {
      const attributes: Attributes = { ...defaults.Edge, ...attributesOf(statement.children, true) };
      const stops = statement.targets.map((stop) =>
        (stop.type === 'NodeRef' ? [stop] : stop.children).map(({ id }) => nodeOf(id.value)),
      );
      stops.slice(1).forEach((heads, index) => {
        meter(BYTES_PER_EDGE * stops[index].length * heads.length * (attributes.dir === 'both' ? 2 : 1));
        checkItems(graph.edges.length + 2 * stops[index].length * heads.length, 0, 'the edges', MOST_KEYS);
        for (const tail of stops[index]) {
          for (const head of heads) {
            if (attributes.dir !== 'back') graph.edges.push({ tail, head, line, attributes });
            if (attributes.dir === 'back' || attributes.dir === 'both')
              graph.edges.push({ tail: head, head: tail, line, attributes });
          }
        }
      });
    }
  }
}

export function readGraph(text: string, options: ParseOptions): DotGraph {
  const wanted = wantedGraph(withoutCommentsAndHtml(text), options);
  const meter = heapMeter('the nodes and edges of the graph');
  const root = syntaxTree(wanted, meter).children.find((child) => child.type === 'Graph');
  if (root === undefined) throw malformed('the text holds no graph');
  const line = root.location?.start.line ?? 1;
  if (!root.directed) throw unsupported('the graph is undirected; an automaton is a digraph', line);
  const graph: DotGraph = { name: root.id?.value, line, attributes: {}, nodes: new Map(), edges: [] };
  addStatements(graph, root.children, null, meter);
  const labelled = [...graph.nodes.values(), ...graph.edges];
  if (
    labelled.reduce((sum, { attributes }) => sum + (attributes.label?.length ?? 0), 0) > MOST_LABEL_CHARACTERS
  )
    throw problem('LIMIT', 'the labels of all nodes and edges together are longer than 256 MiB', line);
  if (
    root.strict &&
    new Set(graph.edges.map(({ tail, head }) => JSON.stringify([tail.id, head.id]))).size < graph.edges.length
  ) {
    throw malformed('a strict digraph shows only one of its parallel edges; remove the word strict', line);
  }
  return graph;
}

export const accepts = ({ attributes }: DotNode): boolean =>
  /^double(circle|octagon)$/.test(attributes.shape ?? '') || Number(attributes.peripheries) > 1;
