// The notation of automata textbooks, in which `(0+1)*01` has a union, rewritten as a JavaScript pattern for the flag u.
// What would be an operator in JavaScript, or in some books only, is refused rather than read as a letter.
import { NerodeError, problemAt } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import { checkNesting } from './translate.js';

/** The two notations that are easily taken for each other. */
export type Syntax = 'javascript' | 'textbook';

const [UNION, CONCATENATION, STAR, PLUS] = ['+|∪', '·⋅∘', '*∗', '⁺'];
const [EMPTY_WORD, EMPTY_LANGUAGE] = ['εϵλΛ', '∅'];
const BYTES_PER_CHARACTER = 64;

const REFUSED: readonly (readonly [characters: string, advice: string])[] = [
  ['?', "is JavaScript's; an optional a is (a+ε)"],
  ['[]', "is JavaScript's; a choice of letters is (a+b)"],
  ['{}^$', "is JavaScript's"],
  ['.', 'is any character to JavaScript, and concatenation to some books; write (a+b), or ab'],
  ['Σ', 'needs an alphabet; write its letters, as in (a+b)'],
  ['φϕΦØø⌀', 'is not the empty language, which is ∅'],
  ['∩¬', 'is not an operator of regular expressions'],
];

/** A letter as JavaScript writes it. */
const escaped = (letter: string): string => `\\u{${letter.codePointAt(0)?.toString(16)}}`;

class Rewriter {
  private readonly pieces: string[] = [];
  /** The offsets of the parentheses that are open. */
  private readonly open: number[] = [];
  /** The operator or parenthesis that waits for an operand, and its offset. Null after an operand. */
  private waiting: { sign: string; offset: number } | null = { sign: '', offset: 0 };

  rewrite(source: string): string {
    for (const { 0: token, index } of source.matchAll(/\\.|\S/gsu)) this.read(token, index);
    this.checkOperand('', source.length);
    if (this.open.length > 0)
      throw problemAt('PARSE', 'this ( is never closed', this.open[this.open.length - 1]);
    return this.pieces.join('');
  }

  private read(token: string, offset: number): void {
    const { pieces, open } = this;
    if (token === '(') {
      checkNesting(open.push(offset), offset);
      pieces.push('(?:');
      this.waiting = { sign: token, offset };
    } else if (token === ')') {
      if (open.pop() === undefined) throw problemAt('PARSE', 'this ) closes nothing', offset);
      this.checkOperand(token, offset);
      pieces.push(')');
    } else if (UNION.includes(token) || CONCATENATION.includes(token)) {
      this.checkOperand(token, offset);
      if (UNION.includes(token)) pieces.push('|');
      this.waiting = { sign: token, offset };
    } else if (STAR.includes(token) || token === PLUS) {
      this.checkOperand(token, offset);
      // JavaScript does not let repetitions pile up. They make a star unless all are pluses.
      const earlier = ['*', '+'].includes(pieces[pieces.length - 1]) ? pieces.pop() : '+';
      pieces.push(token === PLUS && earlier === '+' ? '+' : '*');
    } else {
      pieces.push(operandOf(token, offset));
      this.waiting = null;
    }
  }

  /** Throws unless an operand has just ended. `next` is what comes now, or empty at the end. */
  private checkOperand(next: string, offset: number): void {
    const { waiting } = this;
    if (waiting === null) return;
    if (waiting.sign !== '' && waiting.sign !== '(') {
      const advice = waiting.sign === '+' ? "; here it is union, and JavaScript's a+ is aa*" : '';
      throw problemAt('PARSE', `nothing follows this ${waiting.sign}${advice}`, waiting.offset);
    }
    const isEmpty = next === '' || next === ')';
    throw problemAt(
      'PARSE',
      isEmpty ? 'something is missing; the empty word is ε' : `nothing comes before this ${next}`,
      offset,
    );
  }
}

function operandOf(token: string, offset: number): string {
  if (EMPTY_WORD.includes(token)) return '(?:)';
  if (token === EMPTY_LANGUAGE) return '[]';
  if (/^\\\w?$/.test(token))
    throw problemAt(
      'PARSE',
      `${token} is not textbook syntax, where a backslash only makes a letter of a sign`,
      offset,
    );
  if (token.startsWith('\\')) return escaped(token.slice(1));
  const advice = REFUSED.find(([characters]) => characters.includes(token))?.[1];
  if (advice === undefined) return escaped(token);
  throw problemAt('PARSE', `${token} ${advice}. In textbook syntax, the letter is \\${token}`, offset);
}

/** The JavaScript pattern, for the flag u or v, with the language of a textbook's. */
export function fromTextbook(source: string): string {
  checkItems(source.length, BYTES_PER_CHARACTER, 'the parts of the pattern');
  return new Rewriter().rewrite(source);
}

/** The word that a reader of textbooks means by `text`: the empty word if it is just `ε` or `λ`, and otherwise `text`. */
export const textbookWord = (text: string): string =>
  Array.from(EMPTY_WORD).includes(text.trim()) ? '' : text;

function isTextbook(source: string): boolean {
  try {
    return fromTextbook(source) !== '';
  } catch (error) {
    if (error instanceof NerodeError) return false;
    throw error;
  }
}

/** If `source` looks as if it were meant in the other syntax, a sentence on how `syntax` reads it; or else null. */
export function doubtAbout(source: string, syntax: Syntax): string | null {
  if (source.includes('\\') || !isTextbook(source)) return null;
  // Whoever writes | for union does not write + for it too.
  const hasBoth = source.includes('+') && source.includes('|');
  if (syntax === 'textbook')
    return hasBoth ? "this looks like JavaScript's syntax, but in a textbook's + is union" : null;
  const sign = Array.from(`${hasBoth ? '' : '+'}∪${EMPTY_WORD}${EMPTY_LANGUAGE}`).find((one) =>
    source.includes(one),
  );
  if (sign === undefined) return null;
  return `this looks like a textbook's syntax, but in JavaScript's ${sign} ${sign === '+' ? 'means one or more' : 'is a letter'}`;
}
