// Boolean formulas over named bits, for alphabets whose symbols are sets of bit vectors. A formula is kept as
// a reduced ordered binary decision diagram (R. Bryant, 1986), so equal meanings are equal numbers.
// The same diagrams, with more leaves than two, say for all bit vectors at once which of many formulas they satisfy.
import { invalidAutomaton, overLimit, show, showCount } from '../support/errors.js';
import { checkItems, heapMeter, MOST_KEYS } from '../support/heap.js';

/** A node of a `Formulas`. */
export type Formula = number;
export const FALSE: Formula = 0;
const TRUE: Formula = 1;

const MOST_VARIABLES = 1000;
const MOST_NODES = 2 ** 20;
const MOST_CUBES = 2 ** 14;
const DEEPEST_NESTING = 1000;

export class Formulas {
  private readonly variables = new Map<string, number>();
  // By node: the variable that it tests, and what remains when that is false or true.
  private readonly tests = [Infinity, Infinity];
  private readonly lows = [FALSE, TRUE];
  private readonly highs = [FALSE, TRUE];
  private readonly nodes = new Map<number, Formula>();
  private readonly conjunctions = new Map<number, Formula>();
  private readonly negations: Formula[] = [TRUE, FALSE];
  /** By leaf of a diagram, the indexes of the formulas that hold there. At FALSE none does. */
  private readonly holding = new Map<Formula, readonly number[]>([[FALSE, []]]);
  private readonly meter = heapMeter('deciding the formulas');

  not(formula: Formula): Formula {
    return (this.negations[formula] ??= this.node(
      this.tests[formula],
      this.not(this.lows[formula]),
      this.not(this.highs[formula]),
    ));
  }

