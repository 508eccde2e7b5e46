// The syntax of RE2 and of Go's regexp, rewritten as a JavaScript pattern for the flag u, in one pass.
//
// The result uses nothing that Node 20 lacks, so the host can run it too. Flags are worked into the parts that they
// govern: `(?i)a(?-i:b)(?s).\z` becomes `[Aa](?:b)[^]$`. Groups keep their numbers and names. What RE2 refuses is refused
// here, so every error has its position in the user's text, and the result always parses.
import { problemAt } from '../../support/errors.js';
import { checkItems } from '../../support/heap.js';
import { parseFlags } from '../syntax.js';
import { checkNesting } from '../translate.js';
import { readBracketClass, readCharacterOrEscape, spellLiteral } from './classes.js';
import { Cursor } from './cursor.js';

/** RE2's limit on a count, and on the product of nested counts. */
const MOST_COPIES = 1000;
const BYTES_PER_CHARACTER = 64;

// V8 also tries a match between the halves of an astral character, where it sees no character on either side. So each
// of these asks for a character or an end of the text, and none for the absence of a character.
const LINE_START = '(?:^|(?<=\\n))';
const LINE_END = '(?:$|(?=\\n))';
const ESCAPED_ASSERTIONS: Readonly<Record<string, string>> = {
  A: '^',
  z: '$',
  b: '\\b',
  B: '\\B(?:^|(?<=[^]))',
};

/** Braces that hold anything else are letters. */
const QUANTIFIER = /([*+?]|\{(0|[1-9]\d*)(?:,(0|[1-9]\d*)?)?\})(\??)/y;

/** A piece of the result. */
interface Part {
  readonly text: string;
  /** Whether JavaScript lets a quantifier follow it. */
  readonly isAtom: boolean;
  /** How deep its groups nest. */
  readonly depth: number;
  /** The greatest product of nested counts in it. */
  readonly copies: number;
}

/** A group that has yet to be closed, or the whole pattern. */
interface OpenGroup {
  readonly offset: number;
  readonly opening: string;
  /** The flags that hold again after it. */
  readonly outerFlags: string;
  readonly parts: Part[];
}

const BAR: Part = { text: '|', isAtom: false, depth: 0, copies: 1 };

const joined = (parts: readonly Part[]): string => parts.map(({ text }) => text).join('');

function enclosed(opening: string, parts: readonly Part[], offset: number): Part {
  const depth = 1 + parts.reduce((most, part) => Math.max(most, part.depth), 0);
  checkNesting(depth, offset);
  const copies = parts.reduce((most, part) => Math.max(most, part.copies), 1);
  return { text: `${opening}${joined(parts)})`, isAtom: true, depth, copies };
}

class Rewriter {
  private readonly cursor: Cursor;
  private readonly lastPosixEnd: number;
  private readonly names = new Set<string>();
  private readonly outer: OpenGroup[] = [];
  private group: OpenGroup = { offset: 0, opening: '', outerFlags: '', parts: [] };
  /** Those of i, m, s and U that hold here. */
  private flags: string;
  private length = 0;

  constructor(source: string, flags: string) {
    this.cursor = new Cursor(source);
    this.lastPosixEnd = source.lastIndexOf(':]');
    this.flags = flags;
  }

  rewrite(): string {
    while (!this.cursor.isAtEnd) this.readNext();
    if (this.outer.length > 0) throw problemAt('PARSE', 'this ( is never closed', this.group.offset);
    return joined(this.group.parts);
  }

  private readNext(): void {
    const { cursor, flags } = this;
    const { offset } = cursor;
    const ignoreCase = flags.includes('i');
    const quantifier = cursor.read(QUANTIFIER);
    if (quantifier !== null) this.repeat(quantifier);
    else if (cursor.skip('(')) this.open(offset);
    else if (cursor.skip(')')) this.close(offset);
    else if (cursor.skip('|')) this.add(BAR);
    else if (cursor.skip('^')) this.addAssertion(flags.includes('m') ? LINE_START : '^');
    else if (cursor.skip('$')) this.addAssertion(flags.includes('m') ? LINE_END : '$');
    else if (cursor.skip('.')) this.addAtom(flags.includes('s') ? '[^]' : '[^\\n]');
    else if (cursor.skip('[')) this.addAtom(readBracketClass(cursor, ignoreCase, this.lastPosixEnd));
    else if (cursor.skip('\\Q'))
      while (!cursor.isAtEnd && !cursor.skip('\\E'))
        this.addAtom(spellLiteral(cursor.readCodePoint(), ignoreCase));
    else if (cursor.skip('\\C'))
      throw problemAt('UNSUPPORTED', '\\C matches one byte, but texts are read by character', offset);
    else {
      const letter = cursor.read(/\\([AzbB])/y)?.[1];
      if (letter === undefined) this.addAtom(readCharacterOrEscape(cursor, ignoreCase));
      else this.addAssertion(ESCAPED_ASSERTIONS[letter]);
    }
  }

