// Objects: conditions on named properties, rules for whole sets of names, and a range of sizes.
import { type Member, type OtherMember, writeMembers } from '../write/members.js';
import { BYTES_PER_STEP } from '../budget.js';
import type { SchemaNode } from '../node.js';
import {
  ANYTHING,
  type Condition,
  conditionOf,
  type Logic,
  merged,
  NO_VALUES,
  NOTHING,
  type Shape,
  type Writer,
} from '../shape.js';
import { type Certainty, holdsOf, leavesNoString, type Patterns, StringShape } from './strings.js';

/** About the properties whose names meet `names` and are not exempt. */
interface Rule {
  readonly names: Condition;
  readonly exempt: ReadonlySet<string>;
  readonly value: Condition;
}

const NO_NAMES: ReadonlySet<string> = new Set();
/** Each required name that may come in any order doubles the states. If there are more, they come as they are listed. */
const MOST_UNORDERED = 4;
/** A duty is a bit of an integer. */
const MOST_DUTIES = 30;
/** About what a shape takes with its maps and sets, and each name in them. */
const [BYTES_PER_SHAPE, BYTES_PER_NAME] = [4096, 128];

const stringsOf = (fields: Partial<StringShape>): Condition =>
  conditionOf({ ...NO_VALUES, string: [new StringShape(fields)] });
const join = (a: ReadonlySet<string>, b: ReadonlySet<string>): ReadonlySet<string> =>
  a.size === 0 ? b : b.size === 0 ? a : new Set([...a, ...b]);
const covers = (rule: Rule, name: string, certainty: Certainty, logic: Logic): boolean =>
  !rule.exempt.has(name) && holdsOf(name, rule.names, certainty, logic);
const implies = (a: Condition, b: Condition, logic: Logic): boolean =>
  logic.isEmpty(logic.all([a, logic.not(b)]));

export class ObjectShape implements Shape {
  readonly properties: ReadonlyMap<string, Condition> = new Map();
  /** The names that are written first, in this order. It says nothing of which objects are valid. */
  readonly declared: ReadonlySet<string> = NO_NAMES;
  readonly required: ReadonlySet<string> = NO_NAMES;
  /** Every property that a rule covers has its value. */
  readonly rules: readonly Rule[] = [];
  /** Some property that each of these covers has its value. They come of negating rules. */
  readonly demands: readonly Rule[] = [];
  readonly min: number = 0;
  readonly max: number = Infinity;

  constructor(fields: Partial<ObjectShape> = {}) {
    Object.assign(this, fields);
  }

  /** The objects that have a property, with a value that meets a condition. */
  static having(name: string, value: Condition): ObjectShape {
    return new ObjectShape({ properties: new Map([[name, value]]), required: new Set([name]) });
  }

  static lacking(name: string): ObjectShape {
    return new ObjectShape({ properties: new Map([[name, NOTHING]]) });
  }

  /** The same objects, with their order left to a shape that this one meets later. */
  undeclared(): ObjectShape {
    const { properties, required, rules, demands, min, max } = this;
    return new ObjectShape({ properties, required, rules, demands, min, max });
  }

  meet(other: ObjectShape, logic: Logic): ObjectShape | null {
    const properties = new Map(this.properties);
    for (const [name, value] of other.properties)
      properties.set(name, logic.all([properties.get(name) ?? ANYTHING, value]));
    const shape = new ObjectShape({
      properties,
      declared: join(this.declared, other.declared),
      required: join(this.required, other.required),
      rules: merged(this.rules, other.rules, logic),
      demands: merged(this.demands, other.demands, logic),
      min: Math.max(this.min, other.min),
      max: Math.min(this.max, other.max),
    });
    logic.budget.spend(
      BYTES_PER_SHAPE +
        BYTES_PER_NAME *
          (shape.declared.size + (properties.size + shape.required.size) * (1 + shape.rules.length)),
    );
    if (Math.max(shape.min, shape.required.size) > shape.max) return null;
    for (const name of shape.required)
      if (logic.isEmpty(shape.conditionOn(name, 'certain', logic))) return null;
    return shape;
  }

