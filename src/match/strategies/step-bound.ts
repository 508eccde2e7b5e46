// An upper bound on the steps that the search of ECMA-262 takes to find all the matches in a text, from the syntax tree and the
// text's length. A step is one of `Backtracker` in src/reference. This bound is what keeps the promise of linear time when the
// host runs a pattern, so every rule here errs upwards. It takes about O(size × depth) of the tree.
//
// The argument. Backtracking walks a tree of ways, which forks at alternatives and at repetitions.
//
// 1. A fork multiplies the cost of all that follows it only if two of its branches can read the same next character, as in the
//    test for LL(1) grammars. Any other branch fails before it reads, in its `quick` steps, and the fork pays for that at once.
//    So `all` bounds the steps of trying every way through a part, and counts the `ways` out of it that are not yet paid for.
// 2. A cost is `fixed + rate × distance`. If one way at most comes out, the distance is what that way has read; otherwise, or if
//    none does, it is the rest of the text. Distances along one way add up, so a sequence or a loop of such parts stays linear.
// 3. Where all that follows is sure to match, the first way out is the last. `once` bounds the steps until then, and its
//    distance is what that way has read, or 0 if there is none.
// 4. A global search tries each place at most once, and its matches do not overlap. So it takes the `fixed` steps of `once` at
//    each place, and `rate` steps for each character.
// 5. A word whose first letter does not come again in it cannot overlap itself. So of the attempts that come to it from different
//    places, those of the search or the exits of a loop, only one in its length gets past it.
//
// In /^\w+=\d*/ the loop `\w+` cannot read the `=`, so one way comes out of it, at a rate of a few steps. Past the first place
// `^` fails at once, and the bound is linear. Without `^`, each place may read to the end and fail, and it is quadratic. In
// /(\w+\s?)*$/ both branches of `\w+` can read a letter. An iteration has as many ways as the text has characters, and the
// outer loop raises that number to a power.
//
// Lookarounds are searches of their own, at their full cost each time. A count beyond the text's length is cut to it, except
// for the required iterations that may be empty. An astral character is one character or two, so code units are never too few.
// Modifiers and the flag v are not dealt with: the host gets no such pattern.
import type { AST } from '@eslint-community/regexpp';
import type { Flags } from '../../pattern/characters.js';
import { ANY, ASCII, EDGE, LINE_END, type Mask, maskOf, NONE, WORD } from './masks.js';

interface Cost {
  readonly fixed: number;
  readonly rate: number;
  readonly ways: number;
}

/** The rest of a pattern. Unless the next character is in `first`, it fails within `quick` steps. */
interface Follow {
  readonly first: Mask;
  readonly quick: number;
  /** The places at which it gets past its first so many characters lie so far apart. At any other it fails within `missing`. */
  readonly spacing: number;
}

/** A part of a pattern. If it cannot read the next character, it takes `quick` steps, and has `exits` ways out that are empty. */
interface Part extends Follow {
  readonly exits: number;
  /** The next characters at which an empty way may get through. */
  readonly passes: Mask;
  /** Whether it matches at every place. */
  readonly isSure: boolean;
  all(follow: Follow): Cost;
  once(): Cost;
}

/** Taking up an element is one step of its sequence, and one of its own. */
const ENTER = 2;
const FREE: Cost = { fixed: 0, rate: 0, ways: 1 };
const ACCEPT: Follow = { first: ANY, quick: 0, spacing: 1 };

/** A part without forks. */
function straight(steps: number, first: Mask, passes: Mask, isSure = false): Part {
  const cost = { fixed: steps, rate: 0, ways: 1 };
  const costOf = (): Cost => cost;
  const exits = passes === NONE ? 0 : 1;
  return { first, quick: steps, spacing: 1, exits, passes, isSure, all: costOf, once: costOf };
}

/** Steps that read nothing and cannot fail. */
const passage = (steps: number): Part => straight(steps, NONE, ANY, true);
/** Those that take up a group; that at the end of an alternative or an iteration; and that with the saving of a group. */
const [BEGIN, LEAVE, SAVE_AND_LEAVE] = [ENTER, 1, 2].map(passage);
const DEAD_END = straight(ENTER, NONE, NONE);
const UNBOUNDED = straight(Infinity, ANY, ANY);

const missing = ({ quick, spacing }: Follow): number => quick + ENTER * (spacing - 1);

function followed(part: Part, follow: Follow): Follow {
  if (part.exits === 0) return part;
  const spacing = part.first === NONE && part.exits === 1 ? follow.spacing : 1;
  return {
    first: part.first | (part.passes & follow.first),
    quick: part.quick + part.exits * follow.quick,
    spacing,
  };
}

