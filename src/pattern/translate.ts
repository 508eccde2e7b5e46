// From regexpp's syntax tree to an HIR.
import type { AST } from '@eslint-community/regexpp';
import { problemAt, show } from '../support/errors.js';
import type { Join } from './alternatives.js';
import type { Reference, writeOutReferences } from './backreferences.js';
import { type CharacterSet, EVERYTHING, WITHIN_LINE } from './character-set.js';
import {
  type ClassNode,
  classSet,
  classStrings,
  type Flags,
  letterSet,
  type PropertyStrings,
  wordSet,
} from './characters.js';
import { assertion, characters, choice, type Lookaround, repeat, save, sequence, type Hir } from './hir.js';

export const DEEPEST_NESTING = 250;

/** For a group that opens at `offset`. */
export function checkNesting(depth: number, offset: number): void {
  if (depth > DEEPEST_NESTING)
    throw problemAt('LIMIT', `groups nest more than ${DEEPEST_NESTING} deep`, offset);
}

/** What a pattern is read for. */
export interface Reading {
  /** Whether the match that a RegExp would prefer counts, and not just the language. */
  readonly keepsOrder: boolean;
  readonly join: Join;
  readonly savesGroups?: boolean;
  /** Whether the caller has the option `syntax: 're2'`, so that an error may name it. */
  readonly offersRe2?: boolean;
}

/** The large parts of a parser. One that never meets the flag v, groups or a malformed pattern can do without them. */
export interface Extras {
  readonly stringsOf?: PropertyStrings;
  readonly writeOutReferences?: typeof writeOutReferences;
  readonly adviceOnSyntax?: (source: string, offset: number, offersRe2: boolean) => string;
}

export interface Group {
  readonly name: string | null;
  /** The slot of its start. That of its end is the next. */
  readonly slot: number;
}

function modified(flags: Flags, modifiers: AST.Modifiers | null): Flags {
  if (modifiers === null) return flags;
  const setting = (name: keyof Omit<Flags, 'mode'>): boolean =>
    modifiers.add[name] || (flags[name] && !modifiers.remove?.[name]);
  return {
    mode: flags.mode,
    ignoreCase: setting('ignoreCase'),
    multiline: setting('multiline'),
    dotAll: setting('dotAll'),
  };
}

export class Translator {
  readonly groups: Group[] = [];
  slotCount = 0;
  hasLazy = false;
  hasAssertions = false;
  private readonly hir: Hir;
  private readonly flags: Flags;
  private readonly extras: Extras;
  private readonly reading: Reading;
  /** Equal lookarounds are one object, so that each is compiled once. */
  private readonly lookarounds = new Map<string, Lookaround>();
  private readonly neighbours = new Map<CharacterSet, Lookaround[]>();
  private readonly slots = new Map<AST.CapturingGroup, number>();
  /** By the empty HIR that holds its place. */
  private readonly references = new Map<Hir, Omit<Reference, 'slot'>>();

  constructor(tree: AST.Pattern, flags: Flags, reading: Reading, extras: Extras) {
    this.flags = flags;
    this.reading = reading;
    this.extras = extras;
    this.hir = this.group(tree, flags, 0);
  }

  get hasReferences(): boolean {
    return this.references.size > 0;
  }

  /** The HIR, with its backreferences written out. */
  finish(): Hir {
    const {
      hir,
      flags,
      extras: { writeOutReferences },
    } = this;
    if (!this.hasReferences || writeOutReferences === undefined) return hir;
    const references = Array.from(this.references, ([place, { node, flags: own }]): [Hir, Reference] => {
      const slot = node.ambiguous ? undefined : this.slots.get(node.resolved);
      return [place, { node, flags: own, slot }];
    });
    return writeOutReferences(hir, new Map(references), flags, this.reading.keepsOrder);
  }

  private group(
    { alternatives, start }: Pick<AST.Group, 'alternatives' | 'start'>,
    flags: Flags,
    depth: number,
  ): Hir {
    checkNesting(depth, start);
    // Where only the language counts, elements that are spelled alike become one HIR, which alternatives can share.
    const known =
      alternatives.length > 1 && !this.reading.keepsOrder && !this.reading.savesGroups
        ? new Map<string, Hir>()
        : null;
    const hirOf = (node: AST.Element): Hir => {
      const hir = known?.get(node.raw) ?? this.element(node, flags, depth + 1);
      if (node.type !== 'Character') known?.set(node.raw, hir);
      return hir;
    };
    return this.reading.join(alternatives.map(({ elements }) => elements.map(hirOf)));
  }

