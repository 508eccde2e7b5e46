import { equivalent, isEmpty, Nfa, trim } from 'nerode';
import { compileJsonSchema } from 'nerode/decoding';
import { expect, test } from 'vitest';
import { arrays, expectError } from '../helpers/expect.js';
import { forSeeds, range } from '../helpers/random.js';
import { randomValue } from '../helpers/schemas.js';

const { raw } = String;
const [STRING, INTEGER] = [{ type: 'string' }, { type: 'integer' }];
const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
const closed = (properties, required = []) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});
const nested = (depth, wrap, core) => range(depth).reduce(wrap, core);
const LIST = closed({ next: { $ref: '#' } });
const list = (depth) => nested(depth, (text) => `{"next":${text}}`, '{}');

// The texts are separated by two spaces.
test.each([
  [
    'order',
    { properties: { b: INTEGER, a: INTEGER } },
    '{"b":1,"a":2,"z":[],"y":0}  {"b": 1, "c": 2}',
    '{"a":2,"b":1}  {"z":0,"a":1}  { }  {"b":1,}',
  ],
  [
    'order through allOf',
    { allOf: [{ properties: { b: {} } }], properties: { a: {} } },
    '{"b":1,"a":2}',
    '{"a":2,"b":1}',
  ],
  [
    'undeclared required names',
    { required: ['a', 'b'] },
    '{"b":1,"x":0,"a":2}  {"a":1,"b":2}',
    '{"a":1,"a":2}  {"b":1}',
  ],
  [
    'many required names',
    { required: [...'abcdef'] },
    '{"a":1,"b":1,"c":1,"d":1,"e":1,"f":1,"g":1}',
    '{"a":1}',
  ],
  [
    'no second spelling of a name',
    { properties: { a: INTEGER } },
    '{"aa":"x","":"x"}',
    raw`{"\u0061":"x"}  {"a":1,"a":"x"}`,
  ],
  [
    'names of Object.prototype',
    JSON.parse('{"properties":{"__proto__":{"const":1}},"required":["constructor"]}'),
    '{"__proto__":1,"constructor":0}',
    '{"__proto__":2,"constructor":0}  {}',
  ],
  [
    'oneOf negates values',
    {
      oneOf: [{ properties: { a: INTEGER, b: INTEGER } }, { properties: { b: INTEGER, a: { minimum: 0 } } }],
    },
    '{"a":-1,"b":1}  {"b":1,"a":0.5}',
    '{"a":1,"b":1}  {"b":1,"a":1}  {"b":1,"a":1.0}  null',
  ],
  [
    'what rounds to an integer',
    { type: 'number', not: INTEGER },
    '0.5  -2.25  1e-7  0.30000000000000004',
    '1.0  0.99999999999999999999  1.00000000000000000001  1e+21',
  ],
  [
    'what rounds to a bound',
    { type: 'number', exclusiveMinimum: 1 },
    '1.0000000000000002  1.50  1e+308',
    '1  1.00000000000000001  2e+308  1e+999',
  ],
  [
    'bounds of draft 4',
    {
      $schema: DRAFT_4,
      type: 'integer',
      minimum: 1,
      maximum: 3,
      exclusiveMinimum: true,
      exclusiveMaximum: false,
    },
    '2  3',
    '1  4  02',
  ],
  ['int32', { format: 'int32' }, '-2147483648  "x"', '2147483648  0.5'],
  [
    'lengths in code points',
    { type: 'string', minLength: 2, maxLength: 2 },
    raw`"😀😀"  "\n\u0001"`,
    raw`"😀"  "\ud83d\ude00"  "abc"`,
  ],
  ['a pattern sees no escapes', { type: 'string', pattern: '^[^n]"' }, raw`"\n\""`, raw`"n\""  "a""`],
  ['a pattern that the u flag forbids', { type: 'string', pattern: raw`^\_+$` }, '"__"', '"a"'],
  ['a lone surrogate', { enum: ['\ud800', 'a'] }, raw`"\ud800"`, '"\ufffd"'],
  [
    'formats',
    { type: 'string', format: 'date', pattern: '29$' },
    '"2000-02-29"  "2023-01-29"',
    '"1900-02-29"  "2023-01-28"',
  ],
  [
    'addresses',
    { type: 'string', format: 'uri' },
    '"http://[::1]:80/a?b#c"  "mailto:a@b.c"  "x://u:p@h/%20"',
    '"/a"  "http://a b"  "http://é"',
  ],
  ['international addresses', { type: 'string', format: 'iri' }, '"http://é/字"', '"é"'],
  ['annotations', { type: 'string', format: 'colour', title: 5, 'x-size': 1 }, '"a"', '1'],
  [
    'tuples of draft 7',
    { items: [INTEGER, STRING], additionalItems: false, minItems: 1 },
    '[1]  [1,"a"]',
    '[]  [1,1]  [1,"a",1]',
  ],
  [
    'dependencies of draft 7',
    { dependencies: { a: ['b'], c: { maxProperties: 1 } } },
    '{"a":1,"b":1}  {"c":1}',
    '{"a":1}  {"b":1,"c":1}',
  ],
  [
    'unevaluated members',
    { properties: { a: {} }, unevaluatedProperties: false, prefixItems: [{}], unevaluatedItems: STRING },
    '{"a":1}  [1,"a"]',
    '{"b":1}  [1,1]',
  ],
  ['contains', { prefixItems: [STRING], contains: INTEGER }, '["a",1]', '[]  ["a"]'],
  ['what cannot matter', { type: 'string', uniqueItems: true, multipleOf: 0.1 }, '"a"', '[]'],
  [
    'pointers',
    { $ref: '#/$defs/a~1b%20~0/anyOf/1', $defs: { 'a/b ~': { anyOf: [STRING, INTEGER] } } },
    '1',
    '"a"',
  ],
  ['anchors', { items: { $ref: '#n' }, $defs: { enum: { $anchor: 'n', ...INTEGER } } }, '[1]', '["a"]'],
  [
    'embedded resources',
    {
      $id: 'https://example.com/a',
      $ref: 'b',
      $defs: { x: STRING, b: { $id: 'b', $ref: '#/$defs/x', $defs: { x: INTEGER } } },
    },
    '1',
    '"a"',
  ],
  [
    'ids of draft 4',
    { $schema: DRAFT_4, items: { $ref: '#n' }, definitions: { x: { id: '#n', ...INTEGER } } },
    '[1]',
    '["a"]',
  ],
  ['recursion', LIST, `${list(0)}  ${list(3)}`, list(4)],
  [
    'recursion under oneOf',
    {
      oneOf: [
        INTEGER,
        closed({ a: { $ref: '#' } }, ['a']),
        closed({ a: { $ref: '#' }, b: STRING }, ['a', 'b']),
      ],
    },
    '{"a":{"a":1,"b":""}}',
    '{"a":{}}',
  ],
  ['free values', true, raw`[{"a":[1E5,-0,"\u00e9\/"]}]`, '[[[[]]]]  [1,]  01  "\n"  [}'],
])('%s', (_, schema, accepted, rejected) => {
  const automaton = compileJsonSchema(schema);
  expect(`${accepted}  ${rejected}`.split('  ').filter((text) => automaton.accepts(text))).toEqual(
    accepted.split('  '),
  );
});

