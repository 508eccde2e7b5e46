// Operations in which a function of the caller's says what label a word gets.
import { alignSymbols, rebuild } from '../automata/align.js';
import { asNfa, type Automaton, checkAutomaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { compactLabels, distinctLabels, type Labels } from '../automata/labels.js';
import { Nfa } from '../automata/nfa.js';
import { buildProduct } from '../engine/nfa/product.js';
import { runJob } from '../engine/runtime/job.js';
import { checkFunction, isIndex } from '../support/checks.js';
import { invalidArgument, show } from '../support/errors.js';
import { checkItems, MOST_KEYS } from '../support/heap.js';
import { complete } from './dead-state.js';
import { determinize } from './determinize.js';
import { checkBoth, sharedKind } from './operands.js';
import { budgetFor, checkLimitOptions, type LimitOptions } from './options.js';

type LabelOf = (...labels: number[]) => number | boolean;

/** `labelOf` of some labels and one more, called once for each and checked. */
function remembering(
  labelOf: LabelOf,
  given: readonly number[],
  onNew: () => void,
): (label: number) => number {
  const known = new Map<number, number>();
  return (label) => {
    let result = known.get(label);
    if (result !== undefined) return result;
    const answer = labelOf(...given, label);
    if (typeof answer !== 'boolean' && !isIndex(answer, 2 ** 31)) {
      throw invalidArgument(
        `labelOf(${[...given, label].join(', ')}) returned ${show(answer)}; ` +
          'a label is true, false, or a whole number from 0 to 2,147,483,647',
      );
    }
    onNew();
    known.set(label, (result = Number(answer)));
    return result;
  };
}

/** A function to call for each label, or pair of them, that is remembered. */
function labelCounter(): () => void {
  let count = 0;
  return () => checkItems(++count, 300, 'the distinct labels', MOST_KEYS);
}

/** Whether the lowest positive label of any set of states stays the lowest, so that an NFA can keep its states. */
function keepsOrder(labels: Labels, change: (label: number) => number): boolean {
  const ranks = distinctLabels(labels)
    .filter((label) => label > 0)
    .map((label) => change(label) || Infinity);
  return change(0) === 0 && ranks.every((rank, i) => i === 0 || rank >= ranks[i - 1]);
}

/**
 * Gives each word the label that `labelOf` makes of the one that it has, 0 standing for a rejection. `labelOf` is called
 * once for each label. The states and arcs stay, with two exceptions: a partial DFA gains a state for its missing arcs if
 * `labelOf(0)` accepts, and an NFA is determinized if that does or if the order of its labels changes.
 */
export function mapLabels<Kind extends Automaton>(
  automaton: Kind,
  labelOf: (label: number) => number | boolean,
  options: LimitOptions = {},
): Kind {
  checkAutomaton(automaton);
  checkFunction(labelOf, 'labelOf');
  checkLimitOptions(options);
  const change = remembering(labelOf, [], labelCounter());
  let source: Automaton = automaton;
  if (source instanceof Nfa && !keepsOrder(source.labels, change)) source = determinize(source, options);
  if (source instanceof Dfa && !source.isComplete && change(0) > 0) source = complete(source);
  const labels = compactLabels(new Int32Array(source.labels).map(change));
  const result = rebuild(source, { labels, labelNames: undefined });
  return (automaton instanceof Nfa ? asNfa(result) : result) as Kind;
}

/**
 * The DFA that gives each word over the two alphabets the label that `labelOf` makes of the two that it has, 0 standing for
 * a rejection. `labelOf(0, 0)` may accept. It is called once for each pair of labels. Both operands are determinized.
 */
export function product(
  a: Automaton,
  b: Automaton,
  labelOf: (left: number, right: number) => number | boolean,
  options: LimitOptions = {},
): Dfa {
  checkBoth(a, b);
  checkFunction(labelOf, 'labelOf');
  const [rows, onNew] = [new Map<number, (label: number) => number>(), labelCounter()];
  const combine = (x: number, y: number): number => {
    let row = rows.get(x);
    if (row === undefined) rows.set(x, (row = remembering(labelOf, [x], onNew)));
    return row(y);
  };
  const aligned = alignSymbols(determinize(a, options), determinize(b, options));
  const [left, right] = combine(0, 0) > 0 ? aligned.map(complete) : aligned;
  // Where one side has no arc, the other goes on alone only if it can still accept.
  const combination = {
    leftOnly: !right.isComplete && distinctLabels(left.labels).some((x) => combine(x, 0) > 0),
    rightOnly: !left.isComplete && distinctLabels(right.labels).some((y) => combine(0, y) > 0),
    both: true,
  };
  const budget = budgetFor('the product', options, [left, right]);
  return runJob((job) => {
    const { storage, arcCount, pairs } = buildProduct(job, [left, right], combination, budget);
    const labels = new Int32Array(pairs.length / 2);
    for (let state = 0; state < labels.length; state++) {
      const [p, q] = [pairs[2 * state], pairs[2 * state + 1]];
      labels[state] = combine(p < 0 ? 0 : left.labels[p], q < 0 ? 0 : right.labels[q]);
    }
    const states = { alphabet: left.alphabet, labels: compactLabels(labels), kind: sharedKind(a, b) };
    return Dfa.adopt(states, 0, storage, arcCount);
  }, options.onProgress);
}