function inIteration(a: Cost, b: Cost): Cost {
  const rate = a.ways === 1 ? Math.max(a.rate, b.rate) : a.rate + a.ways * b.rate;
  return { fixed: a.fixed + a.ways * b.fixed, rate, ways: a.ways * b.ways };
}

/** 1 + ratio + ratio² + …, with `count` terms. */
const series = (ratio: number, count: number): number =>
  ratio === 1 ? count : (ratio ** count - 1) / (ratio - 1);

/** The cost of a fork: for the worst next character, the sum over the branches that may go on from it. */
function fork(branches: readonly Part[], follow: Follow, costOf: (branch: Part) => Cost): Cost {
  /** A partition of the characters. Those of one block have the same sum. */
  const blocks = [{ characters: ANY, fixed: 0, rate: 0, ways: 0 }];
  const worst = { fixed: 0, rate: 0, ways: 1 };
  let paid = ENTER;
  for (const branch of branches) {
    const { first, quick } = followed(branch, follow);
    paid += quick;
    if (first === NONE) continue;
    const cost = costOf(branch);
    for (let index = blocks.length - 1; index >= 0; index--) {
      const block = blocks[index];
      const common = block.characters & first;
      if (common === NONE) continue;
      if (common !== block.characters) blocks.push({ ...block, characters: block.characters ^ common });
      block.characters = common;
      worst.fixed = Math.max(worst.fixed, (block.fixed += cost.fixed));
      worst.rate = Math.max(worst.rate, (block.rate += cost.rate));
      worst.ways = Math.max(worst.ways, (block.ways += cost.ways));
      if (common === first) break;
    }
  }
  return { fixed: paid + worst.fixed, rate: worst.rate, ways: worst.ways };
}

function choice(branches: readonly Part[]): Part {
  if (branches.length === 1) return branches[0];
  return {
    first: branches.reduce((all, { first }) => all | first, NONE),
    passes: branches.reduce((all, { passes }) => all | passes, NONE),
    quick: branches.reduce((all, { quick }) => all + quick, ENTER),
    spacing: 1,
    exits: branches.reduce((all, { exits }) => all + exits, 0),
    isSure: branches.some(({ isSure }) => isSure),
    all: (follow) => fork(branches, follow, (branch) => branch.all(follow)),
    once: () => fork(branches, ACCEPT, (branch) => branch.once()),
  };
}

/** The cost of all the ways through `parts`, one after another. */
function allOf(parts: readonly Part[], last: Follow): Cost {
  let cost = FREE;
  for (let index = parts.length - 1, follow = last; index >= 0; follow = followed(parts[index--], follow))
    cost = inIteration(parts[index].all(follow), cost);
  return cost;
}

/** `places` is one more than the length of the text. */
function sequence(parts: readonly Part[], places: number): Part {
  let [first, passes, quick, exits, spacing] = [NONE, ANY, 0, 1, 1];
  for (let index = 0; index < parts.length && exits !== 0; index++) {
    spacing = first === NONE && exits === 1 ? parts[index].spacing : 1;
    first |= passes & parts[index].first;
    passes &= parts[index].passes;
    quick += exits * parts[index].quick;
    exits *= parts[index].exits;
  }
  if (first === NONE && passes === NONE) return straight(quick, NONE, NONE);
  const unsure = parts.findLastIndex(({ isSure }) => !isSure);
  const once = (): Cost => {
    // Each way through the head may try the last part that can fail. What comes after that is run just once.
    const head = parts.slice(0, Math.max(unsure, 0));
    const tail = parts.slice(head.length);
    const rest = tail.reduceRight((follow, part) => followed(part, follow), ACCEPT);
    const tried = allOf(head, rest);
    const total = { fixed: tried.fixed + tried.rate * places, rate: 0, ways: 1 };
    tail.forEach((part, index) => {
      const { fixed, rate } = part.once();
      total.fixed += (index === 0 ? tried.ways : 1) * fixed;
      total.rate = Math.max(total.rate, rate);
    });
    return total;
  };
  const all = (follow: Follow): Cost => allOf(parts, follow);
  return { first, passes, quick, spacing, exits, isSure: unsure < 0, all, once };
}

