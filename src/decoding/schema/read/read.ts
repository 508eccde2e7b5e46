// From a schema to its condition. The keywords for one kind of value are read in that kind's file, and those that combine
// schemas here. A keyword that no draft defines is an annotation, as the drafts say.
import { readArray } from '../kinds/arrays.js';
import { readConstants } from '../kinds/constants.js';
import { BYTES_PER_STEP } from '../budget.js';
import { readNumber } from '../kinds/numbers.js';
import { ObjectShape, readObject } from '../kinds/objects.js';
import { isFields, type SchemaNode } from '../node.js';
import { type Draft, draftsOf, firstDraftToRead, readingsOf } from './drafts.js';
import { References } from './references.js';
import {
  ANYTHING,
  type Condition,
  conditionOf,
  type Kind,
  KINDS,
  type Logic,
  NO_VALUES,
  NOTHING,
  type Shape,
  Unknown,
  type Values,
} from '../shape.js';
import { Patterns, readString } from '../kinds/strings.js';

const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];
/** These add to the declared properties, in the order in which they stand. */
const DECLARING = ['$ref', 'allOf', 'anyOf', 'oneOf'];
const DEPENDENCIES = ['dependencies', 'dependentRequired', 'dependentSchemas'];
/** Beside these, it depends on the value what has been evaluated. */
const EVALUATING = [...DECLARING, 'if', 'dependencies', 'dependentSchemas'];

function readTypes(type: SchemaNode | undefined): readonly unknown[] {
  if (type === undefined) return TYPES;
  return (Array.isArray(type.value) ? type.items() : [type]).map((name) => {
    if (typeof name.value === 'string' && TYPES.includes(name.value)) return name.value;
    throw name.malformed(`one of ${TYPES.join(', ')}`);
  });
}

export class SchemaReader {
  private readonly logic: Logic;
  private readonly patterns: Patterns;
  private readonly references: References;
  /** By the first draft that comes to a subschema, and by the subschema. */
  private readonly known = new Map<Draft, Map<unknown, Condition>>();
  /** By the subschema that it points to. */
  private readonly knownReferences = new Map<unknown, Condition>();
  /** The subschema whose keywords are being read, and the first draft that comes to it. */
  private current: { readonly schema: SchemaNode; readonly first: Draft } | undefined;

  constructor(root: SchemaNode, logic: Logic) {
    this.logic = logic;
    this.patterns = new Patterns(logic.budget);
    this.references = new References(root, logic.budget);
  }

  /** Reads the root, or a part of the current subschema. */
  readonly read = (schema: SchemaNode): Condition => {
    const { current } = this;
    return this.readFrom(
      current ? Math.max(current.first, firstDraftToRead(schema, current.schema)) : 0,
      schema,
    );
  };

  private readFrom(first: Draft, schema: SchemaNode): Condition {
    if (typeof schema.value === 'boolean') return schema.value ? ANYTHING : NOTHING;
    if (!isFields(schema.value)) throw schema.malformed('a schema, which is an object, true or false');
    const { budget } = this.logic;
    budget.spend(BYTES_PER_STEP);
    const known = this.known.get(first) ?? new Map<unknown, Condition>();
    this.known.set(first, known);
    const condition = known.get(schema.value) ?? budget.within(schema, () => this.readEachWay(first, schema));
    known.set(schema.value, condition);
    return condition;
  }

  private readEachWay(first: Draft, schema: SchemaNode): Condition {
    const [drafts, outer] = [draftsOf(schema), this.current];
    let readings: Condition[];
    this.current = { schema, first };
    try {
      readings = readingsOf(schema, drafts, first).map((reading) => this.readKeywords(reading, drafts));
    } finally {
      this.current = outer;
    }
    const parts = [...new Set([this.logic.all([this.readDiscriminator(schema), readings[0]]), ...readings])];
    return parts.length === 1 ? parts[0] : this.logic.intern({ type: 'readings', parts, node: schema });
  }

  /** No draft has this keyword of OpenAPI, but the validators that know it, such as pydantic, want the property that it names. */
  private readDiscriminator(schema: SchemaNode): Condition {
    const name = schema.at('oneOf') && schema.at('discriminator')?.at('propertyName')?.value;
    if (typeof name !== 'string') return ANYTHING;
    return this.conditionOf({ object: [new ObjectShape({ required: new Set([name]) })] });
  }

  private readKeywords(schema: SchemaNode, drafts: readonly Draft[]): Condition {
    const { logic } = this;
    /** The order of these is that of the declared properties. */
    const declaring: Condition[] = [];
    const others: Condition[] = [];
    let declaresLater = false;
    for (const keyword of schema.members()) {
      const { key } = keyword;
      if (DECLARING.includes(key)) declaring.push(this.readApplicator(keyword));
      else if (key === 'properties' && declaring.length > 0) {
        const declared = new Set(keyword.members().map((property) => property.key));
        declaring.push(this.conditionOf({ object: [new ObjectShape({ declared })] }));
        declaresLater = true;
      } else if (key === 'enum') others.push(readConstants(keyword.items(), keyword, logic));
      else if (key === 'const') others.push(readConstants([keyword], keyword, logic));
      else if (key === 'not') others.push(logic.not(this.read(keyword)));
      else if (key === 'if') others.push(this.readConditional(schema, keyword));
      else if (DEPENDENCIES.includes(key))
        others.push(logic.all(keyword.members().map((one) => this.readDependency(one))));
      else if (key === 'unevaluatedProperties') others.push(this.readUnevaluated(schema, keyword, 'object'));
      else if (key === 'unevaluatedItems') others.push(this.readUnevaluated(schema, keyword, 'array'));
      else if (key === '$dynamicRef' || key === '$recursiveRef')
        throw keyword.error('UNSUPPORTED', `${key} is not supported; use $ref`);
      else if (key === 'prefixItems' && drafts[0] < 2020)
        throw keyword.error('UNSUPPORTED', 'the draft that $schema names has no prefixItems');
    }
    return logic.all([this.readKinds(schema, drafts, declaresLater), ...declaring, ...others]);
  }

