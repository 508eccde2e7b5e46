// A backreference to a group with few texts is regular: `(a|b)c\1` is `(a)ca|(b)cb`.
//
// The stretch from a group to its last reference is walked in the order of matching. Inside the group each choice is taken
// in turn, with a copy of the rest of the stretch, so that the copies are tried in the order in which a RegExp would.
import type { AST } from '@eslint-community/regexpp';
import { type NerodeError, problemAt } from '../support/errors.js';
import { CharacterSet } from './character-set.js';
import { type Flags, letterSet } from './characters.js';
import {
  assertion,
  type Assertion,
  characters,
  choice,
  isNullable,
  lengthsOf,
  mapParts,
  partsOf,
  repeat,
  type Repeat,
  type Save,
  sequence,
  type Hir,
} from './hir.js';
import { membersOf } from './unicode.js';

const MOST_TEXTS = 100;
/** No letter has more cases than this. */
const MOST_CASES = 4;
const [MOST_STEPS, DEEPEST_CHOICE] = [2 ** 17, 400];

export interface Reference {
  readonly node: AST.Backreference;
  readonly flags: Flags;
  /** That of its group, unless several have its name. */
  readonly slot: number | undefined;
}

/** A set of groups, as the bits at their slots. */
type Groups = bigint;

/** What is left to walk, and the groups that are referred to in it. A number ends an iteration that began after so many letters. */
type Rest = { readonly item: Hir | number; readonly wanted: Groups; readonly rest: Rest } | null;

/** Letters by the slot of their group. */
type Texts = ReadonlyMap<number, readonly number[]>;

/** What one way through the choices has read. */
interface Way {
  /** Those of the groups that have matched. */
  readonly texts: Texts;
  /** What it has read so far of the groups that it is inside, outermost first. */
  readonly open: Texts;
  readonly length: number;
  readonly depth: number;
}

/** How a stretch is walked. */
interface Walk {
  readonly isBackward: boolean;
  /** In a lookaround, the groups that are referred to after it. */
  readonly wanted: Groups;
  readonly end: (way: Way) => Hir;
}

const [EMPTY, FAIL] = [sequence([]), choice([])];
/** Ends a way through a lookaround that another copy of it takes. Unlike FAIL, it takes the rest of that way with it. */
const ELSEWHERE = choice([]);
const NO_TEXTS: Texts = new Map();
const bitOf = (slot: number): Groups => 1n << BigInt(slot & ~1);
const isFixed = (hir: Hir): boolean => new Set(lengthsOf(hir)).size === 1;

/** The outermost group that `way` is inside, if any. */
function readingOf({ open }: Way): Groups {
  const [slot] = open.keys();
  return open.size > 0 ? bitOf(slot) : 0n;
}

/** A choice among those of `nodes` that are taken here. */
function among(nodes: readonly Hir[]): Hir {
  const own = nodes.filter((hir) => hir !== ELSEWHERE);
  return own.length === 0 && nodes.length > 0 ? ELSEWHERE : choice(own);
}

class Writer {
  private readonly references: ReadonlyMap<Hir, Reference>;
  private readonly flags: Flags;
  private readonly keepsOrder: boolean;
  private readonly known = new Map<Hir, readonly [saved: Groups, referred: Groups]>();
  private readonly textsSeen = new Map<number, Set<string>>();
  private steps = 0;

  constructor(references: ReadonlyMap<Hir, Reference>, flags: Flags, keepsOrder: boolean) {
    this.references = references;
    // Texts that differ only in case are one, if no reference can tell them apart.
    this.flags = { ...flags, ignoreCase: [...references.values()].every((one) => one.flags.ignoreCase) };
    this.keepsOrder = keepsOrder;
  }

