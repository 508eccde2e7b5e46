// Random schemas, values and texts, and ajv as the judge of what is valid.
import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { pick, range } from './random.js';

const OPTIONS = {
  strict: false,
  strictNumbers: false,
  validateSchema: false,
  meta: false,
  logger: false,
  ownProperties: true,
};

/** Says whether a value is valid. Tuples are spelled as before draft 2020-12 if `isOld`. */
export function validatorOf(schema, { isOld = false, ...options } = {}) {
  const ajv = addFormats(new (isOld ? Ajv : Ajv2020)({ ...OPTIONS, ...options }));
  // ajv's record of what has been evaluated throws on some schemas, and none of these needs it.
  ajv.opts.unevaluated = false;
  return ajv.removeKeyword('id').compile(schema);
}

/** Gives random texts that a trim NFA accepts. Each wanders for a while, and then takes a shortest way to the end. */
export function walkerOf(nfa, random) {
  const { sources, symbols, targets, labels } = nfa.toArcs();
  const offsets = new Int32Array(nfa.stateCount + 1);
  const [firstIn, nextIn] = [new Int32Array(nfa.stateCount).fill(-1), new Int32Array(sources.length)];
  for (let arc = 0; arc < sources.length; arc++) {
    offsets[sources[arc] + 1] = arc + 1;
    nextIn[arc] = firstIn[targets[arc]];
    firstIn[targets[arc]] = arc;
  }
  for (let state = 0; state < nfa.stateCount; state++) offsets[state + 1] ||= offsets[state];
  const homeward = new Int32Array(nfa.stateCount).fill(-1);
  const queue = [labels.indexOf(1)];
  for (const state of queue)
    for (let arc = firstIn[state]; arc >= 0; arc = nextIn[arc])
      if (homeward[sources[arc]] < 0) homeward[queue[queue.push(sources[arc]) - 1]] = arc;

  const characterOf = (symbol) => {
    if (typeof symbol === 'string') return symbol;
    const [first, last] = pick(random, symbol.ranges);
    return String.fromCodePoint(pick(random, [first, last, first + random(last - first + 1)]));
  };
  return () => {
    let [text, state] = ['', nfa.starts[0]];
    for (let steps = pick(random, [20, 100, 600]); labels[state] === 0; steps--) {
      const arcs = range(offsets[state + 1] - offsets[state]).map((index) => offsets[state] + index);
      // Targets are equally likely, so that a closing quote is as likely as all the letters together.
      const target = pick(random, [...new Set(arcs.map((arc) => targets[arc]))]);
      const likeliest = random(3) ? arcs.filter((arc) => targets[arc] === target) : arcs;
      const arc = steps > 0 ? pick(random, likeliest) : homeward[state];
      if (symbols[arc] >= 0) text += characterOf(nfa.alphabet.symbolAt(symbols[arc]));
      state = targets[arc];
    }
    return text;
  };
}

const NAMES = ['a', 'b', 'ab', '"'];
const STRINGS = ['', 'a', 'b', 'ab', 'ba', 'abc', '"', '\n', '\u0001', '😀', 'a😀', '2024-02-29', '1.2.3.4'];
const NUMBERS = [0, 1, 2, 3, -1, -3, 6, 10, 99, 100, 0.5, -0.25, 2.5, 1e-7];
const PATTERNS = ['^a', 'b$', 'a', '^.$', '^[ab]*$', '\\W'];
const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];

const some = (random, items) => items.filter(() => random(5) < 2);

/** It nests at most `depth` levels. */
export function randomValue(random, depth = 2) {
  const inner = () => randomValue(random, depth - 1);
  return pick(random, [
    () => pick(random, [null, true, false]),
    () => pick(random, NUMBERS),
    () => pick(random, STRINGS),
    ...(depth === 0
      ? []
      : [
          () => range(random(4)).map(inner),
          () => Object.fromEntries(some(random, NAMES).map((name) => [name, inner()])),
        ]),
  ])();
}

/** A schema of draft 2020-12, from so few names, strings and numbers that its keywords get in each other's way. */
export function randomSchema(random, depth = 3) {
  if (random(12) === 0) return random(3) > 0;
  const inner = () => randomSchema(random, depth - 1);
  const several = () => range(1 + random(3)).map(inner);
  const each = (keys) => Object.fromEntries(some(random, keys).map((key) => [key, inner()]));
  const plain = [
    () => ({ type: pick(random, TYPES) }),
    () => ({ type: [...new Set([pick(random, TYPES), ...some(random, TYPES)])] }),
    () => ({ const: randomValue(random) }),
    () => ({ enum: range(1 + random(4)).map(() => randomValue(random, 1)) }),
    () => ({
      [pick(random, ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'])]: pick(random, NUMBERS),
    }),
    () => ({ multipleOf: pick(random, [1, 2, 3, 0.5, 0.25, 1.5]), maximum: 1000, minimum: -1000 }),
    () => ({ [pick(random, ['min', 'max']) + pick(random, ['Length', 'Items', 'Properties'])]: random(3) }),
    () => ({ pattern: pick(random, PATTERNS) }),
    () => ({ format: pick(random, ['date', 'ipv4', 'email']) }),
    () => ({ required: some(random, NAMES) }),
    () => ({ additionalProperties: false }),
    () => ({ dependentRequired: { [pick(random, NAMES)]: some(random, NAMES) } }),
  ];
  const nested = [
    () => ({ properties: each(NAMES) }),
    () => ({ type: 'object', properties: each(NAMES), required: some(random, NAMES) }),
    () => ({ patternProperties: each(PATTERNS.slice(0, 3)) }),
    () => ({ [pick(random, ['additionalProperties', 'propertyNames', 'items', 'not'])]: inner() }),
    () => ({ prefixItems: several() }),
    // ajv can let an empty array pass `contains`, within a loop or beside `prefixItems`. So `minItems` says what that implies.
    () => ({
      allOf: [
        { contains: inner(), minItems: 1, ...pick(random, [{}, { minContains: 2 }, { maxContains: 1 }]) },
      ],
    }),
    () => ({ [pick(random, ['allOf', 'anyOf'])]: several() }),
    () => ({ oneOf: several() }),
    () => ({ not: inner() }),
    // oxlint-disable-next-line unicorn/no-thenable -- a keyword of JSON Schema
    () => ({ if: inner(), then: inner(), else: inner() }),
    () => ({ dependentSchemas: each(NAMES.slice(0, 2)) }),
  ];
  return Object.assign(
    {},
    ...range(1 + random(3)).map(() => pick(random, depth > 0 && random(3) > 0 ? nested : plain)()),
  );
}

const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, at) => permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));

const joinings = (lists) =>
  lists.reduce((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);

/** The texts of a value, with the properties of each object in every order. */
export function textsOf(value) {
  if (typeof value !== 'object' || value === null) return [JSON.stringify(value)];
  if (Array.isArray(value)) return joinings(value.map(textsOf)).map((items) => `[${items.join()}]`);
  const members = Object.entries(value).map(([name, inner]) =>
    textsOf(inner).map((text) => `${JSON.stringify(name)}:${text}`),
  );
  return permutations(members)
    .flatMap(joinings)
    .map((texts) => `{${texts.join()}}`);
}

/** How many texts `textsOf` gives. */
export const countTexts = (value) =>
  typeof value !== 'object' || value === null
    ? 1
    : Object.values(value).reduce(
        (count, inner, at) => count * countTexts(inner) * (Array.isArray(value) ? 1 : at + 1),
        1,
      );