  complement(logic: Logic): ObjectShape[] {
    const { min, max } = this;
    const negated = (rule: Rule): Rule[] => [{ ...rule, value: logic.not(rule.value) }];
    return [
      ...Array.from(this.required, (name) => ObjectShape.lacking(name)),
      ...[...this.properties].flatMap(([name, value]) =>
        value === ANYTHING ? [] : ObjectShape.having(name, logic.not(value)),
      ),
      ...this.rules.map((rule) => new ObjectShape({ demands: negated(rule) })),
      ...this.demands.map((demand) => new ObjectShape({ rules: negated(demand) })),
      ...(min > 0 ? [new ObjectShape({ max: min - 1 })] : []),
      ...(max < Infinity ? [new ObjectShape({ min: max + 1 })] : []),
    ];
  }

  write(writer: Writer, from: number, to: number): void {
    const { logic } = writer;
    const named = new Set([...this.declared, ...this.required, ...this.properties.keys()]);
    for (const { exempt } of [...this.rules, ...this.demands]) for (const name of exempt) named.add(name);
    // A demand is met by one of the named properties, or else is left to those without a name.
    let cases: [ObjectShape, Rule[]][] = [[this, []]];
    for (const demand of this.demands) {
      const names = [...named].filter((name) => covers(demand, name, 'certain', logic));
      cases = cases.flatMap(([shape, left]): typeof cases => {
        const isMet = (name: string): boolean =>
          shape.required.has(name) && implies(shape.conditionOn(name, 'certain', logic), demand.value, logic);
        if (names.some(isMet)) return [[shape, left]];
        const met = names.flatMap((name) => shape.meet(ObjectShape.having(name, demand.value), logic) ?? []);
        logic.budget.spend(BYTES_PER_STEP);
        return [...met.map((one): [ObjectShape, Rule[]] => [one, left]), [shape, [...left, demand]]];
      });
    }
    for (const [shape, left] of cases) shape.writeCase(writer, from, named, left, to);
  }

  /** What the value of a property must meet, by the rules that cover its name so surely. */
  private conditionOn(name: string, certainty: Certainty, logic: Logic): Condition {
    const parts = [this.properties.get(name) ?? ANYTHING];
    for (const rule of this.rules) if (covers(rule, name, certainty, logic)) parts.push(rule.value);
    return logic.all(parts);
  }

  /** Divides the names that are not `named` by the rules and demands that cover them. Demand `i` is duty `i`. */
  private unnamedMembers(named: ReadonlySet<string>, demands: readonly Rule[], logic: Logic): OtherMember[] {
    type Part = OtherMember & { readonly name: Condition };
    let parts: Part[] = [
      { name: stringsOf({ barred: named }), value: ANYTHING, isRequired: false, duties: 0 },
    ];
    const divide = ({ names }: Rule, change: (part: Part) => Part): void => {
      parts = parts.flatMap((part) => {
        if (names === ANYTHING) return change(part);
        const [inside, outside] = [names, logic.not(names)].map((side) => ({
          ...part,
          name: logic.all([part.name, side]),
        }));
        return [
          ...(leavesNoString(inside.name, logic) ? [] : [change(inside)]),
          ...(leavesNoString(outside.name, logic) ? [] : [outside]),
        ];
      });
      parts = parts.filter(({ value }) => !logic.isEmpty(value));
    };
    for (const rule of this.rules)
      divide(rule, (part) => ({ ...part, value: logic.all([part.value, rule.value]) }));
    demands.forEach((demand, duty) =>
      divide(demand, (part) => {
        if (implies(part.value, demand.value, logic)) return { ...part, duties: part.duties | (1 << duty) };
        if (logic.isEmpty(logic.all([part.value, demand.value]))) return part;
        const reason = 'a repeated name could hide the property that breaks it';
        throw (demand.value.node ?? logic.budget.node).error(
          'UNSUPPORTED',
          `this cannot be negated, as oneOf, not and if need: ${reason}`,
        );
      }),
    );
    return parts;
  }

