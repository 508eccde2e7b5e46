// The kernels take only plain lines. Padding every line sends it to the readers in TypeScript, which must agree.
import { Dfa, Nfa } from 'nerode';
import { parse, serialize, serializeChunks } from 'nerode/formats';
import { expect, test } from 'vitest';
import { runJob } from '../../../src/engine/runtime/job.js';
import { loadGraph } from '../../../src/engine/structures/graph.js';
import { arrays } from '../../helpers/expect.js';
import { forSeeds, pick, randomSource, range, renumber, tabulate } from '../../helpers/random.js';

function outcomeOf(lines, options) {
  const warnings = [];
  try {
    const automaton = parse(lines.join('\n'), { ...options, onWarning: (message) => warnings.push(message) });
    return [
      automaton instanceof Dfa,
      arrays(automaton),
      [...automaton.alphabet],
      automaton.stateNames,
      warnings,
    ];
  } catch (error) {
    return [error.code, error.message];
  }
}

const rarely = (random, usual, others) => pick(random, random(40) ? usual : others);

test('att', () => {
  let read = 0;
  forSeeds(1000, (random) => {
    const numbers = pick(random, [
      [0, 1, 2, 3],
      [0, 7, '007', 12_345_678, 123_456_789],
    ]);
    const state = () => rarely(random, numbers, ['1x', 2 ** 31, '-1', '9:']);
    const symbol = () => rarely(random, ['a', 'bb', 'é', '0', 's10'], ['@0@', 'a\x01', 's01']);
    const weight = () => rarely(random, ['0', '0.0'], ['inf', '1.5', 'w']);
    const widths = pick(random, [
      [1, 3],
      [1, 4],
      [2, 5],
      [1, 2, 3, 4, 5],
    ]);
    const lines = range(random(30)).map(() => {
      const [width, input] = [pick(random, widths), symbol()];
      const fields =
        width === 2
          ? [state(), weight()]
          : [state(), state(), input, rarely(random, [input], ['b', `${input}b`]), weight()];
      return rarely(random, [fields.slice(0, width).join(pick(random, [' ', '\t']))], ['', '--']);
    });
    const options = {
      format: 'att',
      ...pick(random, [{}, {}, { project: 'output', ignoreWeights: true }, { section: 1 }]),
    };
    const outcome = outcomeOf(lines, options);
    expect(outcome).toEqual(
      outcomeOf(
        lines.map((line) => ` ${line}`),
        options,
      ),
    );
    if (outcome.length > 2) read++;
  });
  expect(read).toBeGreaterThan(300);
});

test('mata', () => {
  let read = 0;
  forSeeds(1000, (random) => {
    const isBits = random(3) === 0;
    const names = pick(random, [
      ['q0', 'q1', 'q01', 'q10', 'q', 'r1'],
      ['1', '0', '10', '00', '99999999', '100000000'],
      ['a_long_name_of_a_state_1', 'p2', 'p3'],
    ]);
    const state = () => rarely(random, names, ['"q1"', 'é1', 'a|b', 'true', '\\true', '#']);
    const guard = () =>
      rarely(random, isBits ? ['a1', '(a1 & !a2)', '!a1'] : ['a', '"b c"', 'λ', '12'], [
        '"',
        'a b',
        '\\\n a',
        '\\false',
      ]);
    const key = () => [pick(random, ['%Initial', '%Final', '%States-enum']), ...range(random(4)).map(state)];
    const lines = range(random(30)).map(() => (random(5) ? [state(), guard(), state()] : key()).join(' '));
    lines.unshift(isBits ? '@NFA-bits' : '@NFA-explicit');
    const outcome = outcomeOf(lines, { format: 'mata' });
    expect(outcome).toEqual(
      outcomeOf(
        lines.map((line) => ` ${line}`),
        { format: 'mata' },
      ),
    );
    if (outcome.length > 2) read++;
  });
  expect(read).toBeGreaterThan(300);
});

/** Compares the readings of 400 files, whose lines `linesOf` draws. Returns how many were no error. */
function countAgreeing(format, linesOf) {
  let read = 0;
  forSeeds(400, (random) => {
    const lines = linesOf(random);
    const outcome = outcomeOf(lines, { format });
    expect(outcome).toEqual(
      outcomeOf(
        lines.map((line) => `${line}\v`),
        { format },
      ),
    );
    if (outcome.length > 2) read++;
  });
  return read;
}

test('aut', () => {
  const read = countAgreeing('aut', (random) => {
    const state = () => rarely(random, [0, 1, 2, 11], ['007', '000000001', 12, '', '1 1/2 2', '1 ', 'x']);
    const label = () =>
      rarely(random, ['a', 'i', '"a"', '"long(name, 1)"', '"long(name, 2)"', 'é,1'], ['', '"', ' ', 'a,']);
    const blank = pick(random, ['', ' ']);
    const lines = range(random(20)).map(
      () => `(${state()},${blank}${label()},${blank}${state()}${rarely(random, [')', ') '], ['', '))'])}`,
    );
    return [`des (0, ${lines.length}, 12)`, ...lines];
  });
  expect(read).toBeGreaterThan(120);
});

