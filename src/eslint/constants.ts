// The value of a constant expression, and where in the file each of its characters is written.
//
// With `const word = '\\w+'`, the expression `'^' + word` has two pieces. The `^` lies in its string literal. All of `\w+`
// lies at the name `word`, so that a report stays within the expression.
import type {
  Definition,
  Identifier,
  Literal,
  Node,
  Range,
  Scope,
  SourceCode,
  TemplateElement,
} from './estree.js';

/** Constants that name each other can have a huge value, or none. An expression beyond these is taken not to be constant. */
const [MOST_PARTS, LONGEST_VALUE] = [10_000, 1_000_000];

/** An escape, a line end or one code unit. */
const STRING_TOKEN = /\\(?:u\{\w+\}|u\w{4}|x\w\w|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[^])|\r\n|[^]/g;
const RAW_TOKEN = /\r\n|[^]/g;

/** A part of a string that is written in one place. */
export interface Piece {
  readonly value: string;
  readonly range: Range;
  /** How the text in `range` spells the value. That of a name or a number is indirect. */
  readonly spelling: 'escaped' | 'raw' | 'indirect';
}

/** An expression that has yet to be read. */
interface Part {
  readonly node: Node;
  /** The outermost name that stands for it. */
  readonly name?: Identifier | undefined;
  readonly isRaw?: boolean;
  /** Whether it is joined to a string, so that a number stands for its digits. */
  readonly isJoined?: boolean;
}

function definitionsOf(identifier: Identifier, code: SourceCode): readonly Definition[] {
  for (let scope: Scope | null = code.getScope(identifier); scope; scope = scope.upper) {
    const variable = scope.set.get(identifier.name);
    if (variable !== undefined) return variable.defs;
  }
  return [];
}

/** The object, if `node` is `object.name`. */
const ownerOf = (node: Node, name: string): Node | undefined =>
  node.type === 'MemberExpression' &&
  !node.computed &&
  node.property.type === 'Identifier' &&
  node.property.name === name
    ? node.object
    : undefined;

const isUndeclared = (node: Node | undefined, name: string, code: SourceCode): boolean =>
  node?.type === 'Identifier' && node.name === name && definitionsOf(node, code).length === 0;

/** Whether `node` is the built-in of that name. */
export const isGlobal = (node: Node | undefined, name: string, code: SourceCode): boolean =>
  isUndeclared(node, name, code) || isUndeclared(node && ownerOf(node, name), 'globalThis', code);

function initializerOf(identifier: Identifier, code: SourceCode): Node | undefined {
  const definition = definitionsOf(identifier, code).at(0);
  const isConstant = definition?.parent?.kind === 'const' && definition.node.id?.type === 'Identifier';
  return isConstant ? (definition.node.init ?? undefined) : undefined;
}

/** The pattern of a regex literal. */
export const patternOf = ({ range: [start] }: Literal, pattern: string): Piece => ({
  value: pattern,
  range: [start + 1, start + 1 + pattern.length],
  spelling: 'raw',
});

/** Parsers differ in whether the range of a template's element takes in the `` ` `` or `}` before it, and what ends it. */
function insideOf({ range: [start, end], value }: TemplateElement, { text }: SourceCode): Range {
  const isBare = text.slice(start, end).replaceAll('\r\n', '\n').length === value.raw.length;
  return isBare ? [start, end] : [start + 1, end - (text[end - 1] === '`' ? 1 : 2)];
}

/** The piece that `node` is, the parts that it joins, or undefined if it is no constant string. */
function read(
  { node, name, isRaw = false, isJoined = false }: Part,
  code: SourceCode,
): Piece | Part[] | undefined {
  switch (node.type) {
    case 'Literal': {
      if (isJoined && typeof node.value === 'number')
        return { value: String(node.value), range: node.range, spelling: 'indirect' };
      const [start, end] = node.range;
      return typeof node.value === 'string'
        ? { value: node.value, range: [start + 1, end - 1], spelling: 'escaped' }
        : undefined;
    }
    case 'TemplateElement': {
      const { raw, cooked } = node.value;
      return {
        value: isRaw ? raw : (cooked ?? ''),
        range: insideOf(node, code),
        spelling: isRaw ? 'raw' : 'escaped',
      };
    }
    case 'TemplateLiteral':
      return node.quasis.flatMap((element, index) => [
        { node: element, name, isRaw },
        ...node.expressions
          .slice(index, index + 1)
          .map((expression) => ({ node: expression, name, isJoined: true })),
      ]);
    case 'TaggedTemplateExpression':
      return isGlobal(ownerOf(node.tag, 'raw'), 'String', code)
        ? [{ node: node.quasi, name, isRaw: true }]
        : undefined;
    case 'BinaryExpression':
      return node.operator === '+'
        ? [
            { node: node.left, name },
            { node: node.right, name, isJoined: true },
          ]
        : undefined;
    case 'MemberExpression': {
      const owner = ownerOf(node, 'source');
      const regex = owner?.type === 'Identifier' ? initializerOf(owner, code) : owner;
      if (regex?.type !== 'Literal' || regex.regex === undefined) return undefined;
      const piece = patternOf(regex, regex.regex.pattern);
      return regex === owner ? piece : { ...piece, range: node.range, spelling: 'indirect' };
    }
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return [{ node: node.expression, name, isJoined }];
    case 'Identifier': {
      const initializer = initializerOf(node, code);
      return initializer && [{ node: initializer, name: name ?? node, isJoined }];
    }
    default:
      return undefined;
  }
}

/** The pieces of the string that `root` always evaluates to, or undefined if that is not plain to see. */
export function constantOf(root: Node, code: SourceCode): Piece[] | undefined {
  const [pieces, waiting]: [Piece[], Part[]] = [[], [{ node: root }]];
  for (let count = 0, part = waiting.pop(); part !== undefined; part = waiting.pop()) {
    const found = ++count > MOST_PARTS ? undefined : read(part, code);
    if (found === undefined) return undefined;
    if (Array.isArray(found)) for (const inner of found.reverse()) waiting.push(inner);
    else
      pieces.push(part.name ? { value: found.value, range: part.name.range, spelling: 'indirect' } : found);
  }
  return pieces.reduce((length, { value }) => length + value.length, 0) > LONGEST_VALUE ? undefined : pieces;
}

export const valueOf = (pieces: readonly Piece[]): string => pieces.map(({ value }) => value).join('');

/** How many code units a token of a string stands for. */
function unitsIn(token: string): number {
  if (/^\\[\n\r\u2028\u2029]/.test(token)) return 0;
  return token.startsWith('\\u{') && parseInt(token.slice(3), 16) > 0xffff ? 2 : 1;
}

/** Where the code unit with that `index` in the value of `pieces` is written. */
export function rangeOf(pieces: readonly Piece[], index: number, { text }: SourceCode): Range {
  let [rest, at] = [index, 0];
  for (; rest >= pieces[at].value.length; at++) rest -= pieces[at].value.length;
  const { range, spelling } = pieces[at];
  if (spelling === 'indirect') return range;
  for (const { 0: token, index: offset } of text
    .slice(...range)
    .matchAll(spelling === 'raw' ? RAW_TOKEN : STRING_TOKEN))
    if ((rest -= unitsIn(token)) < 0) return [range[0] + offset, range[0] + offset + token.length];
  return range;
}