function loop(body: Part, min: number, max: number, isGreedy: boolean, places: number): Part {
  // An iteration that is not required may not be empty.
  const quick = ENTER + series(body.exits, min + 1) * body.quick;
  const exits = body.exits ** min;
  const mostEmpty = body.exits === 0 ? 0 : min;
  const count = Math.min(max, places + mostEmpty);

  const all = (follow: Follow): Cost => {
    const again = {
      first: body.first | follow.first,
      quick: quick + Math.max(exits, 1) * follow.quick,
      spacing: 1,
    };
    const iteration = body.all(max > 1 ? again : follow);
    // Unless the next character can begin both an iteration and what follows, each exit but the last fails at once.
    const canBoth = min < max && (body.first & follow.first) !== NONE;
    // In /(?:ax?)*\b/ two ways come out of an iteration, but only one of them can go on to another.
    const onward =
      iteration.ways > 1 && canBoth && max > 1 && body.exits === 0 && again.first !== body.first
        ? body.all({ ...again, first: body.first })
        : iteration;
    const begun = series(onward.ways, count);
    let each = onward.fixed + (min < max && !canBoth ? follow.quick : 0);
    let ways = canBoth ? 1 + begun * iteration.ways : iteration.ways ** count;
    if (iteration.ways === 1 && body.exits === 0 && 2 + places / follow.spacing < ways) {
      // No two exits are at one place.
      ways = 2 + places / follow.spacing;
      each += missing(follow);
    }
    // The iterations form a tree. If that is a path, their distances add up, and all but the required empty ones read.
    if (onward.ways > 1) return { fixed: ENTER + begun * each, rate: begun * onward.rate, ways };
    return max < places
      ? { fixed: ENTER + begun * each, rate: onward.rate, ways }
      : { fixed: ENTER + (mostEmpty + 1) * each, rate: onward.rate + each, ways };
  };

  const once = (): Cost => {
    if (!isGreedy && min < max) return loop(body, min, min, true, places).once();
    if (body.exits !== 0) {
      const { fixed, rate } = all(ACCEPT);
      return { fixed: fixed + rate * places, rate: 0, ways: 1 };
    }
    // The search can come back into a required iteration only while another is still required.
    if (min > 1) {
      const required = loop(body, min - 1, min - 1, true, places);
      return sequence([required, loop(body, 1, max - min + 1, true, places)], places).once();
    }
    const { fixed, rate } = body.once();
    return { fixed: ENTER + fixed, rate: max > 1 ? rate + fixed : rate, ways: 1 };
  };

  const passes = min === 0 ? ANY : body.passes;
  return { first: body.first, passes, quick, spacing: 1, exits, isSure: min === 0 || body.isSure, all, once };
}

/** The cost of one attempt to match `part`, by whichever rule gives less. Its distance is at most the text's length. */
function attempt(part: Part, places: number): Cost {
  const once = part.once();
  if (once.fixed < places) return once;
  const all = part.all(ACCEPT);
  return once.fixed + once.rate * places < all.fixed + all.rate * places ? once : all;
}

/** Where a part is matched. */
interface Context {
  readonly flags: Flags;
  readonly places: number;
  readonly isBackward: boolean;
  /** Whether it is known to lie past the start of the text. */
  readonly isPastStart: boolean;
  readonly loopDepth: number;
}

/** A loop may look at its body twice, so deeper ones would take too long to bound. */
const DEEPEST_LOOP = 4;
const WIDEST_SPACING = 6;

type Leaf = AST.Character | AST.CharacterSet | AST.CharacterClass;
const isLeaf = (node: AST.Element): node is Leaf =>
  node.type === 'Character' || node.type === 'CharacterSet' || node.type === 'CharacterClass';

/** A run of letters and classes. */
function word(letters: readonly Leaf[], flags: Flags): Part {
  const first = maskOf(letters[0], flags);
  const most = Math.min(letters.length, WIDEST_SPACING);
  let spacing = 1;
  while (spacing < most && (maskOf(letters[spacing], flags) & first) === NONE) spacing++;
  return { ...straight(letters.length * ENTER, first, NONE), quick: ENTER, spacing };
}