  /** `hir` without references, given the texts of the groups that have matched before it. */
  write(hir: Hir, way: Way, isBackward: boolean): Hir {
    if (this.groupsOf(hir)[1] === 0n) return hir;
    const walk = { isBackward, wanted: 0n, end: () => EMPTY };
    const outside = { ...way, open: NO_TEXTS };
    if (this.references.has(hir)) return this.walk(this.before([hir], null, walk), outside, walk);
    if (hir.type !== 'sequence')
      return mapParts(hir, (part) =>
        this.write(part, way, hir.type === 'assertion' ? !hir.lookaround.ahead : isBackward),
      );
    const items = isBackward ? hir.nodes.toReversed() : hir.nodes;
    const wanted = items.map(() => 0n);
    for (let at = items.length - 2; at >= 0; at--)
      wanted[at] = wanted[at + 1] | this.groupsOf(items[at + 1])[1];
    const parts: Hir[] = [];
    for (let first = 0, past = 1; first < items.length; first = past++) {
      let saved = this.groupsOf(items[first])[0];
      while ((saved & wanted[past - 1]) !== 0n) saved |= this.groupsOf(items[past++])[0];
      const stretch = items.slice(first, past);
      parts.push(
        past - first === 1
          ? this.write(items[first], way, isBackward)
          : this.walk(this.before(stretch, null, walk), outside, walk),
      );
    }
    return sequence(isBackward ? parts.reverse() : parts);
  }

  private groupsOf(hir: Hir): readonly [saved: Groups, referred: Groups] {
    const known = this.known.get(hir);
    if (known !== undefined) return known;
    const reference = this.references.get(hir);
    if (reference !== undefined && reference.slot === undefined) throw this.unmatched(reference);
    let saved = hir.type === 'save' && !hir.empties ? bitOf(hir.first) : 0n;
    let referred = reference?.slot === undefined ? 0n : bitOf(reference.slot);
    for (const part of partsOf(hir))
      [saved, referred] = [saved | this.groupsOf(part)[0], referred | this.groupsOf(part)[1]];
    this.known.set(hir, [saved, referred]);
    return [saved, referred];
  }

  /** `items`, which are in the order of matching, and then `rest`. */
  private before(items: readonly (Hir | number)[], rest: Rest, walk: Walk): Rest {
    return items.reduceRight<Rest>((after, item) => {
      const wanted =
        (after?.wanted ?? walk.wanted) | (typeof item === 'number' ? 0n : this.groupsOf(item)[1]);
      return { item, wanted, rest: after };
    }, rest);
  }

  private walk(start: Rest, way: Way, walk: Walk): Hir {
    const parts: Hir[] = [];
    const ending = (last: Hir): Hir =>
      last === ELSEWHERE ? last : sequence(walk.isBackward ? [last, ...parts.reverse()] : [...parts, last]);
    for (let list = start; list !== null;) {
      const { item, rest } = list;
      const wanted = rest?.wanted ?? walk.wanted;
      if (++this.steps > MOST_STEPS)
        throw problemAt(
          'LIMIT',
          'with its backreferences written out, the pattern is too long',
          this.blamed(-1n).node.start,
        );
      list = rest;
      if (typeof item === 'number') {
        if (way.length === item) return FAIL;
      } else if (this.references.has(item)) list = this.before(this.lettersOf(item, way, walk), rest, walk);
      else if (item.type === 'sequence')
        list = this.before(walk.isBackward ? item.nodes.toReversed() : item.nodes, rest, walk);
      else if (item.type === 'save') {
        way = this.afterSave(item, way, wanted);
        parts.push(item);
      } else if (this.leavesNoText(item, way, wanted, walk)) {
        const written = this.write(item, way, walk.isBackward);
        // A lookaround takes its first way through, and the copies would not be in that order.
        if (
          walk.wanted !== 0n &&
          !isFixed(written) &&
          [...this.slotsIn(walk.wanted)].some((slot) => !way.texts.has(slot))
        )
          throw this.refuse(this.blamed(walk.wanted), 'its group follows text of any length in a lookaround');
        parts.push(written);
      } else if (item.type === 'characters' && this.lettersIn(item.set, way).length === 1) {
        way = this.afterLetter(this.lettersIn(item.set, way)[0], way, walk);
        parts.push(item);
      } else if (item.type === 'repeat' && item.min > 0)
        list = this.before(this.iterationsOf(item, way, wanted, walk), rest, walk);
      else return ending(this.branch(item, rest, { ...way, depth: way.depth + 1 }, walk));
    }
    return ending(walk.end(way));
  }

