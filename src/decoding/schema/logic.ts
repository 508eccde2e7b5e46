// Brings conditions into disjunctive normal form: for each kind of value, a list of shapes.
//
// Negation happens here, on values. It cannot be left to automata, because a value has many texts: {"b":1,"a":2} is not among
// the texts that are written for a schema with a before b, and is valid all the same.
// The form can be exponential. What keeps it small is that a shape is left alone by the negation of one that it cannot meet.
import { BYTES_PER_ITEM, BYTES_PER_STEP, type SchemaBudget } from './budget.js';
import { Interner } from './interner.js';
import {
  ANYTHING,
  type Condition,
  type Kind,
  KINDS,
  type Logic,
  meet,
  NOTHING,
  type Shape,
  Unknown,
  type Values,
} from './shape.js';

type Shapes = readonly Shape[] | undefined;

/** How many levels of members `isEmpty` looks into. */
const DEEPEST_PROBE = 3;
/** Thrown when `isEmpty` comes upon a condition that is itself being worked out. */
const UNDECIDED = new Error('undecided');
/** Comparing two shapes leaves nothing behind, but it counts a little, so that the limit on memory bounds the time too. */
const BYTES_PER_TRY = 128;
const UNCONSTRAINED: Values = {};
const DISPUTED: Values = byKind(() => [new Unknown()]);

function byKind(shapesOf: (kind: Kind) => Shapes): Values {
  const values: { [Key in Kind]?: Shapes } = {};
  for (const kind of KINDS) values[kind] = shapesOf(kind);
  return values;
}

export class Normalizer implements Logic {
  readonly budget: SchemaBudget;
  private readonly interner: Interner;
  private readonly negations = new Map<Condition, Condition>([
    [ANYTHING, NOTHING],
    [NOTHING, ANYTHING],
  ]);
  private readonly known = new Map<Condition, Values>();
  private readonly underWay = new Set<Condition>();
  private probeDepth = 0;

  constructor(budget: SchemaBudget) {
    this.budget = budget;
    this.interner = new Interner(budget);
  }

  intern(condition: Condition): Condition {
    return this.interner.intern(condition);
  }

  all(given: readonly Condition[]): Condition {
    const needed = given.filter((part) => part !== ANYTHING);
    if (needed.length <= 1) return needed[0] ?? ANYTHING;
    const parts = new Set<Condition>();
    for (const condition of needed) {
      const inner = condition.type === 'all' ? condition.parts : [condition];
      this.budget.spend(BYTES_PER_ITEM * inner.length);
      for (const part of inner) parts.add(part);
    }
    const isBarred = (part: Condition): boolean =>
      part === NOTHING || (part.type === 'not' && parts.has(part.part));
    const list = [...parts];
    if (list.some(isBarred)) return NOTHING;
    return list.length === 1 ? list[0] : this.intern({ type: 'all', parts: list, node: list[0].node });
  }

  not(part: Condition): Condition {
    const negation = this.negations.get(part) ?? { type: 'not', part, node: part.node };
    this.negations.set(part, negation).set(negation, part);
    return negation;
  }

  valuesOf(condition: Condition): Values {
    if (condition.type === 'values') return condition.values;
    let values = this.known.get(condition);
    if (values !== undefined) return values;
    if (this.underWay.has(condition)) {
      if (this.probeDepth > 0) throw UNDECIDED;
      const node = condition.node ?? this.budget.node;
      throw node.error(
        'INVALID_ARGUMENT',
        'the schema refers to itself without going into a property or an item',
      );
    }
    this.underWay.add(condition);
    try {
      values = this.narrow(UNCONSTRAINED, condition);
    } finally {
      this.underWay.delete(condition);
    }
    this.known.set(condition, values);
    return values;
  }

  isEmpty(condition: Condition): boolean {
    if (condition.type !== 'values' && this.probeDepth === DEEPEST_PROBE) return false;
    this.probeDepth++;
    try {
      const values = this.valuesOf(condition);
      return KINDS.every((kind) => values[kind]?.length === 0);
    } catch (error) {
      if (error === UNDECIDED) return false;
      throw error;
    } finally {
      this.probeDepth--;
    }
  }

  /** Those of `values` that meet a condition. Carrying them into the branches is what lets a branch be told from its siblings. */
  private narrow(values: Values, condition: Condition): Values {
    this.budget.spend(BYTES_PER_STEP);
    return this.budget.within(condition.node, () => {
      switch (condition.type) {
        case 'values':
          return this.intersection(values, condition.values);
        case 'reference':
          return this.intersection(values, this.valuesOf(condition.target()));
        case 'all':
          return condition.parts.reduce((rest, part) => this.narrow(rest, part), values);
        case 'any':
          return this.union(condition.parts.map((part) => this.narrow(values, part)));
        case 'one': {
          const branches = condition.parts.map((part) => this.valuesOf(part));
          const alone = (branch: Values, index: number): Values =>
            branches.reduce(
              (rest, other, at) => (at === index ? rest : this.difference(rest, other)),
              this.intersection(values, branch),
            );
          return this.union(branches.map(alone));
        }
        case 'readings': {
          const agreed = this.all(condition.parts);
          const others = condition.parts.filter((part) => part !== agreed);
          const possible = this.union(others.map((part) => this.narrow(values, part)));
          return this.union([this.narrow(values, agreed), this.intersection(DISPUTED, possible)]);
        }
        case 'not':
          return this.difference(values, this.valuesOf(condition.part));
      }
    });
  }

  private union(branches: readonly Values[]): Values {
    return byKind((kind) => {
      if (branches.some((branch) => branch[kind] === undefined)) return undefined;
      for (const branch of branches) this.budget.spend(BYTES_PER_ITEM * (branch[kind]?.length ?? 0));
      return [...new Set(branches.flatMap((branch) => branch[kind] ?? []))];
    });
  }

  private intersection(a: Values, b: Values): Values {
    return a === UNCONSTRAINED ? b : byKind((kind) => this.meetAll(a[kind], b[kind]));
  }

  private difference(a: Values, b: Values): Values {
    this.budget.spend(BYTES_PER_TRY);
    return byKind((kind) =>
      b[kind] === undefined
        ? []
        : b[kind].reduce<Shapes>((rest, shape) => this.without(rest, shape), a[kind]),
    );
  }

  private meetAll(these: Shapes, those: Shapes): Shapes {
    if (these === undefined || those === undefined) return these ?? those;
    this.budget.spend(BYTES_PER_TRY * these.length * those.length);
    const met = these.flatMap((a) => those.flatMap((b) => meet(a, b, this) ?? []));
    this.budget.spend(BYTES_PER_STEP * met.length);
    return met;
  }

  private without(shapes: Shapes, barred: Shape): Shapes {
    if (shapes === undefined) return barred.complement(this);
    let others: Shapes;
    return shapes.flatMap((shape) =>
      this.meetAll([shape], [barred])?.length === 0
        ? shape
        : (this.meetAll([shape], (others ??= barred.complement(this))) ?? []),
    );
  }
}
