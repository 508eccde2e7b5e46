// Writes the texts of the values that meet a condition. An automaton has no stack, so a subschema gets a copy wherever it is
// used, and a recursive one is unrolled.
import type { Dfa } from '../../../automata/dfa.js';
import { minimize } from '../../../operations/minimize.js';
import { ArrayShape } from '../kinds/arrays.js';
import { Builder } from './builder.js';
import { writeFreeValue } from './free-values.js';
import { NumberShape } from '../kinds/numbers.js';
import { ObjectShape } from '../kinds/objects.js';
import { ANYTHING, type Condition, KINDS, type Logic, type Values, type Writer } from '../shape.js';
import { StringShape } from '../kinds/strings.js';

const UNCONSTRAINED = {
  number: new NumberShape(),
  string: new StringShape(),
  array: new ArrayShape(),
  object: new ObjectShape(),
};

export const DEFAULT_DEPTH = 3;
/** The values without constraints, for the default options. */
let usualFreeValues: Dfa | undefined;

export class TextWriter implements Writer {
  readonly builder: Builder;
  readonly logic: Logic;
  private readonly maxDepth: number;
  /** What stands between any two tokens. Without it, a space may follow a colon or a comma. */
  private readonly whitespace: Dfa | undefined;
  /** How often the values being written have recurred, and what has been entered since they last did. */
  private depth = 0;
  private entered = new Set<Values>();
  private free: Dfa | undefined;

  constructor(logic: Logic, maxDepth: number, whitespace: Dfa | undefined) {
    this.builder = new Builder(logic.budget);
    this.logic = logic;
    this.maxDepth = maxDepth;
    this.whitespace = whitespace;
  }

  value(from: number, condition: Condition, to: number): boolean {
    const { arcCount } = this.builder;
    this.logic.budget.within(condition.node, () => {
      const values = this.logic.valuesOf(condition);
      if (values === this.logic.valuesOf(ANYTHING))
        return void this.builder.copy(from, this.freeValues(), to);
      const { depth, entered } = this;
      if (entered.has(values)) [this.depth, this.entered] = [depth + 1, new Set()];
      this.entered.add(values);
      for (const kind of KINDS) {
        if (kind === 'null' || kind === 'true' || kind === 'false') {
          if (values[kind] === undefined) this.builder.text(from, kind, to);
        } else if (this.depth <= this.maxDepth || kind === 'number' || kind === 'string')
          for (const shape of values[kind] ?? [UNCONSTRAINED[kind]]) shape.write(this, from, to);
      }
      this.entered.delete(values);
      [this.depth, this.entered] = [depth, entered];
    });
    return this.builder.hasArcTo(to, arcCount);
  }

  gap(from: number): number {
    return this.whitespace === undefined ? from : this.builder.copy(from, this.whitespace);
  }

  separator(from: number, mark: ':' | ',', to: number): number {
    const { builder, whitespace } = this;
    const marked = builder.text(from, mark);
    return whitespace === undefined
      ? builder.skip(marked, builder.text(marked, ' ', to))
      : builder.copy(marked, whitespace, to);
  }

  /** Every open object needs a copy of this, so it is made once, and minimal. */
  private freeValues(): Dfa {
    const isUsual = this.maxDepth === DEFAULT_DEPTH && this.whitespace === undefined;
    this.free ??= isUsual ? usualFreeValues : undefined;
    if (this.free === undefined) {
      const writer = new TextWriter(this.logic, this.maxDepth, this.whitespace);
      writeFreeValue(writer, writer.builder.start, this.maxDepth, writer.builder.end);
      const nfa = writer.builder.toNfa();
      this.free = this.logic.budget.construct((limits) => minimize(nfa, limits));
    }
    if (isUsual) usualFreeValues = this.free;
    return this.free;
  }
}