  /** The type, with the keywords for each kind. It comes first in the condition, so that it narrows every branch. */
  private readKinds(schema: SchemaNode, drafts: readonly Draft[], declaresLater: boolean): Condition {
    const types = readTypes(schema.at('type'));
    const unevaluated = (key: string, kind: Kind): SchemaNode | undefined => {
      const keyword = schema.at(key);
      return keyword && this.evaluatesPlainly(schema, kind) ? keyword : undefined;
    };
    const object = readObject(
      schema,
      this.read,
      unevaluated('unevaluatedProperties', 'object'),
      this.patterns,
      this.logic,
    );
    const shapes = (type: string, shape?: Shape): Shape[] | undefined =>
      types.includes(type) ? shape && [shape] : [];
    const integer = drafts.includes(4) ? 'plain integer' : 'integer';
    const numbers = readNumber(schema, types.includes('number') ? 'number' : integer);
    const values = {
      null: shapes('null'),
      true: shapes('boolean'),
      false: shapes('boolean'),
      number: types.includes('number') || types.includes('integer') ? numbers : [],
      string: shapes('string', readString(schema, this.patterns)),
      array: shapes('array', readArray(schema, this.read, unevaluated('unevaluatedItems', 'array'))),
      object: shapes('object', declaresLater ? object?.undeclared() : object),
    };
    return KINDS.every((kind) => values[kind] === undefined) ? ANYTHING : this.conditionOf(values, schema);
  }

  private readApplicator(keyword: SchemaNode): Condition {
    const { logic } = this;
    if (keyword.key === '$ref') {
      const target = this.references.targetOf(keyword);
      const reference = this.knownReferences.get(target.value) ?? {
        type: 'reference',
        // All references to a subschema share one condition, so it must serve every draft.
        target: () => this.readFrom(0, target),
        node: keyword,
      };
      this.knownReferences.set(target.value, reference);
      return reference;
    }
    const branches = keyword.items().map(this.read);
    if (branches.length === 0)
      throw keyword.error('INVALID_ARGUMENT', `${keyword.key} needs at least one schema`);
    if (keyword.key === 'allOf') return logic.all(branches);
    if (keyword.key === 'anyOf') return this.anyOf(branches, keyword);
    return logic.intern({ type: 'one', parts: branches, node: keyword });
  }

  private readConditional(schema: SchemaNode, keyword: SchemaNode): Condition {
    const { logic } = this;
    const [test, then, otherwise] = [keyword, schema.at('then'), schema.at('else')].map((node) =>
      node ? this.read(node) : ANYTHING,
    );
    if (then === ANYTHING && otherwise === ANYTHING) return ANYTHING;
    return this.anyOf([logic.all([test, then]), logic.all([otherwise, logic.not(test)])], keyword);
  }

  /** Either the property is absent, or the object has the names or meets the schema that depend on it. */
  private readDependency(dependency: SchemaNode): Condition {
    const needed = Array.isArray(dependency.value)
      ? this.conditionOf({
          object: [new ObjectShape({ required: new Set(dependency.items().map((name) => name.text())) })],
        })
      : this.read(dependency);
    const present = this.conditionOf({
      ...NO_VALUES,
      object: [ObjectShape.having(dependency.key, ANYTHING)],
    });
    return this.anyOf(
      [
        this.conditionOf({ object: [ObjectShape.lacking(dependency.key)] }),
        this.logic.all([present, needed]),
      ],
      dependency,
    );
  }

  /** Whether the schema's own keywords say what is evaluated. `readKinds` then enforces what is not. */
  private evaluatesPlainly(schema: SchemaNode, kind: Kind): boolean {
    return !EVALUATING.some((key) => schema.at(key)) && !(kind === 'array' && schema.at('contains'));
  }

  private readUnevaluated(schema: SchemaNode, keyword: SchemaNode, kind: Kind): Condition {
    if (this.read(keyword) === ANYTHING || this.evaluatesPlainly(schema, kind)) return ANYTHING;
    const error = keyword.error(
      'UNSUPPORTED',
      `${keyword.key} cannot be enforced beside keywords that apply other schemas`,
    );
    return conditionOf({ [kind]: [new Unknown(undefined, error)] }, keyword);
  }

  private conditionOf(values: Values, node?: SchemaNode): Condition {
    return this.logic.intern(conditionOf(values, node));
  }

  private anyOf(parts: readonly Condition[], node: SchemaNode): Condition {
    return this.logic.intern({ type: 'any', parts, node });
  }
}
