// The values that `enum` and `const` list, as shapes. Each is a value and not a text, so it can be narrowed and negated.
import { ArrayShape } from './arrays.js';
import { BYTES_PER_STEP } from '../budget.js';
import { numberConstant } from './numbers.js';
import { ObjectShape } from './objects.js';
import { isFields, type SchemaNode } from '../node.js';
import { ANYTHING, type Condition, conditionOf, type Logic, NOTHING, type Shape } from '../shape.js';
import { StringShape } from './strings.js';

/** The condition that a value equals one of those at `nodes`. */
export function readConstants(nodes: readonly SchemaNode[], owner: SchemaNode, logic: Logic): Condition {
  const { budget } = logic;
  const [number, array, object]: Shape[][] = [[], [], []];
  const [strings, literals] = [new Set<string>(), new Set<unknown>()];
  const exactly = (node: SchemaNode): Condition =>
    budget.within(node, () => readConstants([node], node, logic));
  for (const node of nodes) {
    const { value } = node;
    budget.spend(BYTES_PER_STEP);
    if (value === null || typeof value === 'boolean') literals.add(value);
    else if (typeof value === 'string') strings.add(value);
    else if (typeof value === 'number') number.push(numberConstant(node.number()));
    else if (Array.isArray(value))
      array.push(new ArrayShape({ prefix: node.items().map(exactly), min: value.length, max: value.length }));
    else if (isFields(value)) {
      const properties = new Map(node.members().map((member) => [member.key, exactly(member)]));
      const names = new Set(properties.keys());
      object.push(
        new ObjectShape({
          properties,
          declared: names,
          required: names,
          rules: [{ names: ANYTHING, exempt: names, value: NOTHING }],
        }),
      );
    } else throw node.malformed('a JSON value');
  }
  const only = (literal: boolean | null): Shape[] | undefined => (literals.has(literal) ? undefined : []);
  const string = strings.size > 0 ? [new StringShape({ allowed: [...strings] })] : [];
  return logic.intern(
    conditionOf(
      { null: only(null), true: only(true), false: only(false), number, string, array, object },
      owner,
    ),
  );
}
