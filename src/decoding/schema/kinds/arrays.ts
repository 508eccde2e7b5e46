// Arrays: a condition for each of the first items and one for the rest, a range of lengths, and counts of matching items.
// An automaton counts with its states, so it has a copy of the item for each position and count that it must tell apart.
import { StateQueue } from '../write/builder.js';
import { BYTES_PER_ITEM, BYTES_PER_STEP } from '../budget.js';
import type { SchemaNode } from '../node.js';
import { ANYTHING, type Condition, type Logic, merged, type Shape, Unknown, type Writer } from '../shape.js';

/** Of the items from `first` on, `min..max` meet the condition. */
interface Quota {
  readonly first: number;
  readonly condition: Condition;
  readonly min: number;
  readonly max: number;
}

/** What the next item must meet, and the count of each quota after it. */
type Choice = readonly [conditions: readonly Condition[], counts: readonly number[]];

export class ArrayShape implements Shape {
  readonly prefix: readonly Condition[] = [];
  readonly rest: Condition = ANYTHING;
  readonly min: number = 0;
  readonly max: number = Infinity;
  readonly quotas: readonly Quota[] = [];

  constructor(fields: Partial<ArrayShape> = {}) {
    Object.assign(this, fields);
  }

  meet(other: ArrayShape, logic: Logic): ArrayShape | null {
    const length = Math.max(this.prefix.length, other.prefix.length);
    logic.budget.spend(BYTES_PER_STEP * length);
    const shape = new ArrayShape({
      prefix: Array.from({ length }, (_, index) => logic.all([this.itemAt(index), other.itemAt(index)])),
      rest: logic.all([this.rest, other.rest]),
      min: Math.max(this.min, other.min),
      max: Math.min(this.max, other.max),
      quotas: merged(this.quotas, other.quotas, logic),
    });
    const needed = [...shape.prefix, shape.rest].slice(0, shape.min);
    return shape.min > shape.max || needed.some((item) => logic.isEmpty(item)) ? null : shape;
  }

  complement(logic: Logic): ArrayShape[] {
    const { prefix, rest, min, max } = this;
    logic.budget.spend(prefix.length ** 2 * Float64Array.BYTES_PER_ELEMENT);
    const others: Partial<ArrayShape>[] = [];
    if (min > 0) others.push({ max: min - 1 });
    if (max < Infinity) others.push({ min: max + 1 });
    prefix.forEach((item, index) => {
      if (item !== ANYTHING)
        others.push({ prefix: [...Array<Condition>(index).fill(ANYTHING), logic.not(item)], min: index + 1 });
    });
    if (rest !== ANYTHING)
      others.push({
        quotas: [{ first: prefix.length, condition: logic.not(rest), min: 1, max: Infinity }],
        min: prefix.length + 1,
      });
    for (const quota of this.quotas) {
      if (quota.min > 0) others.push({ quotas: [{ ...quota, min: 0, max: quota.min - 1 }] });
      if (quota.max < Infinity) others.push({ quotas: [{ ...quota, min: quota.max + 1, max: Infinity }] });
    }
    return others.map((fields) => new ArrayShape(fields));
  }

  write(writer: Writer, from: number, to: number): void {
    const { builder, logic } = writer;
    const { min, max, quotas } = this;
    /** From this position on, one is like the next. */
    const last =
      max < Infinity ? max : Math.max(this.prefix.length, min - 1, ...quotas.map(({ first }) => first));
    const items = new StateQueue<[index: number, counts: readonly number[]]>(builder);
    const itemState = (index: number, counts: readonly number[]): number =>
      items.stateOf(`${index} ${counts.join()}`, [index, counts]);
    const close = (state: number, length: number, counts: readonly number[]): void => {
      if (
        length >= min &&
        length <= max &&
        quotas.every((quota, at) => counts[at] >= quota.min && counts[at] <= quota.max)
      )
        builder.text(state, ']', to);
    };

    const [opened, zeros] = [writer.gap(builder.text(from, '[')), quotas.map(() => 0)];
    close(opened, 0, zeros);
    if (max > 0) builder.skip(opened, itemState(0, zeros));
    for (const [state, [index, before]] of items.queue) {
      for (const [conditions, counts] of this.choicesAt(index, before, logic)) {
        const [condition, itemEnd] = [logic.all(conditions), builder.newState()];
        if (logic.isEmpty(condition) || !writer.value(state, condition, itemEnd)) continue;
        const after = writer.gap(itemEnd);
        close(after, index + 1, counts);
        if (index + 1 < max) writer.separator(after, ',', itemState(Math.min(index + 1, last), counts));
      }
    }
  }

  private itemAt(index: number): Condition {
    return this.prefix[index] ?? this.rest;
  }

  /** An item may count towards each quota or not. Only under a `max` must one that does not count also fail the condition. */
  private choicesAt(index: number, before: readonly number[], logic: Logic): Choice[] {
    let choices: Choice[] = [[[this.itemAt(index)], before]];
    this.quotas.forEach(({ first, condition, min, max }, at) => {
      if (index < first || (before[at] >= min && max === Infinity)) return;
      logic.budget.spend((BYTES_PER_STEP + BYTES_PER_ITEM * before.length) * choices.length);
      choices = choices.flatMap(([conditions, counts]): Choice[] => [
        [max < Infinity ? [...conditions, logic.not(condition)] : conditions, counts],
        ...(counts[at] < max ? [[[...conditions, condition], counts.with(at, counts[at] + 1)] as const] : []),
      ]);
    });
    return choices;
  }
}

/** What the keywords of a schema ask of an array, if anything. `unevaluated` is for the items that nothing else covers. */
export function readArray(
  schema: SchemaNode,
  read: (node: SchemaNode) => Condition,
  unevaluated: SchemaNode | undefined,
): Shape | undefined {
  const [items, prefixItems, contains, unique] = ['items', 'prefixItems', 'contains', 'uniqueItems'].map(
    (key) => schema.at(key),
  );
  // Before draft 2020-12, a tuple is a list of `items` with `additionalItems`.
  const isOldTuple = prefixItems === undefined && Array.isArray(items?.value);
  const [prefix, rest = unevaluated] = isOldTuple
    ? [items, schema.at('additionalItems')]
    : [prefixItems, items];
  const [min, max] = [schema.at('minItems')?.count() ?? 0, schema.at('maxItems')?.count() ?? Infinity];
  const quotas = contains && [
    {
      first: 0,
      condition: read(contains),
      min: schema.at('minContains')?.count() ?? 1,
      max: schema.at('maxContains')?.count() ?? Infinity,
    },
  ];
  const shape =
    prefix || rest || quotas || min > 0 || max < Infinity
      ? new ArrayShape({
          prefix: prefix?.items().map(read) ?? [],
          rest: rest ? read(rest) : ANYTHING,
          min,
          max,
          quotas: quotas ?? [],
        })
      : undefined;
  if (!unique?.flag() || max <= 1) return shape;
  return new Unknown(
    shape,
    unique.error('UNSUPPORTED', 'uniqueItems cannot be enforced, as an automaton cannot remember the items'),
  );
}
