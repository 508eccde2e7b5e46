// Boolean formulas over named bits, for alphabets whose symbols are sets of bit vectors. A formula is kept as
// a reduced ordered binary decision diagram (R. Bryant, 1986), so equal meanings are equal numbers.
import { invalidAutomaton, overLimit, show, showCount } from '../support/errors.js';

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
      const branch = (formula: Formula, side: Formula[]): Formula =>
        this.tests[formula] === test ? side[formula] : formula;
      const low = this.and(branch(a, this.lows), branch(b, this.lows));
      result = this.node(test, low, this.and(branch(a, this.highs), branch(b, this.highs)));
      if (this.conjunctions.size > 4 * MOST_NODES) this.conjunctions.clear();
      this.conjunctions.set(a * MOST_NODES + b, result);
    }
    return result;
  }

  or(a: Formula, b: Formula): Formula {
    return this.not(this.and(this.not(a), this.not(b)));
  }

  /** Reads `!`, `&`, `|`, parentheses, `\true`, `\false` and variables. Returns null if `text` is no formula. */
  read(text: string): Formula | null {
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
  minterms(formulas: readonly Formula[]): { formula: Formula; within: number[] }[] {
    let parts = [{ formula: TRUE, within: [] as number[] }];
    formulas.forEach((formula, index) => {
      parts = parts.flatMap((part) => {
        const inside = this.and(part.formula, formula);
        if (inside === FALSE) return part;
        const outside = { formula: this.and(part.formula, this.not(formula)), within: part.within };
        return [
          { formula: inside, within: [...part.within, index] },
          ...(outside.formula === FALSE ? [] : [outside]),
        ];
      });
    });
    return parts.filter(({ within }) => within.length > 0);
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
    if (node === undefined) {
      node = this.tests.length;
      if (node === MOST_NODES)
        throw overLimit(`the formulas take more than ${showCount(MOST_NODES)} nodes to decide`);
      this.tests.push(test);
      this.lows.push(low);
      this.highs.push(high);
      this.nodes.set(key, node);
    }
    return node;
  }
}