  /** Writes the objects in which `demands` are met by properties that are not `named`. */
  writeCase(
    writer: Writer,
    from: number,
    named: ReadonlySet<string>,
    demands: readonly Rule[],
    to: number,
  ): void {
    const { logic } = writer;
    const { required } = this;
    if (demands.length + MOST_UNORDERED > MOST_DUTIES)
      throw logic.budget.node.error(
        'LIMIT',
        'too many additionalProperties and patternProperties are negated at once',
      );
    const others = this.unnamedMembers(named, demands, logic);
    if (others.reduce((duties, other) => duties | other.duties, 0) !== 2 ** demands.length - 1) return;
    const keepsOrder = [...required].filter((name) => !this.declared.has(name)).length > MOST_UNORDERED;
    const declared: Member[] = [];
    let dutyCount = demands.length;
    for (const name of named) {
      const [value, isRequired] = [this.conditionOn(name, 'possible', logic), required.has(name)];
      if (logic.isEmpty(value)) {
        if (isRequired) return;
      } else if (this.declared.has(name) || (isRequired && keepsOrder))
        declared.push({ name, value, isRequired });
      else others.push({ name, value, isRequired, duties: isRequired ? 1 << dutyCount++ : 0 });
    }
    const isOpen = others.some(({ isRequired }) => !isRequired);
    const [min, max] = [Math.max(this.min - required.size, 0), this.max - required.size];
    if (min > max) return;
    if (min > 1 && isOpen) {
      const reason = 'an automaton cannot tell whether the names of undeclared properties differ';
      throw logic.budget.node.error(
        'UNSUPPORTED',
        `minProperties can be only one more than the required properties here, as ${reason}`,
      );
    }
    writeMembers(
      writer,
      from,
      { declared, others, dutyCount, min, max: isOpen || max < declared.length ? max : Infinity },
      to,
    );
  }
}

/** What the keywords of a schema ask of an object, if anything. `unevaluated` is for the properties that nothing else covers. */
export function readObject(
  schema: SchemaNode,
  read: (node: SchemaNode) => Condition,
  unevaluated: SchemaNode | undefined,
  patterns: Patterns,
  logic: Logic,
): ObjectShape | undefined {
  const members = schema.at('properties')?.members() ?? [];
  const required =
    schema
      .at('required')
      ?.items()
      .map((name) => name.text()) ?? [];
  const [min, max] = [
    schema.at('minProperties')?.count() ?? 0,
    schema.at('maxProperties')?.count() ?? Infinity,
  ];
  const [additional = unevaluated, propertyNames] = [
    schema.at('additionalProperties'),
    schema.at('propertyNames'),
  ];
  const declared = members.length > 0 ? new Set(members.map(({ key }) => key)) : NO_NAMES;
  const rules = (schema.at('patternProperties')?.members() ?? []).map((node): Rule => ({
    names: logic.intern(stringsOf({ tests: [patterns.testOf(node.key, node)] })),
    exempt: NO_NAMES,
    value: read(node),
  }));
  if (additional)
    rules.push({
      names: logic.all(rules.map(({ names }) => logic.not(names))),
      exempt: declared,
      value: read(additional),
    });
  if (propertyNames) rules.push({ names: logic.not(read(propertyNames)), exempt: NO_NAMES, value: NOTHING });
  if (members.length + required.length + rules.length + min === 0 && max === Infinity) return undefined;
  return new ObjectShape({
    properties: new Map(members.map((node) => [node.key, read(node)])),
    declared,
    required: new Set(required),
    rules: rules.filter(({ value }) => value !== ANYTHING),
    min,
    max,
  });
}
