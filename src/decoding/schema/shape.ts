// What a schema means, apart from how it is spelled and from how a value is printed.
import type { NerodeError } from '../../support/errors.js';
import type { Builder } from './write/builder.js';
import { BYTES_PER_ITEM, type SchemaBudget } from './budget.js';
import type { SchemaNode } from './node.js';

/** The first three have one value each, so they need no shapes. */
export const KINDS = ['null', 'true', 'false', 'number', 'string', 'array', 'object'] as const;
export type Kind = (typeof KINDS)[number];

/** A conjunction of constraints on one kind of value. */
export interface Shape {
  /** The values of both shapes, which are of one kind. Null only if there is certainly none. */
  meet(other: Shape, logic: Logic): Shape | null;
  /** Shapes that together have the other values of its kind. */
  complement(logic: Logic): Shape[];
  /** Adds the texts of its values. */
  write(writer: Writer, from: number, to: number): void;
}

/** By kind, the shapes of which a value must have one. A kind that is left out is unconstrained. */
export type Values = { readonly [Key in Kind]?: readonly Shape[] | undefined };

export const NO_VALUES: Values = Object.fromEntries(KINDS.map((kind) => [kind, []]));

/**
 * A formula over values. 'one' holds if exactly one of its parts does. The parts of 'readings' are the ways in which validators
 * take one schema: where they disagree, neither it nor its negation holds. The members of arrays and objects are under
 * conditions, which lets a schema refer to itself.
 */
export type Condition = { readonly node?: SchemaNode | undefined } & (
  | { readonly type: 'values'; readonly values: Values }
  | { readonly type: 'all' | 'any' | 'one' | 'readings'; readonly parts: readonly Condition[] }
  | { readonly type: 'not'; readonly part: Condition }
  | { readonly type: 'reference'; readonly target: () => Condition }
);

export const ANYTHING: Condition = { type: 'values', values: {} };
export const NOTHING: Condition = { type: 'values', values: NO_VALUES };

export const conditionOf = (values: Values, node?: SchemaNode): Condition => ({
  type: 'values',
  values,
  node,
});

export interface Logic {
  readonly budget: SchemaBudget;
  /** One object for all equal conditions. */
  intern(condition: Condition): Condition;
  all(parts: readonly Condition[]): Condition;
  not(part: Condition): Condition;
  valuesOf(condition: Condition): Values;
  /** True only if no value meets the condition. It does not look deep, so false proves nothing. */
  isEmpty(condition: Condition): boolean;
}

export interface Writer {
  readonly builder: Builder;
  readonly logic: Logic;
  /** Adds the texts of the values that meet a condition. If it returns false, there is none. */
  value(from: number, condition: Condition, to: number): boolean;
  /** The state after the whitespace that may follow a token. */
  gap(from: number): number;
  /** Adds a colon or a comma, and the whitespace that may follow it. Returns `to`. */
  separator(from: number, mark: ':' | ',', to: number): number;
}

/**
 * Some unknown part of a shape, or without one of a whole kind. Where validators disagree, it has no error and its values are
 * left out. Where a keyword cannot be enforced, its error is raised, but only if its values are really needed.
 */
export class Unknown implements Shape {
  private readonly shape: Shape | undefined;
  private readonly error: NerodeError | undefined;

  constructor(shape?: Shape, error?: NerodeError) {
    this.shape = shape instanceof Unknown ? shape.shape : shape;
    this.error = error;
  }

  meet(other: Shape, logic: Logic): Shape | null {
    const shape = this.shape === undefined ? other : meet(this.shape, other, logic);
    return shape && new Unknown(shape, this.error);
  }

  complement(logic: Logic): Shape[] {
    return [...(this.shape?.complement(logic) ?? []), this];
  }

  write(): void {
    if (this.error !== undefined) throw this.error;
  }
}

/** The items of two lists, each once. */
export function merged<Item>(a: readonly Item[], b: readonly Item[], { budget }: Logic): readonly Item[] {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  budget.spend(BYTES_PER_ITEM * (a.length + b.length));
  return [...new Set([...a, ...b])];
}

export const meet = (a: Shape, b: Shape, logic: Logic): Shape | null =>
  b instanceof Unknown && !(a instanceof Unknown) ? b.meet(a, logic) : a.meet(b, logic);
