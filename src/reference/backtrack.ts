// The search of ECMA-262, section 22.2.2, run straight on regexpp's syntax tree, with a count of its steps.
//
// The specification passes continuations. Here a continuation is a linked list of goals, and the choices that are
// still to be tried wait on a stack, so only the nesting of lookarounds recurses. A step is one goal taken up.
import { type AST, RegExpParser, RegExpSyntaxError, visitRegExpAST } from '@eslint-community/regexpp';
import { NerodeError } from '../support/errors.js';
import { escaped, flagsAt, isUnicode, type Leaf, lengthsOf, memberTest } from './backtrack-characters.js';

type Span = [start: number, end: number];

/** What `RegExp.prototype.exec` gives with the flag d. Item 0 of each list is the whole match. */
export interface BacktrackMatch {
  readonly index: number;
  readonly captures: (string | undefined)[];
  readonly indices: (Span | undefined)[];
  readonly groups: Record<string, string | undefined> | undefined;
}

/** The outcome of a search. */
export interface BacktrackResult {
  /** Null if there is none, and undefined if the search was given up at `maxSteps`. */
  readonly match: BacktrackMatch | null | undefined;
  readonly steps: number;
}

/** The options of `Backtracker.search`. */
export interface BacktrackOptions {
  /** Where the search begins, whatever the flags. With the flag y, the only place that it tries. */
  readonly from?: number | undefined;
  readonly maxSteps?: number | undefined;
}

type Goal =
  | AST.Element
  /** The elements of an alternative, of which `done` have matched. */
  | { readonly type: 'sequence'; readonly elements: readonly AST.Element[]; readonly done: number }
  | { readonly type: 'capture'; readonly group: AST.CapturingGroup; readonly from: number }
  /** The rest of a repetition after `done` iterations, of which the last began at `from`. */
  | {
      readonly type: 'iterations';
      readonly node: AST.Quantifier;
      readonly done: number;
      readonly from: number;
    };

type Goals = { readonly goal: Goal; readonly rest: Goals } | null;

/** One way in which the match may go on. */
interface Way {
  readonly goals: Goals;
  readonly at: number;
  readonly spans: readonly (Span | undefined)[];
}

type Direction = 1 | -1;

const LINE_ENDS = '\n\r\u2028\u2029';

function memoized<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => known.get(key) ?? (known.set(key, compute(key)).get(key) as Value);
}

/** A JavaScript regular expression that is matched as the specification says, and counts its steps. */
export class Backtracker {
  private readonly flags: string;
  private readonly unicode: boolean;
  private readonly tree: AST.Pattern;
  /** In order of their numbers, from 1. */
  private readonly groups: AST.CapturingGroup[] = [];
  private text = '';
  private steps = 0;
  private maxSteps = Infinity;

  private readonly flagsAt = memoized((node: AST.Node) => flagsAt(node, this.flags));
  private readonly wordTest = memoized((flags: string) => memberTest('\\w', flags));
  private readonly caseTests = memoized((flags: string) =>
    memoized((character: number) => memberTest(escaped(character, flags), flags)),
  );
  private readonly membersOf = memoized((leaf: Leaf) => {
    const flags = this.flagsAt(leaf);
    const source = leaf.type === 'Character' ? escaped(leaf.value, flags) : leaf.raw;
    return { has: memberTest(source, flags), lengths: lengthsOf(leaf, flags) };
  });
  private readonly numbersWithin = memoized(({ start, end }: AST.Node) =>
    this.groups.flatMap((group, index) => (start <= group.start && group.end <= end ? [index + 1] : [])),
  );

  /** `flags` replaces the flags of a RegExp. */
  constructor(pattern: RegExp | string, flags: string = typeof pattern === 'string' ? '' : pattern.flags) {
    const source = typeof pattern === 'string' ? pattern : pattern.source;
    const parser = new RegExpParser();
    try {
      this.tree = parser.parsePattern(source, 0, source.length, parser.parseFlags(flags));
    } catch (error) {
      if (!(error instanceof RegExpSyntaxError)) throw error;
      throw new NerodeError('PARSE', error.message, { offset: error.index });
    }
    this.flags = flags;
    this.unicode = isUnicode(flags);
    visitRegExpAST(this.tree, { onCapturingGroupEnter: (group) => this.groups.push(group) });
  }

  /** The first match in `text`, and the steps that it took to find it or to find that there is none. */
  search(text: string, { from = 0, maxSteps = Infinity }: BacktrackOptions = {}): BacktrackResult {
    [this.text, this.steps, this.maxSteps] = [text, 0, maxSteps];
    const spans = Array.from({ length: this.groups.length + 1 }, () => undefined);
    for (let at = this.isPairAt(from - 1) ? from - 1 : from; at >= 0 && at <= text.length;) {
      const end = this.firstWay(this.tree.alternatives, { goals: null, at, spans }, 1);
      if (this.steps > maxSteps) return { match: undefined, steps: this.steps };
      if (end !== null) return { match: this.matchOf(end.spans.with(0, [at, end.at])), steps: this.steps };
      at = this.flags.includes('y') ? -1 : this.past(at, 1);
    }
    return { match: null, steps: this.steps };
  }

  private matchOf(indices: (Span | undefined)[]): BacktrackMatch {
    const captures = indices.map((span) => span && this.text.slice(...span));
    let groups: BacktrackMatch['groups'];
    for (const [index, { name }] of this.groups.entries()) {
      if (name === null) continue;
      groups ??= Object.create(null) as Record<string, string | undefined>;
      groups[name] ??= captures[index + 1];
    }
    return { index: (indices[0] as Span)[0], captures, indices, groups };
  }