  /**
   * Whether `item` adds nothing to the text of a group that is `wanted`. The groups of a negative lookaround, and of a
   * repetition that may be skipped, have not certainly matched after it.
   */
  private leavesNoText(item: Hir, way: Way, wanted: Groups, { isBackward }: Walk): boolean {
    const hasNoGroup = (this.groupsOf(item)[0] & wanted) === 0n;
    if (item.type === 'assertion') return hasNoGroup || !item.holds;
    if (item.type !== 'repeat' || item.min > 0) return hasNoGroup && way.open.size === 0;
    return way.open.size === 0 || lengthsOf(this.write(item, way, isBackward))[1] === 0;
  }

  /** A choice among the ways through `item`, each followed by its own copy of `rest`. */
  private branch(item: Hir, rest: Rest, way: Way, walk: Walk): Hir {
    const through = (...items: (Hir | number)[]): Hir => this.walk(this.before(items, rest, walk), way, walk);
    const wanted = rest?.wanted ?? walk.wanted;
    if (way.depth > DEEPEST_CHOICE) throw this.tooMany(readingOf(way) || wanted);
    if (item.type === 'choice') return among(item.nodes.map((part) => through(part)));
    if (item.type === 'assertion') return this.throughLookaround(item, rest, way, walk);
    if (item.type === 'characters') {
      const { list } = item.set;
      const cases = (letter: number): Hir =>
        characters(new CharacterSet(list.intersect(letterSet(letter, this.flags).list)));
      return among(this.lettersIn(item.set, way).map((letter) => through(cases(letter))));
    }
    const { body, max, isLazy } = item as Repeat;
    if (max === Infinity) throw this.tooMany(readingOf(way));
    const iterating = [body, way.length, repeat(body, 0, max - 1, isLazy)];
    // A lookaround numbers its ways as they are walked, so they are walked in the order of trying.
    return among((isLazy ? [[], iterating] : [iterating, []]).map((items) => through(...items)));
  }

  /** Each way through the lookaround holds only if no earlier one does. */
  private throughLookaround({ lookaround }: Assertion, rest: Rest, way: Way, walk: Walk): Hir {
    const ways: Way[] = [];
    const only = (index: number): Hir => {
      let count = 0;
      const end = (last: Way): Hir => ((ways[count] = last), count++ === index ? EMPTY : ELSEWHERE);
      const inner = {
        isBackward: !lookaround.ahead,
        wanted: (rest?.wanted ?? walk.wanted) & this.groupsOf(lookaround.hir)[0],
        end,
      };
      return this.walk(this.before([lookaround.hir], null, inner), { ...way, open: NO_TEXTS }, inner);
    };
    const nodes = [only(0)];
    while (nodes.length < ways.length) nodes.push(only(nodes.length));
    const denials = nodes.map((hir) => assertion({ ahead: lookaround.ahead, hir }, false));
    return among(
      ways.map(({ texts }, index) => {
        const after = this.walk(rest, { ...way, texts }, walk);
        if (after === ELSEWHERE) return after;
        const tests = sequence([
          ...denials.slice(0, index),
          assertion({ ...lookaround, hir: nodes[index] }, true),
        ]);
        return sequence(walk.isBackward ? [after, tests] : [tests, after]);
      }),
    );
  }

