// Regular expressions that simplify themselves as they are built, so that what `toRegex` writes can be read.
import { type CodePointSet, SURROGATES } from '../alphabet/code-point-set.js';

/** A base, repeated. */
interface Factor {
  readonly base: Base;
  readonly min: number;
  readonly max: number;
  readonly source: string;
}

/** A set of characters, or a choice of expressions; a choice of one is a group. */
type Base = { readonly source: string; readonly depth: number } & (
  { readonly set: CodePointSet } | { readonly branches: readonly Expression[] }
);

/** A sequence of factors. The empty one matches the empty word. */
export type Expression = readonly Factor[];

const ESCAPES = new Map(
  Object.entries({
    '[0-9]': '\\d',
    '[^0-9]': '\\D',
    '[0-9A-Z_a-z]': '\\w',
    '[^0-9A-Z_a-z]': '\\W',
    '[^\\n\\r\\u{2028}\\u{2029}]': '.',
  }),
);
const SPACES =
  '\\t-\\r \\u{A0}\\u{1680}\\u{2000}-\\u{200A}\\u{2028}\\u{2029}\\u{202F}\\u{205F}\\u{3000}\\u{FEFF}';
ESCAPES.set(`[${SPACES}]`, '\\s').set(`[^${SPACES}]`, '\\S');

const joinSources = (expression: Expression): string => expression.map(({ source }) => source).join('');

export const lengthOf = (expression: Expression): number =>
  expression.reduce((length, { source }) => length + source.length, 0);

/** How deeply its groups nest. */
export const depthOf = (expression: Expression): number =>
  expression.reduce((most, { base }) => Math.max(most, base.depth), 0);

function factorOf(base: Base, min: number, max: number): Factor {
  const counted = min === max ? `{${min}}` : `{${min},${max === Infinity ? '' : max}}`;
  const quantifier = { '{1}': '', '{0,1}': '?', '{0,}': '*', '{1,}': '+' }[counted] ?? counted;
  const isShort = min === max && min <= 3 && base.source.length === 1;
  return { base, min, max, source: isShort ? base.source.repeat(min) : base.source + quantifier };
}

export function ofCharacters(given: CodePointSet): Expression {
  const set = given.difference(SURROGATES);
  const text = set.toString();
  const isSingle = set.size === 1 && !text.startsWith('[^');
  const source = isSingle
    ? text
        .slice(1, -1)
        .replace(/^[.*+?$(){}|/]$/, '\\$&')
        .replace('\\-', '-')
    : (ESCAPES.get(text) ?? text);
  return [factorOf({ set, source, depth: 0 }, 1, 1)];
}

const groupOf = (branches: readonly Expression[]): Base => ({
  branches,
  depth: 1 + branches.reduce((most, branch) => Math.max(most, depthOf(branch)), 0),
  source: `(?:${branches.map(joinSources).join('|')})`,
});

/** `expression` as one factor. */
const asFactor = (expression: Expression): Factor =>
  expression.length === 1 ? expression[0] : factorOf(groupOf([expression]), 1, 1);

/** How many factors of `expression`, counted from its `side`, spell the group that `factor` repeats. */
function spelledOut(expression: Expression, side: 'start' | 'end', { base }: Factor): number {
  if (!('branches' in base) || base.branches.length > 1) return 0;
  const [inner] = base.branches;
  const part = side === 'start' ? expression.slice(0, inner.length) : expression.slice(-inner.length);
  return part.length === inner.length && joinSources(part) === joinSources(inner) ? inner.length : 0;
}

export function concatenate(a: Expression, b: Expression): Expression {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const [last, first] = [a[a.length - 1], b[0]];
  if (last.base.source === first.base.source) {
    return [
      ...a.slice(0, -1),
      factorOf(last.base, last.min + first.min, last.max + first.max),
      ...b.slice(1),
    ];
  }
  const [before, after] = [spelledOut(a, 'end', first), spelledOut(b, 'start', last)];
  if (before > 0)
    return [...a.slice(0, -before), factorOf(first.base, first.min + 1, first.max + 1), ...b.slice(1)];
  if (after > 0)
    return [...a.slice(0, -1), factorOf(last.base, last.min + 1, last.max + 1), ...b.slice(after)];
  return [...a, ...b];
}

/** `expression`, at most `max` times, which is 1 or Infinity. */
export function repeat(expression: Expression, max: number): Expression {
  if (expression.length === 0) return expression;
  const factor = asFactor(expression);
  return [
    factor.min <= 1 ? factorOf(factor.base, 0, factor.max * max) : factorOf(groupOf([[factor]]), 0, max),
  ];
}

const isOnce = (expression: Expression): boolean =>
  expression.length === 1 && expression[0].min === 1 && expression[0].max === 1;

const branchesOf = (expression: Expression): readonly Expression[] =>
  isOnce(expression) && 'branches' in expression[0].base ? expression[0].base.branches : [expression];

/** One expression for both, without a new choice at its top; null if there is none. */
function merge(a: Expression, b: Expression): Expression | null {
  let [start, end] = [0, 0];
  const shorter = Math.min(a.length, b.length);
  while (start < shorter && a[start].source === b[start].source) start++;
  while (start + end < shorter && a[a.length - 1 - end].source === b[b.length - 1 - end].source) end++;
  if (start + end > 0) {
    const middle = unite(a.slice(start, a.length - end), b.slice(start, b.length - end));
    return concatenate(concatenate(a.slice(0, start), middle), a.slice(a.length - end));
  }
  if (a.length !== 1 || b.length !== 1) return null;
  const [x, y] = [a[0], b[0]];
  if (x.base.source === y.base.source && x.min <= y.max + 1 && y.min <= x.max + 1) {
    return [factorOf(x.base, Math.min(x.min, y.min), Math.max(x.max, y.max))];
  }
  return isOnce(a) && isOnce(b) && 'set' in x.base && 'set' in y.base
    ? ofCharacters(x.base.set.union(y.base.set))
    : null;
}

export function unite(a: Expression, b: Expression): Expression {
  if (a.length === 0 || b.length === 0) return repeat(a.length === 0 ? b : a, 1);
  const whole = merge(a, b);
  if (whole !== null) return whole;
  for (const [one, other] of [
    [a, b],
    [b, a],
  ]) {
    if (one.length === 1 && one[0].min === 0 && one[0].max === 1)
      return repeat(unite([factorOf(one[0].base, 1, 1)], other), 1);
  }
  const branches = [...branchesOf(a)];
  for (const branch of branchesOf(b)) {
    let merged: Expression | null = null;
    const index = branches.findIndex((other) => (merged = merge(other, branch)) !== null);
    branches[index < 0 ? branches.length : index] = merged ?? branch;
  }
  return branches.length === 1 ? branches[0] : [factorOf(groupOf(branches), 1, 1)];
}

/** The expression that matches each word of `expression` backwards. */
export function reversed(expression: Expression): Expression {
  return expression
    .toReversed()
    .map(({ base, min, max }) =>
      factorOf('set' in base ? base : groupOf(base.branches.map(reversed)), min, max),
    );
}

export const sourceOf = (expression: Expression): string => `^${joinSources(expression)}$`;
