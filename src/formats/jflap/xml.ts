// Reads XML into a tree that keeps little, for a file may have a million elements.
import { SaxesParser } from 'saxes';
import { checkItems, heapMeter } from '../../support/heap.js';
import { malformed, problem } from '../shared/diagnostics.js';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  /** What it holds, if that is only text. */
  text: string;
  children: readonly XmlElement[];
}

const DEEPEST_NESTING = 1000;
/** About what an element takes of the heap, and an attribute. */
const [BYTES_PER_ELEMENT, BYTES_PER_ATTRIBUTE] = [110, 60];
const NO_ATTRIBUTES = {};
const NO_CHILDREN: readonly XmlElement[] = [];

/** The root element. Of attributes it keeps only the `wanted` ones, and of elements all but the `ignored` ones. */
export function readXml(text: string, wanted: readonly string[], ignored: readonly string[]): XmlElement {
  const parser = new SaxesParser();
  const meter = heapMeter('the XML');
  meter(text.length);
  /** The open elements, and after each its children so far. */
  const stack: XmlElement[] = [];
  const opens: number[] = [];
  let [line, content, attributeCount] = [1, '', 0];
  parser.on('error', ({ message }) => {
    throw malformed(`the XML is malformed: ${message.replace(/^\d+:\d+: |\.$/g, '')}`, parser.line);
  });
  parser.on('opentagstart', () => ([line, attributeCount] = [parser.line, 0]));
  parser.on('attribute', () =>
    checkItems(++attributeCount, 3 * BYTES_PER_ATTRIBUTE, 'the attributes of an element'),
  );
  parser.on('opentag', ({ name, attributes: all }) => {
    if (opens.length === DEEPEST_NESTING) throw problem('LIMIT', 'the XML nests too deeply', line);
    const keys = attributeCount === 0 ? [] : wanted.filter((key) => key in all);
    const attributes =
      keys.length === 0 ? NO_ATTRIBUTES : Object.fromEntries(keys.map((key) => [key, all[key]]));
    if (!ignored.includes(name)) meter(BYTES_PER_ELEMENT + BYTES_PER_ATTRIBUTE * keys.length);
    opens.push(stack.push({ name, attributes, line, text: '', children: NO_CHILDREN }));
    content = '';
  });
  for (const event of ['text', 'cdata'] as const) parser.on(event, (piece: string) => (content += piece));
  parser.on('closetag', ({ name }) => {
    const first = opens.pop() ?? 0;
    if (stack.length > first) stack[first - 1].children = stack.splice(first);
    else stack[first - 1].text = content;
    if (ignored.includes(name) && opens.length > 0) stack.pop();
  });
  parser.write(text).close();
  return stack[0];
}