  private add(part: Part): void {
    checkItems((this.length += part.text.length), BYTES_PER_CHARACTER, 'the parts of the pattern');
    this.group.parts.push(part);
  }

  private addAtom(text: string): void {
    this.add({ text, isAtom: true, depth: 0, copies: 1 });
  }

  private addAssertion(text: string): void {
    // An assertion that is spelled with a group has a lookaround inside that group, and so is two deep.
    this.add({ text, isAtom: false, depth: text.includes('(') ? 2 : 0, copies: 1 });
  }

  private repeat({ 1: sign, 2: min, 3: max, 4: lazy, index }: RegExpExecArray): void {
    const { cursor } = this;
    const last = this.group.parts.pop();
    if (last === undefined || last === BAR) throw cursor.errorFrom(index, 'has nothing before it to repeat');
    if (Number(min) > Number(max)) throw cursor.errorFrom(index, 'has its counts out of order');
    const count = Number(max ?? min ?? 1);
    // RE2 looks no further into a part that is repeated no times.
    const copies = count === 0 && !sign.endsWith(',}') ? 1 : Math.max(count, 1) * last.copies;
    if (copies > MOST_COPIES)
      throw cursor.errorFrom(
        index,
        `makes more than ${MOST_COPIES} copies, which RE2's syntax does not allow`,
      );
    if (cursor.read(QUANTIFIER) !== null)
      throw cursor.errorFrom(index, "is two quantifiers in a row, which RE2's syntax does not allow");
    const { text, depth } = last.isAtom ? last : enclosed('(?:', [last], index);
    const isLazy = (lazy === '?') !== this.flags.includes('U');
    this.group.parts.push({ text: text + sign + (isLazy ? '?' : ''), isAtom: false, depth, copies });
  }

  private open(offset: number): void {
    const { cursor, flags: outerFlags } = this;
    let opening = '(';
    if (cursor.read(/\?<?[=!]/y) !== null)
      throw cursor.errorFrom(offset, "begins a lookaround, and RE2's syntax has none");
    if (cursor.read(/\?P?</y) !== null) opening = `(?<${this.readName(offset)}>`;
    else if (cursor.skip('?')) {
      this.readFlags(offset);
      // Without a colon, the flags hold to the end of the group that they stand in.
      if (cursor.skip(')')) return;
      cursor.skip(':');
      opening = '(?:';
    }
    checkNesting(this.outer.push(this.group), offset);
    this.group = { offset, opening, outerFlags, parts: [] };
  }

  private close(offset: number): void {
    const [closed, outer] = [this.group, this.outer.pop()];
    if (outer === undefined) throw problemAt('PARSE', 'this ) closes nothing', offset);
    outer.parts.push(enclosed(closed.opening, closed.parts, closed.offset));
    this.group = outer;
    this.flags = closed.outerFlags;
  }

  private readName(offset: number): string {
    const { cursor, names } = this;
    const name = cursor.read(/(\w+)>/y)?.[1];
    if (name === undefined)
      throw cursor.errorFrom(
        offset,
        'must be followed by a name of ASCII letters, digits and _, and then by >',
      );
    if (names.has(name)) throw cursor.errorFrom(offset, 'has the name of an earlier group');
    if (/^\d/.test(name))
      throw problemAt('UNSUPPORTED', 'in JavaScript, the name of a group cannot begin with a digit', offset);
    names.add(name);
    return name;
  }

  private readFlags(offset: number): void {
    const found = this.cursor.read(/([imsU]*)(?:-([imsU]+))?(?=[:)])/y);
    if (found === null) {
      this.cursor.read(/[a-zA-Z-]*[^]?/uy);
      throw this.cursor.errorFrom(
        offset,
        "is not RE2's syntax, whose flags are i, m, s and U, as in (?i) and (?s-i:…)",
      );
    }
    const [, added, removed = ''] = found;
    const holds = (flag: string): boolean => (this.flags + added).includes(flag) && !removed.includes(flag);
    this.flags = Array.from('imsU').filter(holds).join('');
  }
}

/**
 * The JavaScript pattern that means what `source` means to RE2. Of `flags`, i, m and s hold from the start of the pattern
 * and are worked into it. The result has the others, and always the flag u.
 */
export function fromRe2(source: string, flags: string): { source: string; flags: string } {
  parseFlags(flags);
  return {
    source: new Rewriter(source, flags.replace(/[^ims]/g, '')).rewrite(),
    flags: `${flags.replace(/[^dgy]/g, '')}u`,
  };
}