test('walnut', () => {
  const read = countAgreeing('walnut', (random) => {
    const states = pick(random, [
      [0, 1, 2],
      [5, 12_345_678, 123_456_789],
    ]);
    const digit = () => rarely(random, ['0', '1', '*'], ['2', '', '+1', '#']);
    const target = () => rarely(random, states, ['', 9, `${states[0]} ${states[1]}`, '1>']);
    const arrow = pick(random, [' -> ', '->']);
    return [
      'msd_2 {0,1}',
      ...states.flatMap((state) => [
        `${state} ${rarely(random, ['0', '1', '-1'], ['', '1 1', '01'])}`,
        ...range(random(6)).map(() => `${digit()} ${digit()}${arrow}${target()}`),
        pick(random, ['', ' ', '# 0 0 -> 0']),
      ]),
    ];
  });
  expect(read).toBeGreaterThan(120);
});

test('ba', () => {
  const read = countAgreeing('ba', (random) => {
    const names = pick(random, [
      ['[0]', '[1]', '[10]'],
      ['0', '1', 'a'],
      ['[0]', '0', '[0][1]'],
    ]);
    const state = () => rarely(random, names, ['', '[', '[0,1]', '0,1', '[*0]']);
    const symbol = () => rarely(random, ['a', '0', 'a b', 'é'], ['', '[0]', 'a,a', '"']);
    return range(1 + random(20)).map(() => (random(5) ? `${symbol()},${state()}->${state()}` : state()));
  });
  expect(read).toBeGreaterThan(120);
});

test('names whose numbers lie far apart, or that have none, stay distinct', () => {
  const names = [
    ...range(9000).map((index) => `q${index * 11_003}`),
    ...range(3000).map((index) => `s${index}x`),
  ];
  const lines = names.map((name, index) => `${name} a ${names[(7 * index + 1) % names.length]}`);
  const nfa = parse(`@NFA\n%States ${names.join(' ')}\n${lines.join('\n')}`);
  expect([nfa.stateNames, [...nfa.toArcs().targets]]).toEqual([
    names,
    names.map((_, index) => (7 * index + 1) % names.length),
  ]);
});

test('what is printed over many windows is what a plain loop writes, and reads back', () => {
  const random = randomSource(1);
  const count = 120_000;
  const dfa = renumber(
    random,
    tabulate(
      count,
      ['a', 'é'],
      (_, symbol) => (symbol && random(3) ? -1 : random(count)),
      () => random(2),
    ),
  );
  const swapped = (state) => (state === dfa.start ? 0 : state === 0 ? dfa.start : state);
  const linesOf = (number) => [
    ...['a', 'é'].flatMap((name, symbol) => {
      const target = dfa.step(swapped(number), symbol);
      return target < 0 ? [] : `${number}\t${swapped(target)}\t${name}\t${name}\n`;
    }),
    dfa.labelOf(swapped(number)) ? `${number}\n` : '',
  ];
  const text = serialize(dfa, 'att');
  expect(text === range(count).flatMap(linesOf).join('')).toBe(true);
  expect(serialize(parse(text), 'att') === text).toBe(true);
  const named = Nfa.fromArcs({
    ...dfa.toArcs(),
    starts: [3, 5],
    stateNames: range(count).map((state) => `n${count - state}`),
  });
  for (const automaton of [dfa, named])
    expect(arrays(parse(serializeChunks(automaton, 'mata'))) === arrays(automaton)).toBe(true);
});

test('hundreds of outputs can be under way at once', () => {
  const dfa = Dfa.fromWords(['ab']);
  const outputs = range(300).map(() => serializeChunks(dfa, 'att')[Symbol.iterator]());
  expect(new Set(outputs.map((output) => Buffer.from(output.next().value).toString()))).toEqual(
    new Set(['0\t1\ta\ta\n']),
  );
});

test('numbers of every length are printed', () => {
  const numbers = range(10).flatMap((power) => [10 ** power - 1, 10 ** power, 2 * 10 ** power + 1]);
  const printed = runJob((job) => {
    const { kernels } = job;
    const window = loadGraph(job, Dfa.fromWords(['']));
    const printer = kernels.newPrinter(kernels.newBytes(0), kernels.newFilledInts(7, 0), 5, 0, 0, 0);
    return numbers.map((base) => {
      kernels.printWindow(printer, window, base, 0, 0);
      return Buffer.from(job.viewByteVector(kernels.outputOf(printer))).toString();
    });
  });
  expect(printed).toEqual(numbers.map(String));
});
