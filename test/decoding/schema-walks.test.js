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
    expect(
      values.filter((value) => automaton.accepts(JSON.stringify(value)) !== isValid(value)),
      JSON.stringify(schema),
    ).toEqual([]);
  });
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
