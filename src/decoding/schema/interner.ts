// Hash-consing of conditions: those that are built alike of the same parts become one object. So a subschema that a generator
// repeats at each use is worked out once, whatever its annotations, and the writer sees where it recurs.
import { BYTES_PER_STEP, type SchemaBudget } from './budget.js';
import { type Condition, KINDS } from './shape.js';

/** Whether a value is nothing but its fields or items, as a shape is. A condition has been interned before its parent. */
const isPlainData = (value: object): boolean =>
  typeof value === 'object' && !('type' in value || value instanceof Error);

export class Interner {
  private readonly budget: SchemaBudget;
  private readonly conditions = new Map<string, Condition>();
  /** For what is compared by identity. */
  private readonly numbers = new Map<object, number>();

  constructor(budget: SchemaBudget) {
    this.budget = budget;
  }

  /** The first condition that was equal to this one. Errors name the place of that. */
  intern(condition: Condition): Condition {
    const key = condition.type + this.keyOf(this.contentOf(condition));
    const known = this.conditions.get(key);
    this.budget.spend(2 * key.length + (known ? 0 : BYTES_PER_STEP));
    if (known === undefined) this.conditions.set(key, condition);
    return known ?? condition;
  }

  private contentOf(condition: Condition): unknown {
    if (condition.type === 'values') return KINDS.map((kind) => condition.values[kind]);
    return 'parts' in condition ? condition.parts : condition;
  }

  private keyOf(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (!(value instanceof Object)) return String(value);
    if (!isPlainData(value)) {
      if (!this.numbers.has(value)) this.numbers.set(value, this.numbers.size);
      return `#${this.numbers.get(value)}`;
    }
    let key = '[';
    for (const item of Symbol.iterator in value ? (value as Iterable<unknown>) : Object.values(value))
      key += `${this.keyOf(item)},`;
    return `${key}]`;
  }
}