test('maxDepth bounds recursion and free nesting, and nothing that is spelled out', () => {
  for (const maxDepth of [0, 1, 6]) {
    const [lists, free] = [LIST, {}].map((schema) => compileJsonSchema(schema, { maxDepth }));
    expect([lists.accepts(list(maxDepth)), lists.accepts(list(maxDepth + 1))]).toEqual([true, false]);
    expect(
      [maxDepth, maxDepth + 1].map((depth) => free.accepts(nested(depth, (text) => `[${text}]`, '1'))),
    ).toEqual([true, false]);
  }
  const deep = compileJsonSchema(
    nested(100, (next) => closed({ next }), closed({})),
    { maxDepth: 0 },
  );
  expect(deep.accepts(list(100))).toBe(true);
});

test('whitespace stands between any two tokens', () => {
  const schema = { properties: { a: { type: 'array' } } };
  const value = { a: [1, { b: [] }], c: {} };
  const texts = [
    JSON.stringify(value),
    JSON.stringify(value, null, 1),
    '{ "a" : [ ] , "c" : 1 }',
    '{"a": []}',
    ' {}',
  ];
  const accepted = (whitespace) =>
    texts.map((text) => Number(compileJsonSchema(schema, { whitespace }).accepts(text))).join('');
  expect([undefined, '', /[ \n]*/, ' '].map(accepted)).toEqual(['10010', '10000', '11110', '00100']);
});

test('the automaton is trim, and its rows are in order', () => {
  expect(isEmpty(compileJsonSchema({ type: 'string', pattern: '^ab', maxLength: 1 }))).toBe(true);
  forSeeds(40, (random) => {
    const automaton = compileJsonSchema(
      {
        anyOf: [
          { enum: range(6).map(() => randomValue(random)) },
          { maxLength: random(3), pattern: '^a|b.', items: random(2) > 0 },
        ],
      },
      { maxDepth: 1 },
    );
    expect(trim(automaton).stateCount).toBe(automaton.stateCount);
    expect(arrays(Nfa.fromArcs(automaton.toArcs()))).toBe(arrays(automaton));
  });
});

