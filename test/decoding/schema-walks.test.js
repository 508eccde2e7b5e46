// compileJsonSchema against ajv: every text that it accepts is valid, and every valid value has a text that it accepts.
import { NerodeError } from 'nerode';
import { compileJsonSchema } from 'nerode/decoding';
import { expect, test } from 'vitest';
import { FORMATS } from '../../src/decoding/schema/kinds/formats.js';
import { CORPUS, corpusFile, lacks } from '../helpers/environment.js';
import { forSeeds, pick, quickOrFull, randomSource, range } from '../helpers/random.js';
import { countTexts, randomSchema, randomValue, textsOf, validatorOf, walkerOf } from '../helpers/schemas.js';

/** Null if the schema is refused for what it asks. */
function tryCompiling(schema, options) {
  try {
    return compileJsonSchema(schema, options);
  } catch (error) {
    if (error instanceof NerodeError && ['UNSUPPORTED', 'LIMIT'].includes(error.code)) return null;
    throw error;
  }
}

function invalidWalks(automaton, isValid, random, count) {
  if (automaton.stateCount === 0) return [];
  return range(count)
    .map(walkerOf(automaton, random))
    .filter((text) => !isValid(JSON.parse(text)));
}

test('random schemas accept only valid texts, and some text of each valid value', () => {
  const counts = { schemas: 0, refused: 0, valid: 0, invalid: 0 };
  forSeeds(quickOrFull(150, 4000), (random) => {
    const schema = randomSchema(random, 1 + random(3));
    const automaton = tryCompiling(schema, {
      maxDepth: 2,
      maxStates: 50_000,
      whitespace: pick(random, [undefined, /[ \n]?/]),
    });
    counts.schemas++;
    if (automaton === null) return counts.refused++;
    const isValid = validatorOf(schema);
    expect(invalidWalks(automaton, isValid, random, 40), JSON.stringify(schema)).toEqual([]);
    const values = range(60)
      .map(() => randomValue(random))
      .filter((value) => countTexts(value) <= 24);
    for (const value of values) counts[isValid(value) ? 'valid' : 'invalid']++;
    const misjudged = values.filter(
      (value) => textsOf(value).some((text) => automaton.accepts(text)) !== isValid(value),
    );
    expect(misjudged, JSON.stringify(schema)).toEqual([]);
  });
  expect(counts.refused).toBeLessThan(counts.schemas / 5);
  expect(Math.min(counts.valid, counts.invalid)).toBeGreaterThan(10 * counts.schemas);
});

test('ranges of numbers are exact at any magnitude', () => {
  forSeeds(quickOrFull(60, 1000), (random) => {
    const anyNumber = () => {
      const digits = range(pick(random, [1, 2, 17])).map(() => pick(random, [0, 9, random(10)]));
      return Number(
        `${pick(random, ['', '-'])}0.${digits.join('')}e${pick(random, [random(6), random(34) - 9, random(630) - 322])}`,
      );
    };
    const [low, high] = [anyNumber(), anyNumber()].sort((a, b) => a - b);
    const schema = {
      type: pick(random, ['number', 'integer']),
      [pick(random, ['minimum', 'exclusiveMinimum'])]: low,
      [pick(random, ['maximum', 'exclusiveMaximum'])]: high,
    };
    const [automaton, isValid] = [compileJsonSchema(schema), validatorOf(schema, { strictNumbers: true })];
    expect(invalidWalks(automaton, isValid, random, 100), JSON.stringify(schema)).toEqual([]);
    const near = [low, high].flatMap((bound) =>
      [1, 1 + 2 ** -52, 1 - 2 ** -53, 0.1].map((factor) => bound * factor),
    );
    const values = [...near, ...near.map(Math.round), ...range(100).map(anyNumber)];
    // A bound this large may have been rounded either way.
    const isInDoubt = (value) => Math.abs(value) >= 2 ** 53 && (value === low || value === high);
    expect(
      values.filter(
        (value) => automaton.accepts(JSON.stringify(value)) !== (isValid(value) && !isInDoubt(value)),
      ),
      JSON.stringify(schema),
    ).toEqual([]);
  });
});

test('multiples and other numbers are told apart at any magnitude', () => {
  forSeeds(quickOrFull(12, 400), (random) => {
    const multiple = () => ({
      multipleOf: pick(random, [1, 1, 2, 3, 5]) / 2 ** pick(random, [0, 1, 2, 3, 7]),
    });
    const [a, b] = [multiple(), multiple()];
    const schema = { type: 'number', ...pick(random, [a, { not: a }, { allOf: [a, b] }, { oneOf: [a, b] }]) };
    const [automaton, isValid] = [compileJsonSchema(schema), validatorOf(schema)];
    expect(invalidWalks(automaton, isValid, random, 200), JSON.stringify(schema)).toEqual([]);
    const near = (size) => ((random(2000) - 1000) * size) / pick(random, [1, 2, 8, 10, 128, 1000]);
    const accepts = (value) => automaton.accepts(JSON.stringify(value));
    const small = range(200).map(() => near(1) + pick(random, [0, 0, 1e-9, -1e-9]));
    expect(
      small.filter((value) => accepts(value) !== isValid(value)),
      JSON.stringify(schema),
    ).toEqual([]);
    const large = range(200).map(() => near(10 ** (9 + random(8))) + near(0.001));
    expect(
      large.filter((value) => accepts(value) && !isValid(value)),
      JSON.stringify(schema),
    ).toEqual([]);
  });
});