  and(a: Formula, b: Formula): Formula {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === b) return a;
    if (a === TRUE) return b;
    let result = this.conjunctions.get(a * MOST_NODES + b);
    if (result === undefined) {
      const test = Math.min(this.tests[a], this.tests[b]);
      const low = this.and(this.branch(a, test, this.lows), this.branch(b, test, this.lows));
      result = this.node(
        test,
        low,
        this.and(this.branch(a, test, this.highs), this.branch(b, test, this.highs)),
      );
      if (this.conjunctions.size > 4 * MOST_NODES) this.conjunctions.clear();
      checkItems(this.conjunctions.size, 64, 'deciding the formulas');
      this.conjunctions.set(a * MOST_NODES + b, result);
    }
    return result;
  }

  or(a: Formula, b: Formula): Formula {
    return this.not(this.and(this.not(a), this.not(b)));
  }

  /** Reads `!`, `&`, `|`, parentheses, `\true`, `\false` and variables. Returns null if `text` is no formula. */
  read(text: string): Formula | null {
    checkItems(text.length, 24, 'the formula');
    const tokens = text.match(/[!&|()]|[^\s!&|()]+/g) ?? [];
    let [next, valid] = [0, true];
    const skip = (token: string): boolean => tokens[next] === token && ++next > 0;
    const disjunction = (depth: number): Formula => {
      if (depth > DEEPEST_NESTING)
        throw overLimit(`a formula nests more than ${DEEPEST_NESTING} parentheses`);
      let sum = FALSE;
      do {
        let product = TRUE;
        do product = this.and(product, literal(depth));
        while (skip('&'));
        sum = this.or(sum, product);
      } while (skip('|'));
      return sum;
    };
    const literal = (depth: number): Formula => {
      let negated = false;
      while (skip('!')) negated = !negated;
      let formula = FALSE;
      if (skip('(')) {
        formula = disjunction(depth + 1);
        valid &&= skip(')');
      } else if (skip('\\true') || skip('true')) formula = TRUE;
      else if (skip('\\false') || skip('false')) formula = FALSE;
      else if (/^\w+$/.test(tokens[next] ?? '')) formula = this.variable(tokens[next++]);
      else valid = false;
      return negated ? this.not(formula) : formula;
    };
    const formula = disjunction(0);
    return valid && next === tokens.length ? formula : null;
  }

  /** Reads the symbols of an alphabet, which must be disjoint and satisfiable. */
  readDisjoint(texts: readonly string[]): Formula[] {
    let covered = FALSE;
    return texts.map((text, index) => {
      const formula = typeof text === 'string' ? this.read(text) : null;
      if (formula === null || formula === FALSE || this.and(formula, covered) !== FALSE) {
        throw invalidAutomaton(
          `symbol ${index}, ${show(text)}, must be a satisfiable formula that overlaps no other`,
        );
      }
      covered = this.or(covered, formula);
      return formula;
    });
  }

  /** `formula` as a disjunction of conjunctions. */
  write(formula: Formula): string {
    const names = [...this.variables.keys()];
    const cubes: string[] = [];
    const walk = (node: Formula, cube: string): void => {
      if (node === FALSE) return;
      if (node !== TRUE) {
        walk(this.lows[node], `${cube}&!${names[this.tests[node]]}`);
        walk(this.highs[node], `${cube}&${names[this.tests[node]]}`);
      } else if (cubes.push(cube.slice(1) || '\\true') > MOST_CUBES) {
        throw overLimit(`a formula takes more than ${showCount(MOST_CUBES)} conjunctions to write`);
      }
    };
    walk(formula, '');
    return cubes.join('|');
  }

  /** The satisfiable conjunctions of the formulas and their negations, with the indexes of those that hold. */
  minterms(formulas: readonly Formula[]): { formula: Formula; within: readonly number[] }[] {
    /** By node, the formula of the ways from it to each of its leaves. */
    const known = new Map<Formula, ReadonlyMap<Formula, Formula>>([[FALSE, new Map()]]);
    const waysFrom = (node: Formula): ReadonlyMap<Formula, Formula> => {
      const found = known.get(node);
      if (found !== undefined) return found;
      if (this.holding.has(node)) return new Map([[node, TRUE]]);
      const [low, high] = [waysFrom(this.lows[node]), waysFrom(this.highs[node])];
      const ways = new Map<Formula, Formula>();
      for (const leaf of [...low.keys(), ...high.keys()])
        ways.set(leaf, this.node(this.tests[node], low.get(leaf) ?? FALSE, high.get(leaf) ?? FALSE));
      this.meter(200 + 50 * ways.size);
      known.set(node, ways);
      return ways;
    };
    const parts = Array.from(waysFrom(this.diagramOf(formulas)), ([leaf, formula]) => ({
      formula,
      within: this.holding.get(leaf) ?? [],
    }));
    // Those within the first formula come first, and so on.
    return parts.sort(({ within: a }, { within: b }) => {
      const place = a.findIndex((index, i) => index !== b[i]);
      return place < 0 ? 1 : a[place] - (b[place] ?? Infinity);
    });
  }

  /** The diagram whose leaves tell which of `formulas` hold. Adding one rebuilds only the part where it can. */
  diagramOf(formulas: readonly Formula[]): Formula {
    return formulas.reduce((diagram, formula, index) => {
      const known = new Map<number, Formula>();
      const add = (node: Formula, rest: Formula): Formula => {
        if (rest === FALSE) return node;
        let result = known.get(node * MOST_NODES + rest);
        if (result !== undefined) return result;
        const test = Math.min(this.tests[node], this.tests[rest]);
        if (test === Infinity) result = this.leaf([...(this.holding.get(node) ?? []), index]);
        else {
          const [low, high] = [this.lows, this.highs].map((side) =>
            add(this.branch(node, test, side), this.branch(rest, test, side)),
          );
          result = this.node(test, low, high);
        }
        checkItems(known.size, 64, 'deciding the formulas', MOST_KEYS - 1);
        known.set(node * MOST_NODES + rest, result);
        return result;
      };
      return add(diagram, formula);
    }, FALSE);
  }

  /** The index of the formula that `formula` implies, among the disjoint ones of `diagram`; -1 if there is none. */
  ownerOf(formula: Formula, diagram: Formula): number {
    const [seen, leaves] = [new Set<number>(), new Set<Formula>()];
    const visit = (node: Formula, rest: Formula): void => {
      if (rest === FALSE || leaves.size > 1 || seen.size === seen.add(node * MOST_NODES + rest).size) return;
      checkItems(seen.size, 64, 'deciding the formulas', MOST_KEYS - 1);
      if (this.tests[node] === Infinity) return void leaves.add(node);
      const test = Math.min(this.tests[node], this.tests[rest]);
      for (const side of [this.lows, this.highs])
        visit(this.branch(node, test, side), this.branch(rest, test, side));
    };
    visit(diagram, formula);
    const [leaf] = leaves;
    return leaves.size === 1 ? (this.holding.get(leaf)?.[0] ?? -1) : -1;
  }

  /** What remains of `node` on one `side` of a test that is its own or an earlier one. */
  private branch(node: Formula, test: number, side: readonly Formula[]): Formula {
    return this.tests[node] === test ? side[node] : node;
  }

  private leaf(holding: readonly number[]): Formula {
    const leaf = this.append(Infinity, FALSE, FALSE);
    this.meter(100 + 8 * holding.length);
    this.holding.set(leaf, holding);
    return leaf;
  }

  private variable(name: string): Formula {
    const test = this.variables.get(name) ?? this.variables.size;
    if (test === MOST_VARIABLES)
      throw overLimit(`the formulas have more than ${showCount(MOST_VARIABLES)} variables`);
    this.variables.set(name, test);
    return this.node(test, FALSE, TRUE);
  }

  private node(test: number, low: Formula, high: Formula): Formula {
    if (low === high) return low;
    const key = (test * MOST_NODES + low) * MOST_NODES + high;
    let node = this.nodes.get(key);
    if (node === undefined) this.nodes.set(key, (node = this.append(test, low, high)));
    return node;
  }

  private append(test: number, low: Formula, high: Formula): Formula {
    if (this.tests.length === MOST_NODES)
      throw overLimit(`the formulas take more than ${showCount(MOST_NODES)} nodes to decide`);
    this.meter(150);
    this.lows.push(low);
    this.highs.push(high);
    return this.tests.push(test) - 1;
  }
}

/** A function that gives the index of the one among the disjoint `texts` that a formula implies, or -1. */
export function formulaFinder(texts: readonly string[]): (text: string) => number {
  const prepare = (): ((text: string) => number) => {
    const formulas = new Formulas();
    const diagram = formulas.diagramOf(formulas.readDisjoint(texts));
    return (text) => formulas.ownerOf(formulas.read(text) ?? FALSE, diagram);
  };
  let find = prepare();
  return (text) => {
    try {
      return find(text);
    } catch {
      // Earlier questions have filled the tables. If this one fills fresh ones, the limit is its own.
      return (find = prepare())(text);
    }
  };
}