  /** Inside a group the first iteration is taken out of a repetition. Around a group the last is, which alone counts. */
  private iterationsOf(
    { body, min, max, isLazy, span }: Repeat,
    way: Way,
    wanted: Groups,
    walk: Walk,
  ): Hir[] {
    const others = repeat(body, min - 1, max - 1, isLazy, span);
    if (way.open.size > 0 || max === 1) return max === 1 ? [body] : [body, others];
    const iteration = this.write(body, way, walk.isBackward);
    if (min < max && (isNullable(iteration) || (this.keepsOrder && !isFixed(iteration))))
      throw this.refuse(
        this.blamed(this.groupsOf(body)[0] & wanted),
        'its group is repeated in iterations of several lengths',
      );
    // These iterations leave no text behind, so they are not walked.
    this.known.set(others, [0n, this.groupsOf(body)[1]]);
    return [others, body];
  }

  private afterSave({ first, past, empties }: Save, way: Way, wanted: Groups): Way {
    const slot = first & ~1;
    if (empties)
      return { ...way, texts: new Map([...way.texts].filter(([own]) => own < first || own >= past)) };
    const text = way.open.get(slot);
    if (text === undefined)
      return (wanted & bitOf(slot)) === 0n ? way : { ...way, open: new Map(way.open).set(slot, []) };
    const seen = this.textsSeen.get(slot) ?? new Set();
    this.textsSeen.set(slot, seen.add(String(text)));
    if (seen.size > MOST_TEXTS) throw this.tooMany(bitOf(slot));
    const open = new Map([...way.open].filter(([own]) => own !== slot));
    return { ...way, open, texts: new Map(way.texts).set(slot, text) };
  }

  private afterLetter(letter: number, way: Way, { isBackward }: Walk): Way {
    const open = new Map(way.open);
    for (const [slot, text] of way.open) {
      this.steps += text.length >> 6;
      open.set(slot, isBackward ? [letter, ...text] : [...text, letter]);
    }
    return { ...way, open, length: way.length + 1 };
  }

  /** One member of each letter that `set` has in some case. */
  private lettersIn({ list }: CharacterSet, way: Way): number[] {
    if (list.size > MOST_TEXTS * MOST_CASES) throw this.tooMany(readingOf(way));
    return [...new Set(membersOf(list).map((member) => letterSet(member, this.flags).list.bounds[0]))];
  }

  /** What the reference at `place` reads, in the order of matching. */
  private lettersOf(place: Hir, { texts }: Way, { isBackward }: Walk): Hir[] {
    const reference = this.references.get(place) as Reference & { slot: number };
    const text = texts.get(reference.slot);
    if (text === undefined) throw this.unmatched(reference);
    const letters = text.map((letter) => characters(letterSet(letter, reference.flags)));
    return isBackward ? letters.reverse() : letters;
  }

  private slotsIn(groups: Groups): Set<number> {
    return new Set(
      [...this.references.values()].flatMap(({ slot = 0 }) => ((bitOf(slot) & groups) === 0n ? [] : slot)),
    );
  }

  /** The first reference to one of `groups`. */
  private blamed(groups: Groups): Reference {
    const all = [...this.references.values()];
    return all.find(({ slot = 0 }) => (bitOf(slot) & groups) !== 0n) ?? all[0];
  }

  private unmatched(reference: Reference): NerodeError {
    return this.refuse(reference, 'its group may not have matched by then');
  }

  private tooMany(groups: Groups): NerodeError {
    return this.refuse(this.blamed(groups), `its group can match more than ${MOST_TEXTS} texts`);
  }

  private refuse({ node }: Reference, reason: string): NerodeError {
    return problemAt(
      'UNSUPPORTED',
      `the backreference ${node.raw} cannot be written out, for ${reason}`,
      node.start,
    );
  }
}

/** `references` has each by the empty HIR that holds its place in `hir`. */
export function writeOutReferences(
  hir: Hir,
  references: ReadonlyMap<Hir, Reference>,
  flags: Flags,
  keepsOrder: boolean,
): Hir {
  return new Writer(references, flags, keepsOrder).write(
    hir,
    { texts: NO_TEXTS, open: NO_TEXTS, length: 0, depth: 0 },
    false,
  );
}
