// Reads a pattern by recursive descent, and finds on the way which positions may follow which (V. Glushkov, "The abstract
// theory of automata", 1961). Joining two parts takes a step for each position that may end the first.
import { Records } from '../memory/arrays';
import { CharacterReader } from './characters';
import { Pieces } from './pieces';
import { END, MOST_POSITIONS, Positions } from './positions';
import { code, isDigit, NOTHING, Source } from './source';

const DEEPEST_NESTING = 32;
const UNBOUNDED = i32.MAX_VALUE;
/** Each piece of ASCII, and those of \s, the dot and the surrogates. Any other takes a character of the source. */
const COMMON_PIECES = 160;

/** A part of a pattern: the positions that may begin and end it, and whether it matches the empty text. */
@final
@unmanaged
class Part {
  first: Positions = new Positions();
  last: Positions = new Positions();

  constructor(public isNullable: bool) {}
}

@final
@unmanaged
export class Glushkov {
  pieces: Pieces;
  /** By position, those that may come next. */
  follows: Records<Positions> = Records.uninitialized<Positions>(MOST_POSITIONS);
  private positionCount: i32 = END + 1;
  private characters: CharacterReader;

  constructor(private source: Source) {
    const pieces = new Pieces(COMMON_PIECES + 2 * source.length);
    this.pieces = pieces;
    this.characters = new CharacterReader(source, pieces);
  }

  /** Reads the whole pattern. Returns the positions that may come first. */
  read(): Positions {
    const whole = this.readChoice(0);
    if (this.source.peek() != NOTHING) this.source.decline();
    const end = new Part(false);
    end.first.add(END);
    this.append(whole, end);
    return whole.first;
  }

  private append(part: Part, next: Part): void {
    next.first.scatter(this.follows, part.last);
    if (part.isNullable) part.first.addAll(next.first);
    if (next.isNullable) part.last.addAll(next.last);
    else part.last.copy(next.last);
    part.isNullable = part.isNullable && next.isNullable;
  }

  private readChoice(depth: i32): Part {
    const choice = this.readSequence(depth);
    while (this.source.skip(code('|'))) {
      const other = this.readSequence(depth);
      choice.first.addAll(other.first);
      choice.last.addAll(other.last);
      choice.isNullable = choice.isNullable || other.isNullable;
    }
    return choice;
  }

  /** The pattern must match the whole text, so anchors at its very ends always hold. */
  private readSequence(depth: i32): Part {
    const source = this.source;
    const sequence = new Part(true);
    if (depth == 0) source.skip(code('^'));
    while (!endsSequence(source.peek())) {
      if (depth == 0 && endsSequence(source.peek(1)) && source.skip(code('$'))) break;
      this.readRepetition(sequence, depth);
    }
    return sequence;
  }

  /** Appends to `sequence` an atom, as often as its quantifier says. Each copy is read anew, to give it its own positions. */
  private readRepetition(sequence: Part, depth: i32): void {
    const source = this.source;
    const start = source.at;
    let atom = this.readAtom(depth);
    const pastAtom = source.at;
    let least = 1;
    let most = 1;
    if (source.skip(code('+'))) most = UNBOUNDED;
    else if (source.skip(code('?'))) least = 0;
    else if (source.skip(code('*'))) {
      least = 0;
      most = UNBOUNDED;
    } else if (isDigit(source.peek(1)) && source.skip(code('{'))) {
      least = most = this.readCount();
      if (source.skip(code(','))) most = isDigit(source.peek()) ? this.readCount() : UNBOUNDED;
      if (!source.skip(code('}')) || least > most) source.decline();
    }
    // A lazy quantifier has the same language.
    if (source.at > pastAtom) source.skip(code('?'));

    const past = source.at;
    const copyCount = most == UNBOUNDED ? max(least, 1) : most;
    for (let copy = 1; copy <= copyCount && !source.isDeclined; copy++) {
      source.at = start;
      if (copy > 1) atom = this.readAtom(depth);
      if (copy > least) atom.isNullable = true;
      if (copy == copyCount && most == UNBOUNDED) atom.first.scatter(this.follows, atom.last);
      this.append(sequence, atom);
    }
    source.at = past;
  }

  private readCount(): i32 {
    const source = this.source;
    let count = 0;
    while (isDigit(source.peek())) {
      count = 10 * count + source.take() - code('0');
      if (count > MOST_POSITIONS) source.decline();
    }
    return count;
  }

  private readAtom(depth: i32): Part {
    const source = this.source;
    if (source.skip(code('('))) {
      if (depth == DEEPEST_NESTING || (source.skip(code('?')) && !source.skip(code(':')))) source.decline();
      const group = this.readChoice(depth + 1);
      if (!source.skip(code(')'))) source.decline();
      return group;
    }
    const atom = new Part(false);
    if (this.positionCount == MOST_POSITIONS) source.decline();
    else {
      const position = this.positionCount++;
      this.follows[position].clear();
      this.characters.read(position);
      atom.first.add(position);
      atom.last.add(position);
    }
    return atom;
  }
}

function endsSequence(unit: i32): bool {
  return unit == NOTHING || unit == code('|') || unit == code(')');
}