test('many branches that a property tells apart do not multiply', () => {
  const branches = range(40).map((kind) => ({ properties: { kind: { const: kind }, [`p${kind}`]: STRING } }));
  const [one, any] = ['oneOf', 'anyOf'].map((key) =>
    compileJsonSchema({ [key]: branches, type: 'object', required: ['kind'] }, { maxDepth: 0 }),
  );
  expect([one.stateCount, equivalent(one, any)]).toEqual([any.stateCount, true]);
});

test.each([true, false])(
  'a oneOf that is repeated at each use is the same as one that is referred to (tags required: %s)',
  (isTagged) => {
    const children = {
      number: [],
      negation: ['operand'],
      sum: ['left', 'right'],
      product: ['left', 'right'],
    };
    const oneOf = Object.keys(children).map((kind) => ({ $ref: `#/$defs/${kind}` }));
    const union = (title) => structuredClone({ title, discriminator: { propertyName: 'kind' }, oneOf });
    const treeOf = (use) => {
      const $defs = { union: union('') };
      for (const [kind, names] of Object.entries(children)) {
        const properties = {
          kind: { const: kind },
          ...Object.fromEntries(names.map((name) => [name, use(name)])),
        };
        $defs[kind] = { type: 'object', properties, required: isTagged ? ['kind', ...names] : names };
      }
      return compileJsonSchema({ ...use('root'), $defs });
    };
    const [repeated, referred] = [union, () => ({ $ref: '#/$defs/union' })].map(treeOf);
    expect(repeated.stateCount).toBe(referred.stateCount);
    const sums = (depth) =>
      nested(depth, (text) => `{"kind":"sum","left":${text},"right":${text}}`, '{"kind":"number"}');
    expect([3, 4].map((depth) => repeated.accepts(sums(depth)))).toEqual([true, false]);
  },
);

test('a definition that is applied twice counts once', () => {
  const twice = range(30).map((n) => [
    n,
    { allOf: range(2).map((title) => ({ $ref: `#/$defs/${n + 1}`, title })) },
  ]);
  const last = { type: 'array', contains: { type: 'null' } };
  const chain = compileJsonSchema({ $ref: '#/$defs/0', $defs: { ...Object.fromEntries(twice), 30: last } });
  expect(arrays(chain)).toBe(arrays(compileJsonSchema(last)));
});

test('the automata of all patterns count towards one maxMemory', () => {
  // The patterns only pick from the enum, so the result is tiny.
  const schemaOf = (count) => ({
    enum: ['a'.repeat(11)],
    allOf: range(count).map((n) => ({ pattern: `a[ab]{10}$|${n}` })),
  });
  expect(compileJsonSchema(schemaOf(2), { maxMemory: 2 ** 22 }).accepts('"aaaaaaaaaaa"')).toBe(true);
  expectError(() => compileJsonSchema(schemaOf(40), { maxMemory: 2 ** 22 }), 'LIMIT', /raise maxMemory/);
});

test.each([
  ['a long NFA', 'a*|a{2000}'],
  ['many sets of states', '[ab]*|(?=[ab]*a[ab]{10}$)a'],
])('so does the work on patterns whose DFAs are tiny: %s', (_, source) => {
  const schemaOf = (count) => ({ anyOf: range(count).map((n) => ({ pattern: `^(?:${source}|${n})$` })) });
  expect(compileJsonSchema(schemaOf(1), { maxMemory: 2 ** 22 }).accepts('"aa"')).toBe(true);
  expectError(
    () => compileJsonSchema(schemaOf(40), { maxMemory: 2 ** 22 }),
    'LIMIT',
    /schema needs more than 4,194,304 bytes/,
  );
});

test('so does trying the members of an enum on each pattern', () => {
  const schemaOf = (count) => ({
    allOf: [{ enum: range(200).map(String) }, ...range(count).map((n) => ({ pattern: `\\d|x${n}` }))],
  });
  expect(compileJsonSchema(schemaOf(2), { maxMemory: 2 ** 22 }).accepts('"7"')).toBe(true);
  expectError(() => compileJsonSchema(schemaOf(60), { maxMemory: 2 ** 22 }), 'LIMIT', /raise maxMemory/);
});

const cyclic = { type: 'array' };
cyclic.items = cyclic;
const doubling = Object.fromEntries(
  range(40).map((n) => [n, closed({ a: { $ref: `#/$defs/${n + 1}` }, b: { $ref: `#/$defs/${n + 1}` } })]),
);

