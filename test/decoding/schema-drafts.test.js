// oxlint-disable unicorn/no-thenable -- `then` is a keyword of JSON Schema.
// Where a draft and a common validator disagree, neither a schema nor its negation accepts the value.
import { compileJsonSchema } from 'nerode/decoding';
import { expect, test } from 'vitest';

const [STRING, INTEGER] = [{ type: 'string' }, { type: 'integer' }];
const dialect = (draft) =>
  draft < 2019
    ? `http://json-schema.org/draft-0${draft}/schema#`
    : `https://json-schema.org/draft/${draft}-12/schema`;
const SHORT = { $ref: '#/definitions/string', maxLength: 2 };
const NOT_ONE = { not: { const: 1 } };
const INT64_MAX = 2 ** 63;

// Each row has valid texts, disputed ones and invalid ones, separated by spaces.
test.each([
  [7, { contains: { const: 1 }, minContains: 0 }, '[1]', '[] [2]', ''],
  [7, { contains: { const: 1 }, maxContains: 1 }, '[1]', '[1,1]', '[]'],
  [2020, { contains: { const: 1 }, minContains: 0 }, '[] [1] [2]', '', ''],
  [
    7,
    { oneOf: [{ dependentRequired: { a: ['b'] } }, { required: ['a'] }] },
    '{}',
    '{"a":1}',
    '{"a":1,"b":1}',
  ],
  [7, { properties: { a: {} }, unevaluatedProperties: false }, '{"a":1}', '{"b":1}', ''],
  [7, SHORT, '"ab"', '"abc"', '1 null'],
  [7, { not: SHORT }, '1 null', '"abc"', '"ab"'],
  [7, { items: { ...SHORT, type: 'null' } }, '[]', '["a"]', '[null] [1]'],
  [2020, SHORT, '"ab"', '', '"abc" 1'],
  [2020, { dependencies: { a: ['b'] } }, '{"a":1,"b":1}', '{"a":1}', ''],
  [7, { dependencies: { a: ['b'] } }, '{"a":1,"b":1}', '', '{"a":1}'],
  [6, { if: STRING, else: INTEGER }, '1 "a"', 'null true []', ''],
  [4, { const: true }, 'true', 'false 1', ''],
  // A validator that looks into `if` or `propertyNames` knows `const`.
  [4, { if: { const: 1 }, then: STRING }, '2 "a"', '1', ''],
  [4, { if: INTEGER, then: { not: { const: 1 } } }, '2 "a"', '1', ''],
  [4, { propertyNames: { not: { const: 'a' } } }, '{"b":1}', '{"a":1}', ''],
  [4, { properties: { if: NOT_ONE } }, '{}', '{"if":2}', '{"if":1}'],
  [4, { if: NOT_ONE, then: true, items: NOT_ONE }, '[]', '[2]', '[1]'],
  [2020, { items: { $id: 'old', $schema: dialect(4), const: 1 } }, '[1]', '[2]', ''],
  [7, { properties: { $schema: STRING } }, '{"$schema":""}', '', '{"$schema":1}'],
  [
    2020,
    { discriminator: { propertyName: 'a' }, oneOf: [{ properties: { a: INTEGER } }] },
    '{"a":1} 1',
    '{}',
    '{"a":""}',
  ],
  [4, INTEGER, '100000000000000000000', '1e+21 1.0', '0.5'],
  [4, { ...INTEGER, enum: [1, 1e21] }, '1', '1e+21', '2'],
  [6, INTEGER, '1e+21', '', '0.5'],
  [2020, { maximum: INT64_MAX }, '9223372036854775000', '9223372036854776000', '9223372036854778000'],
  [
    2020,
    { exclusiveMinimum: -INT64_MAX },
    '-9223372036854775000',
    '-9223372036854776000',
    '-9223372036854778000',
  ],
  [2020, { maximum: 2 ** 53 - 1 }, '9007199254740991', '', '9007199254740992'],
  [2020, { enum: [INT64_MAX, 1e21] }, '1e+21', '9223372036854776000', '1'],
  [
    2020,
    { multipleOf: 0.5 },
    '0 -1.5 2 2.0 2.50',
    '4503599627370497 0.50000000000000000001',
    '0.25 0.1 1e-7',
  ],
  [2020, { multipleOf: 1 / 1024 }, '0.0009765625 7.5', '99999999999999.1', '0.001'],
  [2020, { ...INTEGER, multipleOf: 1.5 }, '3 -6', '3.0', '1.5 2'],
  [2020, { format: 'date-time' }, '"1998-12-31T23:59:60Z"', '"2021-03-04T23:59:60Z"', '"2021-03-04"'],
  [2020, { format: 'iso-date-time' }, '"2015-06-30T23:59:60Z"', '"2021-03-04T23:59:60Z"', '"2021-03-04"'],
  [2020, { format: 'hostname' }, '"axn--z.xn-z"', '"xn--z" "a.XN--z"', '"a/b"'],
])('draft %i: %j', (draft, schema, valid, disputed, invalid) => {
  const texts = [valid, disputed, invalid].join(' ').split(' ');
  const acceptedBy = (body) => {
    const automaton = compileJsonSchema(
      { $schema: dialect(draft), definitions: { string: STRING }, ...body },
      { maxDepth: 1 },
    );
    return texts.filter((text) => automaton.accepts(text)).join(' ');
  };
  expect([acceptedBy(schema), acceptedBy({ not: schema })]).toEqual([valid, invalid]);
});

test('up to draft 7, an $id beside $ref counts only where the reference would lead nowhere without it', () => {
  const accepted = (draft, definitions) => {
    const automaton = compileJsonSchema({
      $schema: dialect(draft),
      $id: 'https://example.com/base/',
      definitions,
      allOf: [{ $id: 'https://example.com/', $ref: 'item.json' }],
    });
    return ['1', '"a"'].filter((text) => automaton.accepts(text));
  };
  const outer = { $id: 'https://example.com/item.json', ...STRING };
  const both = { outer, inner: { $id: 'item.json', ...INTEGER } };
  expect([accepted(7, both), accepted(2020, both), accepted(7, { outer })]).toEqual([
    ['1'],
    ['"a"'],
    ['"a"'],
  ]);
});
