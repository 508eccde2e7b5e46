import { expect, test } from 'vitest';
import { Cache } from '../../../src/match/automata/dfa/cache.js';
import { Plan } from '../../../src/match/automata/search/plan.js';
import { Searcher } from '../../../src/match/automata/search/searcher.js';
import { findClauses } from '../../../src/match/prefilter/literals.js';
import { instructionOf } from '../../../src/match/automata/nfa/threads.js';
import { inOrder } from '../../../src/pattern/alternatives.js';
import { parsePattern } from '../../../src/pattern/parse.js';
import { range } from '../../helpers/random.js';

const parse = (source) => parsePattern(source, '', { keepsOrder: true, savesGroups: true, join: inOrder });
const planOf = (source) => new Plan(parse(source), new Cache('searches'));

test('the states of /ab+/ are those that the manual traces', () => {
  const dfa = planOf('ab+').forward;
  let state = dfa.start(dfa.startStates, -1);
  const visited = Array.from('xabbx', (letter) => {
    const { threads, rule } = dfa.hold((state = dfa.read(state, letter.charCodeAt(0))));
    return [threads.map(instructionOf).join(), rule === 0];
  });
  expect(visited).toEqual([
    ['4', false],
    ['2,4', false],
    ['1,4', true],
    ['1', true],
    ['', false],
  ]);
});

test('when the NFAs of all plans outgrow their budget, some give way and the rest stay', () => {
  const plans = range(6).map((index) => planOf(`(${index})|a{100000}`));
  const first = plans.map(({ forward }) => forward);
  const stayed = plans.filter((plan, index) => plan.compiled.forward === first[index]);
  expect(stayed).toContain(plans.at(-1));
  expect(stayed.length).toBeGreaterThan(1);
  expect(stayed.length).toBeLessThan(plans.length);
  const dropped = plans.findIndex((plan) => !stayed.includes(plan));
  const searcher = new Searcher(plans[dropped]);
  expect([searcher.find('aa543210', 0), searcher.start]).toEqual([true, 7 - dropped]);
});

test.each(['\\d*', '\\b', '(?:\\b|\\B)'])(
  'the literals of many %s in a row take linear work to find',
  (part) => {
    const [small, large] = [400, 1600].map((count) => {
      const { hir } = parse(part.repeat(count));
      let reads = 0;
      const counted = (node) => new Proxy(node, { get: (target, key) => (reads++, target[key]) });
      const limits = { mostLiterals: 64, longestLiteral: 16, admits: () => true, widthOf: () => 1 };
      findClauses({ ...hir, nodes: hir.nodes.map(counted) }, limits);
      return reads;
    });
    expect(large / small).toBeLessThan(4.6);
  },
);