/** A copy of a schema in which each object has been through `change`. The values of `const` and `enum` have no keyword for a name. */
const rewritten = (schema, change) =>
  JSON.parse(JSON.stringify(schema), (_, value) =>
    value?.constructor === Object ? Object.fromEntries(change(Object.entries(value))) : value,
  );
const without = (keys) => (entries) => entries.filter(([key]) => !keys.includes(key));

test('under an old $schema, a text is valid both by that draft and with every keyword enforced', () => {
  let disputes = 0;
  forSeeds(quickOrFull(40, 2000), (random) => {
    const draft = pick(random, [4, 6, 7]);
    const refer = (entries) =>
      entries.some(([key]) => key.length > 2) && random(4) === 0
        ? [...entries, ['$ref', '#/definitions/x']]
        : entries;
    const [body, x] = [randomSchema(random, 2), randomSchema(random, 1)].map((one) =>
      rewritten(one, without(['prefixItems'])),
    );
    const schema = { allOf: [rewritten(body, refer)], definitions: { x } };
    const $schema = `http://json-schema.org/draft-0${draft}/schema#`;
    const automaton = tryCompiling({ $schema, ...schema }, { maxDepth: 2, maxStates: 50_000 });
    if (automaton === null) return;
    const unknown = ['dependentRequired', 'dependentSchemas', 'minContains', 'maxContains'];
    if (draft < 7) unknown.push('if', 'then', 'else');
    if (draft < 6) unknown.push('const', 'contains', 'propertyNames');
    const byDraft = rewritten(schema, (entries) =>
      entries.some(([key]) => key === '$ref')
        ? entries.filter(([key]) => key === '$ref')
        : without(unknown)(entries),
    );
    const judges = [validatorOf(byDraft), validatorOf(schema, { isOld: true }), validatorOf(schema)];
    const isValid = (value) => judges.every((judge) => judge(value));
    expect(invalidWalks(automaton, isValid, random, 40), JSON.stringify(schema)).toEqual([]);
    const values = range(60).map(() => randomValue(random));
    const invalid = values.filter((value) => !isValid(value));
    disputes += invalid.filter((value) => judges.some((judge) => judge(value))).length;
    expect(
      invalid.filter((value) => automaton.accepts(JSON.stringify(value))),
      JSON.stringify(schema),
    ).toEqual([]);
  });
  expect(disputes).toBeGreaterThan(40);
});

// ajv-formats lacks the international formats.
test.each([...FORMATS.keys()].filter((format) => !format.startsWith('iri')))(
  'the format %s and its negation are sound',
  (format) => {
    const random = randomSource(1);
    const [schema, negated] = [
      { type: 'string', format },
      { type: 'string', not: { format } },
    ];
    const [automaton, others, isValid] = [
      compileJsonSchema(schema),
      compileJsonSchema(negated),
      validatorOf(schema),
    ];
    expect(invalidWalks(automaton, isValid, random, 300)).toEqual([]);
    // A valid string with one character changed lies at the edge of the format.
    const nearby = range(600)
      .map(walkerOf(automaton, random))
      .map((text) => {
        const characters = [...JSON.parse(text)];
        return characters
          .toSpliced(random(characters.length + 1), random(2), ...pick(random, ['', ...'069:./ -"aZé\n']))
          .join('');
      });
    expect(
      nearby.filter((value) => (isValid(value) ? others : automaton).accepts(JSON.stringify(value))),
    ).toEqual([]);
  },
);

/** ajv knows only the later spelling of an exclusive bound, and no draft by the name that these schemas give. */
const modernized = (schema) =>
  JSON.parse(JSON.stringify({ ...schema, $schema: undefined }), (_, value) => {
    for (const [flag, bound] of [
      ['exclusiveMinimum', 'minimum'],
      ['exclusiveMaximum', 'maximum'],
    ])
      if (typeof value?.[flag] === 'boolean') value[flag] = value[flag] ? value[bound] : undefined;
    return value;
  });

test.skipIf(lacks(CORPUS))('real schemas accept only valid texts', () => {
  const lines = corpusFile('schemas/maskbench.jsonl').toString().trim().split('\n');
  const sample = lines.filter((_, index) => index % quickOrFull(20, 1) === 0).map((line) => JSON.parse(line));
  const random = randomSource(1);
  const checked = sample.filter(({ name, schema }) => {
    const automaton = tryCompiling(schema);
    if (automaton === null) return false;
    // Some patterns are valid only without the u flag.
    const regExp = Object.assign(
      (source, flags) => {
        try {
          return new RegExp(source, flags);
        } catch {
          return new RegExp(source);
        }
      },
      { code: 'RegExp' },
    );
    const isValid = validatorOf(modernized(schema), { isOld: true, code: { regExp } });
    expect(invalidWalks(automaton, isValid, random, 30), name).toEqual([]);
    return true;
  });
  expect(checked.length).toBeGreaterThan(0.9 * sample.length);
});