test.each(
  [
    ['{"type":"string"}', 'INVALID_ARGUMENT', /^at #: expected a schema/],
    [
      { properties: { 'a/b': { type: 'text' } } },
      'INVALID_ARGUMENT',
      /^at #\/properties\/a~1b\/type: expected one of .* not "text"/,
    ],
    [{ type: 'string', items: { minLength: -1 } }, 'INVALID_ARGUMENT', /^at #\/items\/minLength/],
    [{ required: true }, 'INVALID_ARGUMENT', /^at #\/required: expected a list/],
    [{ anyOf: [] }, 'INVALID_ARGUMENT', /^at #\/anyOf/],
    [{ enum: [1, NaN] }, 'INVALID_ARGUMENT', /^at #\/enum\/1/],
    [{ const: new Date(0) }, 'INVALID_ARGUMENT', /^at #\/const: expected a JSON value/],
    [{ multipleOf: 0 }, 'INVALID_ARGUMENT', /^at #\/multipleOf/],
    [{ $ref: '#/$defs/a' }, 'INVALID_ARGUMENT', /^at #\/\$ref: "#\/\$defs\/a" points to nothing/],
    [{ $ref: '#/%' }, 'INVALID_ARGUMENT', /^at #\/\$ref: expected a URI reference/],
    [{ anyOf: [STRING, { $ref: '#' }] }, 'INVALID_ARGUMENT', /refers to itself/],
    [{ pattern: raw`^[\p{L}\_]+$` }, 'PARSE', /^at #\/pattern: /],
    [{ pattern: '(' }, 'PARSE', /^at #\/pattern: /],
    [{ pattern: raw`(.+)\1` }, 'UNSUPPORTED', /^at #\/pattern: /],
    [{ items: { $ref: 'other.json#/a' } }, 'UNSUPPORTED', /^at #\/items\/\$ref: .* never fetched/],
    [{ items: { uniqueItems: true } }, 'UNSUPPORTED', /^at #\/items\/uniqueItems/],
    [{ not: { uniqueItems: true } }, 'UNSUPPORTED', /^at #\/not\/uniqueItems/],
    [{ multipleOf: 0.01 }, 'UNSUPPORTED', /^at #\/multipleOf/],
    [{ multipleOf: 2 ** -11 }, 'UNSUPPORTED', /^at #\/multipleOf: only a multiple of 1\/1024/],
    [{ multipleOf: 1e9 }, 'UNSUPPORTED', /multipleOf/],
    [{ format: 'regex' }, 'UNSUPPORTED', /^at #\/format/],
    [{ minProperties: 2 }, 'UNSUPPORTED', /minProperties/],
    [
      { not: { additionalProperties: STRING } },
      'UNSUPPORTED',
      /^at #\/not\/additionalProperties: this cannot be negated/,
    ],
    [{ allOf: [{}], unevaluatedProperties: false }, 'UNSUPPORTED', /^at #\/unevaluatedProperties/],
    [{ $dynamicRef: '#a' }, 'UNSUPPORTED', /^at #\/\$dynamicRef/],
    [{ $schema: DRAFT_4, prefixItems: [] }, 'UNSUPPORTED', /^at #\/prefixItems/],
    [{ $schema: 'http://json-schema.org/draft-03/schema#' }, 'UNSUPPORTED', /^at #\/\$schema/],
    [nested(100_000, (not) => ({ not }), {}), 'LIMIT', /^at #\/not\/not.*….*nested more than 256/],
    [{ const: nested(100_000, (item) => [item], 1) }, 'LIMIT', /^at #\/const\/0\/0/],
    [cyclic, 'LIMIT', /nested more than 256/],
    [{ items: { maxLength: 1e9 } }, 'LIMIT', /^at #\/items: the schema needs more than 1,048,576 states/],
    [{ minItems: 1e9 }, 'LIMIT', /lower its bounds or maxDepth/],
    [{ $ref: '#/$defs/0', $defs: { ...doubling, 40: INTEGER } }, 'LIMIT', /^at #\/\$defs\//],
    [
      { allOf: range(40).map((n) => ({ anyOf: [{ required: [`a${n}`] }, { required: [`b${n}`] }] })) },
      'LIMIT',
      /^at #\/allOf\//,
    ],
  ].map((row, index) => [index, ...row]),
)(
  'refuses schema %i',
  (_, schema, code, message) => void expectError(() => compileJsonSchema(schema), code, message),
);

test.each([
  [{ maxDepth: -1 }, 'INVALID_ARGUMENT', /maxDepth must be/],
  [{ maxDepth: 1e6 }, 'LIMIT', /^at #: /],
  [{ whitespace: /\s*/ }, 'INVALID_ARGUMENT', /JSON allows only/],
  [{ whitespace: /(?!)/ }, 'INVALID_ARGUMENT', /matches no text/],
  [{ whitespace: 2 }, 'INVALID_ARGUMENT', /whitespace must be/],
  [{ depth: 2 }, 'INVALID_ARGUMENT', /unknown option/],
])(
  'refuses the options %o',
  (options, code, message) => void expectError(() => compileJsonSchema({}, options), code, message),
);