/** At least the number of groups. An iteration or a lookaround empties its own, which costs the host a step for each. */
const groupsIn = ({ raw }: AST.Node): number => raw.match(/\((?!\?<?[:=!])/g)?.length ?? 0;

function partOfAlternatives(alternatives: readonly AST.Alternative[], context: Context, last = LEAVE): Part {
  const branches = alternatives.map(({ elements }) => {
    const inOrder = context.isBackward ? elements.toReversed() : elements;
    const parts = alternatives.length === 1 ? [BEGIN] : [];
    for (let index = 0; index < inOrder.length && parts.at(-1) !== DEAD_END;) {
      const letters: Leaf[] = [];
      for (let node; index < inOrder.length && isLeaf((node = inOrder[index])); index++) letters.push(node);
      parts.push(letters.length > 0 ? word(letters, context.flags) : partOf(inOrder[index++], context));
    }
    parts.push(last);
    return sequence(parts, context.places);
  });
  return choice(branches);
}

function partOfLookaround(node: AST.LookaroundAssertion, context: Context): Part {
  const { kind, negate, alternatives } = node;
  const { flags, places } = context;
  const isBackward = kind === 'lookbehind';
  const body = partOfAlternatives(alternatives, {
    ...context,
    isBackward,
    isPastStart: context.isPastStart && !isBackward,
  });
  const { fixed, rate } = attempt(body, places);
  // One that looks the way that the search reads says something of the next character. Only ASCII is exact enough to deny.
  let passes = ANY;
  if (isBackward === context.isBackward && !negate) passes = followed(body, ACCEPT).first;
  else if (isBackward === context.isBackward)
    for (const { elements } of alternatives) {
      const [only] = elements;
      if (elements.length === 1 && isLeaf(only)) passes &= ~(maskOf(only, flags) & ASCII);
    }
  return straight(groupsIn(node) + fixed + rate * places, NONE, passes);
}

/** The source of a group that has no loop and no backreference, and so is longer than all that it matches. */
const HAS_NO_LOOP = /^(?:[^*+{\\]|\\[^\dk])*$/;

/** Whether `node` follows `\w+`, whose first way out is at the end of a word. There a `\b` is as good as sure. */
function endsWord(node: AST.Assertion, flags: Flags): boolean {
  const elements: readonly AST.Node[] = node.parent.type === 'Alternative' ? node.parent.elements : [];
  const last = elements[elements.indexOf(node) - 1] as AST.Node | undefined;
  if (last?.type !== 'Quantifier' || !last.greedy || last.min === 0 || last.max < Infinity) return false;
  return isLeaf(last.element) && maskOf(last.element, flags) === WORD;
}

function partOf(node: AST.Element, context: Context): Part {
  const { flags, places, isBackward, isPastStart } = context;
  switch (node.type) {
    case 'Group':
      return node.modifiers === null ? partOfAlternatives(node.alternatives, context) : UNBOUNDED;
    case 'CapturingGroup':
      return partOfAlternatives(node.alternatives, context, SAVE_AND_LEAVE);
    case 'Quantifier': {
      const { element, min, max, greedy } = node;
      if (isLeaf(element)) return loop(partOf(element, context), min, max, greedy, places);
      const loopDepth = context.loopDepth + Number(max > 1);
      if (loopDepth > DEEPEST_LOOP) return UNBOUNDED;
      const body = partOf(element, { ...context, loopDepth });
      const iteration = sequence([passage(groupsIn(element)), body, LEAVE], places);
      return loop(iteration, min, max, greedy, places);
    }
    case 'Backreference': {
      const longest =
        !node.ambiguous && HAS_NO_LOOP.test(node.resolved.raw) ? node.resolved.raw.length : places;
      return straight(ENTER + longest, ANY, ANY);
    }
    case 'Assertion':
      if (node.kind === 'lookahead' || node.kind === 'lookbehind') return partOfLookaround(node, context);
      if (node.kind === 'word' && !node.negate && !isBackward && endsWord(node, flags)) return passage(ENTER);
      if (node.kind === 'start' && isPastStart && !flags.multiline) return DEAD_END;
      if (node.kind !== (isBackward ? 'start' : 'end')) return straight(ENTER, NONE, ANY);
      return straight(ENTER, NONE, flags.multiline ? EDGE | LINE_END : EDGE);
    default:
      return straight(ENTER, maskOf(node, flags), NONE);
  }
}

/** A text of `length` code units takes at most `fixed + perPlace × (length + 1)` steps. */
export interface StepBound {
  readonly fixed: number;
  readonly perPlace: number;
  /** Whether it fails at once at every place but the first. */
  readonly isAnchored: boolean;
}

/** A bound that holds for every text of at most `longest` code units. */
export function boundSteps({ alternatives, raw }: AST.Pattern, flags: Flags, longest: number): StepBound {
  const places = longest + 1;
  const whole = (isPastStart: boolean): Part =>
    partOfAlternatives(alternatives, { flags, places, isBackward: false, isPastStart, loopDepth: 0 });
  // The first attempt is bounded apart if there may be a `^`. To miss one errs upwards.
  const mayBeAnchored = !flags.multiline && /(?<!\[)\^/.test(raw);
  const first = mayBeAnchored ? attempt(whole(false), places) : FREE;
  const later = whole(mayBeAnchored);
  const { fixed, rate } = later.once();
  const perAttempt = Math.min(fixed, fixed / later.spacing + missing(later));
  // After an empty match, `split` tries the same place again.
  const perPlace = first.rate + (later.exits === 0 ? 1 : 2) * perAttempt + rate;
  const isAnchored = (later.first | later.passes) === NONE;
  // Numbers that overflow may come out as NaN.
  return Number.isFinite(first.fixed + perPlace)
    ? { fixed: first.fixed, perPlace, isAnchored }
    : { fixed: Infinity, perPlace: Infinity, isAnchored };
}
