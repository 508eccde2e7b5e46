// What a schema means, apart from how it is spelled and from how a value is printed.
import type { NerodeError } from '../../support/errors.js';
import type { Builder } from './write/builder.js';
import type { SchemaBudget } from './budget.js';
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

/** A formula over values; 'one' holds if exactly one of its parts does. The members of arrays and objects are under conditions, which lets a schema refer to itself. */
export type Condition = { readonly node?: SchemaNode | undefined } & (
  | { readonly type: 'values'; readonly values: Values }
  | { readonly type: 'all' | 'any' | 'one'; readonly parts: readonly Condition[] }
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
  /** The same parts always give the same condition. */
  all(parts: readonly Condition[]): Condition;
  not(part: Condition): Condition;
  valuesOf(condition: Condition): Values;
  /** True only if no value meets the condition. It does not look deep, so false proves nothing. */
  isEmpty(condition: Condition): boolean;
}

export interface Writer {
  readonly builder: Builder;
  readonly logic: Logic;
  /** Adds the texts of the values that meet a condition. */
  value(from: number, condition: Condition, to: number): void;
  /** The state after the whitespace that may follow a token. */
  gap(from: number): number;
  /** Adds a colon or a comma, and the whitespace that may follow it. Returns `to`. */
  separator(from: number, mark: ':' | ',', to: number): number;
}

/** Some unknown part of a shape, or without one of a whole kind. Its error is raised only if its values are really needed. */
export class Unenforced implements Shape {
  private readonly error: NerodeError;
  private readonly shape: Shape | undefined;

  constructor(error: NerodeError, shape?: Shape) {
    this.error = error;
    this.shape = shape;
  }

  meet(other: Shape, logic: Logic): Shape | null {
    const shape = this.shape === undefined ? other : meet(this.shape, other, logic);
    return shape && new Unenforced(this.error, shape instanceof Unenforced ? shape.shape : shape);
  }

  complement(): Shape[] {
    return [new Unenforced(this.error)];
  }

  write(): never {
    throw this.error;
  }
}

export const meet = (a: Shape, b: Shape, logic: Logic): Shape | null =>
  b instanceof Unenforced && !(a instanceof Unenforced) ? b.meet(a, logic) : a.meet(b, logic);