  private isPairAt(at: number): boolean {
    return this.unicode && (this.text.codePointAt(at) ?? 0) > 0xffff;
  }

  /** The position beyond the next character; -1 if the text ends first. */
  private past(at: number, direction: Direction): number {
    if (at < 0 || at === (direction > 0 ? this.text.length : 0)) return -1;
    return at + direction * (this.isPairAt(direction > 0 ? at : at - 2) ? 2 : 1);
  }

  /** Where the first way through `alternatives` ends, depth first; null if none gets through. */
  private firstWay(alternatives: readonly AST.Alternative[], start: Way, direction: Direction): Way | null {
    const waiting = branches(alternatives, start).reverse();
    for (let way = waiting.pop(); way !== undefined; way = waiting.pop()) {
      if (way.goals === null) return way;
      if (++this.steps > this.maxSteps) break;
      const ways = this.step(
        way.goals.goal,
        { goals: way.goals.rest, at: way.at, spans: way.spans },
        direction,
      );
      for (let index = ways.length - 1; index >= 0; index--) waiting.push(ways[index]);
    }
    return null;
  }

  /** The ways to go on from `goal`, best first. `way` has the goals after it. */
  private step(goal: Goal, way: Way, direction: Direction): Way[] {
    const { at, spans } = way;
    switch (goal.type) {
      case 'sequence': {
        const { elements, done } = goal;
        if (done === elements.length) return [way];
        const element = elements[direction > 0 ? done : elements.length - 1 - done];
        return [pursuing(element, pursuing({ type: 'sequence', elements, done: done + 1 }, way))];
      }
      case 'Group':
        return branches(goal.alternatives, way);
      case 'CapturingGroup':
        return branches(goal.alternatives, pursuing({ type: 'capture', group: goal, from: at }, way));
      case 'capture': {
        const span: Span = direction > 0 ? [goal.from, at] : [at, goal.from];
        return [{ ...way, spans: spans.with(this.numbersWithin(goal.group)[0], span) }];
      }
      case 'Quantifier':
        return this.iteration(goal, 0, way);
      case 'iterations':
        // An iteration that was not required may not be empty.
        return goal.done > goal.node.min && goal.from === at ? [] : this.iteration(goal.node, goal.done, way);
      case 'Assertion':
        return this.assert(goal, way);
      case 'Backreference':
        return this.refer(goal, way, direction);
      default:
        return this.read(goal, way, direction);
    }
  }

  private iteration(node: AST.Quantifier, done: number, way: Way): Way[] {
    if (done === node.max) return [way];
    const { at } = way;
    const spans = this.numbersWithin(node).reduce((rest, number) => rest.with(number, undefined), way.spans);
    const after = pursuing(
      { type: 'iterations', node, done: done + 1, from: at },
      { goals: way.goals, at, spans },
    );
    const again = pursuing(node.element, after);
    if (done < node.min) return [again];
    return node.greedy ? [again, way] : [way, again];
  }

  /** A class tries its longest members first. */
  private read(leaf: Leaf, { goals, at, spans }: Way, direction: Direction): Way[] {
    const { has, lengths } = this.membersOf(leaf);
    const ways: Way[] = [];
    for (let count = 0, end = at; count <= lengths[1] && end >= 0; count++, end = this.past(end, direction))
      if (count >= lengths[0] && has(this.text.substring(at, end))) ways.unshift({ goals, at: end, spans });
    return ways;
  }

  /** Each character that is compared counts as a step. */
  private refer(node: AST.Backreference, way: Way, direction: Direction): Way[] {
    const span = [node.resolved]
      .flat()
      .map((group) => way.spans[this.numbersWithin(group)[0]])
      .find(Boolean);
    if (span === undefined) return [way];
    const testOf = this.caseTests(this.flagsAt(node));
    const [first, last] = direction > 0 ? span : span.toReversed();
    let { at } = way;
    for (let from = first; from !== last; from = this.past(from, direction)) {
      this.steps++;
      const wanted = this.text.substring(from, this.past(from, direction)).codePointAt(0) as number;
      const end = this.past(at, direction);
      if (end < 0 || !testOf(wanted)(this.text.substring(at, end))) return [];
      at = end;
    }
    return [{ ...way, at }];
  }

  private assert(node: AST.Assertion, way: Way): Way[] {
    const { at } = way;
    const flags = this.flagsAt(node);
    switch (node.kind) {
      case 'start':
      case 'end': {
        const beyond = this.text.charAt(node.kind === 'start' ? at - 1 : at);
        return beyond === '' || (flags.includes('m') && LINE_ENDS.includes(beyond)) ? [way] : [];
      }
      case 'word': {
        const [before, after] = [at - 1, at].map((index) => this.wordTest(flags)(this.text.charAt(index)));
        return (before !== after) === node.negate ? [] : [way];
      }
      case 'lookahead':
      case 'lookbehind': {
        const end = this.firstWay(
          node.alternatives,
          { ...way, goals: null },
          node.kind === 'lookahead' ? 1 : -1,
        );
        if (node.negate) return end === null ? [way] : [];
        return end === null ? [] : [{ ...way, spans: end.spans }];
      }
    }
  }
}

/** `way`, with `goal` to meet first. */
const pursuing = (goal: Goal, { goals, at, spans }: Way): Way => ({
  goals: { goal, rest: goals },
  at,
  spans,
});

const branches = (alternatives: readonly AST.Alternative[], way: Way): Way[] =>
  alternatives.map(({ elements }) => pursuing({ type: 'sequence', elements, done: 0 }, way));
