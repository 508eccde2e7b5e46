// The steps of a search do not bound the host's time to compile. V8 walks ways through the pattern, even where no search can come:
// - At each fork it makes a "quick check" of the next four characters, from every way that reads so many. So it never finishes
//   compiling /(?=a)b(?:|)(?:|)…abcd/, which fails at once on any text.
// - At a `\b` it may write the code for what follows twice. A long run of `(?:\b)` fills its memory, and that ends the process.
// This file counts those ways, and takes every assertion to hold.
import type { AST } from '@eslint-community/regexpp';

const REACH = 4;
/** V8 writes out so many required iterations, and so many optional ones. It walks a loop just once. */
const MOST_UNROLLED = 3;

/** By the number of characters read. A way that has read `REACH` goes no further. */
type Counts = readonly number[];

/** The ways to the end of a part: from its start, and from all of its forks together. */
interface Ways {
  readonly whole: Counts;
  readonly inner: Counts;
}

const NO_WAY: Counts = [0, 0, 0, 0, 0];
/** By length. */
const WORDS = NO_WAY.map((_, length): Ways => ({ whole: NO_WAY.with(length, 1), inner: NO_WAY }));
const [EMPTY, LETTER] = WORDS;

const total = (counts: Counts): number => counts.reduce((sum, count) => sum + count);
const sum = (a: Counts, b: Counts): Counts => (b === NO_WAY ? a : a.map((count, read) => count + b[read]));

function product(a: Counts, b: Counts): Counts {
  if (a === NO_WAY) return a;
  const counts = [0, 0, 0, 0, a[REACH]];
  for (let read = 0; read < REACH; read++)
    for (let more = 0; more <= REACH && a[read] !== 0; more++)
      counts[Math.min(read + more, REACH)] += a[read] * b[more];
  return counts;
}

function inTurn(a: Ways, b: Ways): Ways {
  if (a === EMPTY) return b;
  if (b === EMPTY) return a;
  return { whole: product(a.whole, b.whole), inner: sum(product(a.inner, b.whole), b.inner) };
}

function either(branches: readonly Ways[]): Ways {
  if (branches.length === 1) return branches[0];
  const whole = NO_WAY.slice();
  for (const branch of branches) for (let read = 0; read <= REACH; read++) whole[read] += branch.whole[read];
  return { whole, inner: branches.reduce<Counts>((all, { inner }) => sum(all, inner), whole) };
}

function waysOf(node: AST.Element): Ways {
  if (node.type === 'Quantifier') {
    const body = waysOf(node.element);
    const optional = node.max - node.min;
    let ways = EMPTY;
    for (let left = optional > MOST_UNROLLED ? 1 : optional; left > 0; left--)
      ways = either([EMPTY, inTurn(body, ways)]);
    for (let left = Math.min(node.min, MOST_UNROLLED); left > 0; left--) ways = inTurn(body, ways);
    return ways;
  }
  if (!('alternatives' in node))
    return node.type === 'Assertion' || node.type === 'Backreference' ? EMPTY : LETTER;
  const ways = either(node.alternatives.map(waysOfAlternative));
  // The walk goes into a lookaround or past it, but not out of it.
  return node.type === 'Assertion'
    ? { whole: [1, 0, 0, 0, total(ways.whole)], inner: [0, 0, 0, 0, total(ways.inner)] }
    : ways;
}

function waysOfAlternative({ elements }: AST.Alternative): Ways {
  let ways = EMPTY;
  let letters = 0;
  for (const node of elements) {
    const next = waysOf(node);
    if (next === LETTER) letters = Math.min(letters + 1, REACH);
    else {
      ways = inTurn(inTurn(ways, WORDS[letters]), next);
      letters = 0;
    }
  }
  return inTurn(ways, WORDS[letters]);
}

/** Each alternative before a run of `\b` gets copies of its own, so even a short run is too much. */
const MOST_BOUNDARIES = 3;

/** The most `\b` that a way meets from `node` on before it reads, if it meets `after` past it. Infinity if any run is too long. */
function boundariesFrom(node: AST.Element | AST.Pattern, after: number): number {
  if (after === Infinity) return after;
  if (node.type === 'Quantifier')
    return Math.max(boundariesFrom(node.element, after), node.min === 0 ? after : 0);
  if ('alternatives' in node)
    return node.alternatives.reduce(
      (most, { elements }) =>
        Math.max(
          most,
          elements.reduceRight((run, one) => boundariesFrom(one, run), after),
        ),
      node.type === 'Assertion' ? after : 0,
    );
  if (node.type !== 'Assertion') return 0;
  if (node.kind !== 'word') return after;
  return after < MOST_BOUNDARIES ? after + 1 : Infinity;
}

/** About how many ways the host's compiler walks. If that overflows, it may be NaN. */
export function compileCost(tree: AST.Pattern): number {
  if (tree.raw.split(/\\b/i).length > MOST_BOUNDARIES + 1 && boundariesFrom(tree, 0) === Infinity)
    return Infinity;
  return total(either(tree.alternatives.map(waysOfAlternative)).inner);
}
