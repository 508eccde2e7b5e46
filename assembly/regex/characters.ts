// Reads a character, an escape or a class, and notes what it matches. src/pattern/characters.ts does so for all patterns.
import { FIRST_SURROGATE, PAST_CODE_POINTS, PAST_SURROGATES, Pieces } from './pieces';
import { code, isDigit, Source } from './source';

/** Each list has the first code point of a range, then the one past it, and so on. */
const DIGITS: StaticArray<i32> = [0x30, 0x3a];
const WORD: StaticArray<i32> = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
const LINE_ENDS: StaticArray<i32> = [10, 11, 13, 14, 0x2028, 0x202a];
const SPACES: StaticArray<i32> = [
  9, 14, 0x20, 0x21, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f, 0x2030, 0x205f,
  0x2060, 0x3000, 0x3001, 0xfeff, 0xff00,
];

const CASE_BIT = 0x20;
/** The first character beyond ASCII that has another case. Without the flag u, case never crosses the border of ASCII. */
const MICRO_SIGN = 0xb5;
const LAST_UNIT = 0xffff;
/** What reading an escape such as \d gives in place of a character. */
const SET = -2;

function indexIn(characters: string, unit: i32): i32 {
  for (let i = 0; i < characters.length; i++) if (characters.charCodeAt(i) == unit) return i;
  return -1;
}

function isLetter(unit: i32): bool {
  return (unit | CASE_BIT) >= code('a') && (unit | CASE_BIT) <= code('z');
}

@final
@unmanaged
export class CharacterReader {
  /** The position whose set is being read. */
  private position: i32 = 0;

  constructor(
    private source: Source,
    private pieces: Pieces,
  ) {}

  /** Reads what `position` matches. */
  read(position: i32): void {
    const source = this.source;
    this.position = position;
    const unit = source.peek();
    // Without the flag u, a bracket or a brace that can be nothing else stands for itself.
    const isStray = unit == code(']') || unit == code('}') || (unit == code('{') && !isDigit(source.peek(1)));
    if (source.skip(code('['))) this.readClass();
    else if (source.skip(code('.'))) {
      if (source.dotReadsAll) this.pieces.negate(position);
      else this.addSet(LINE_ENDS, true);
    } else if (isStray ? source.isUnicode : !isLetter(unit) && indexIn('^$*+?{', unit) >= 0) source.decline();
    else this.addCharacter(this.readCharacter(false));
  }

  private readClass(): void {
    const source = this.source;
    const isNegated = source.skip(code('^'));
    while (!source.skip(code(']')) && !source.isDeclined) {
      const first = this.readCharacter(true);
      if (source.peek(1) == code(']') || !source.skip(code('-'))) {
        this.addCharacter(first);
        continue;
      }
      const last = this.readCharacter(true);
      if (first != SET && last != SET) this.addRange(first, last);
      else if (source.isUnicode) source.decline();
      else {
        // A set cannot bound a range, so the dash stands for itself.
        this.addCharacter(first);
        this.addCharacter(code('-'));
        this.addCharacter(last);
      }
    }
    if (isNegated) this.pieces.negate(this.position);
  }

  /** Returns the character, or adds a set and returns SET. No surrogate is plain, so all of them are read alike. */
  private readCharacter(isInClass: bool): i32 {
    const source = this.source;
    const character = source.skip(code('\\')) ? this.readEscape(isInClass) : source.take();
    if (character >= FIRST_SURROGATE && character < PAST_SURROGATES) source.decline();
    return character;
  }

  private readEscape(isInClass: bool): i32 {
    const source = this.source;
    const unit = source.take();
    if (!isLetter(unit) && !isDigit(unit)) {
      if (source.isUnicode && indexIn('^$\\.*+?()[]{}|/', unit) < 0 && !(isInClass && unit == code('-')))
        source.decline();
      return unit;
    }
    const lower = unit | CASE_BIT;
    if (lower == code('d') || lower == code('w') || lower == code('s')) {
      this.addSet(lower == code('d') ? DIGITS : lower == code('w') ? WORD : SPACES, unit != lower);
      return SET;
    }
    if (unit == code('x')) return this.readHex(2);
    if (unit == code('u')) return this.readHex(4);
    if (unit == code('0') && !isDigit(source.peek())) return 0;
    // These letters name consecutive control characters. Outside a class, \b is an assertion.
    const control = indexIn('btnvfr', unit);
    if (control < 0 || (unit == code('b') && !isInClass)) source.decline();
    return code('\b') + control;
  }

  private readHex(digitCount: i32): i32 {
    let value = 0;
    for (let i = 0; i < digitCount; i++) {
      const unit = this.source.take();
      const digit = indexIn('0123456789abcdef', isLetter(unit) ? unit | CASE_BIT : unit);
      if (digit < 0) this.source.decline();
      value = 16 * value + digit;
    }
    return value;
  }

  private addSet(bounds: StaticArray<i32>, isNegated: bool): void {
    let previous = 0;
    for (let i = 0; i <= bounds.length; i++) {
      const bound = i < bounds.length ? unchecked(bounds[i]) : PAST_CODE_POINTS;
      if ((i % 2 == 0) == isNegated) this.pieces.add(this.position, previous, bound);
      previous = bound;
    }
  }

  private addCharacter(character: i32): void {
    if (character != SET) this.addRange(character, character);
  }

  private addRange(first: i32, last: i32): void {
    const source = this.source;
    // Beyond ASCII only the host knows the cases, so a range must have all the letters there or none.
    const partsCases = last >= MICRO_SIGN && (first > MICRO_SIGN || last < LAST_UNIT);
    if (first > last || (source.ignoresCase && partsCases)) source.decline();
    if (source.isDeclined) return;
    const pieces = this.pieces;
    const position = this.position;
    pieces.add(position, first, last + 1);
    if (!source.ignoresCase) return;
    pieces.add(position, max(first, code('A')) + CASE_BIT, min(last, code('Z')) + 1 + CASE_BIT);
    pieces.add(position, max(first, code('a')) - CASE_BIT, min(last, code('z')) + 1 - CASE_BIT);
  }
}