  private element(node: AST.Element, flags: Flags, depth: number): Hir {
    switch (node.type) {
      case 'Character':
        return characters(letterSet(node.value, flags));
      case 'CharacterSet':
      case 'CharacterClass':
      case 'ExpressionCharacterClass':
        return this.characterClass(node, flags);
      case 'CapturingGroup':
        return this.capturingGroup(node, flags, depth);
      case 'Group':
        return this.group(node, modified(flags, node.modifiers), depth);
      case 'Quantifier':
        return this.repetition(node, flags, depth);
      case 'Assertion':
        this.hasAssertions = true;
        return this.assertion(node, flags, depth);
      case 'Backreference': {
        const place = sequence([]);
        this.references.set(place, { node, flags });
        return place;
      }
    }
  }

  private capturingGroup(node: AST.CapturingGroup, flags: Flags, depth: number): Hir {
    if (!this.reading.savesGroups) return this.group(node, flags, depth);
    const slot = (this.slotCount += 2) - 2;
    this.groups.push({ name: node.name, slot });
    this.slots.set(node, slot);
    return sequence([save(slot), this.group(node, flags, depth), save(slot + 1)]);
  }

  private repetition(node: AST.Quantifier, flags: Flags, depth: number): Hir {
    const { min, max, greedy, start, end } = node;
    const first = this.slotCount;
    let iteration = this.element(node.element, flags, depth);
    if (max > 1 && this.slotCount > first) {
      // Each iteration begins by emptying its groups. In a lookbehind, that is at its right end.
      const emptying: Hir = { type: 'save', first, past: this.slotCount, empties: true };
      iteration = sequence(isReadBackward(node) ? [iteration, emptying] : [emptying, iteration]);
    }
    this.hasLazy ||= !greedy && min !== max;
    return repeat(iteration, min, max, !greedy, [start, end]);
  }

  private characterClass(node: ClassNode, flags: Flags): Hir {
    const [{ join }, { stringsOf }] = [this.reading, this.extras];
    try {
      const singles = characters(classSet(node, flags, stringsOf));
      const strings = classStrings(node, flags, stringsOf).map((sets) => sets.map(characters));
      // A class tries its longest strings first.
      return strings.length === 0
        ? singles
        : join([...strings, [singles]].sort((a, b) => b.length - a.length));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw problemAt('UNSUPPORTED', `this JavaScript engine does not know ${show(node.raw)}`, node.start);
    }
  }

  private assertion(node: AST.Assertion, flags: Flags, depth: number): Hir {
    switch (node.kind) {
      case 'start':
      case 'end':
        return assertion(
          this.neighbour(node.kind === 'end', flags.multiline ? WITHIN_LINE : EVERYTHING, true),
          false,
        );
      case 'word': {
        const [before, after] = [false, true].map((ahead) => this.neighbour(ahead, wordSet(flags), false));
        return choice(
          [true, false].map((inWord) =>
            sequence([assertion(before, inWord), assertion(after, inWord === node.negate)]),
          ),
        );
      }
      case 'lookahead':
      case 'lookbehind':
        return assertion(this.lookaround(node, flags, depth), !node.negate);
    }
  }

  private neighbour(ahead: boolean, set: CharacterSet, isAnchor: boolean): Lookaround {
    const both = this.neighbours.get(set) ?? [];
    this.neighbours.set(set, both);
    return (both[Number(ahead)] ??= { ahead, isAnchor, hir: characters(set) });
  }

  private lookaround(node: AST.LookaroundAssertion, flags: Flags, depth: number): Lookaround {
    const key = JSON.stringify([node.kind, flags, node.alternatives.map(({ raw }) => raw)]);
    const known = this.lookarounds.get(key);
    if (known !== undefined) return known;
    const [groupCount, referenceCount] = [this.groups.length, this.references.size];
    const [ahead, hir] = [node.kind === 'lookahead', this.group(node, flags, depth)];
    if (this.groups.length > groupCount)
      return { ahead, hir, slot: node.negate ? undefined : (this.slotCount += 2) - 2 };
    const lookaround = { ahead, hir };
    if (this.references.size === referenceCount) this.lookarounds.set(key, lookaround);
    return lookaround;
  }
}

/** Whether the nearest lookaround around `node` looks behind. */
function isReadBackward(node: AST.Node): boolean {
  let outer: AST.Node | null = node;
  while (outer !== null && outer.type !== 'Assertion') outer = outer.parent;
  return outer?.kind === 'lookbehind';
}
