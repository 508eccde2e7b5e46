// Spells out the words of an acyclic graph whose symbols are code points, depth first. Linear in their bytes.
import { BATCH } from '../structures/batch';
import { RowBuffer } from '../structures/row-buffer';
import { Vector } from '../structures/vector';
import { ByteVector } from '../text/byte-vector';
import { END, WordList } from './word-list';

function appendUtf8(word: ByteVector, codePoint: i32): void {
  let rest = i32(codePoint >= 0x80) + i32(codePoint >= 0x800) + i32(codePoint >= 0x10000);
  word.push(rest == 0 ? codePoint : ((0xff80 >> rest) & 0xff) | (codePoint >> (6 * rest)));
  while (rest > 0) word.push(0x80 | ((codePoint >> (6 * --rest)) & 0x3f));
}

@final
@unmanaged
export class Spelling {
  word: ByteVector = new ByteVector();
  /** The arcs that are yet to be taken, each with the length of the word before it. */
  stack: Vector = new Vector();

  constructor(
    public rows: RowBuffer,
    public list: WordList,
  ) {}

  /** Lists the word if `state` accepts it, and stacks the state's arcs. */
  visit(state: i32): void {
    const rows = this.rows;
    if (rows.labels.items[state] != 0) {
      const text = this.list.text;
      this.list.starts.push(text.length);
      text.append(this.word.bytes, 0, this.word.length);
      text.push(END);
    }
    for (let arc = rows.offsets.items[state]; arc < rows.offsets.items[state + 1]; arc++) {
      this.stack.push(arc);
      this.stack.push(this.word.length);
    }
  }
}

/** It adds the words from `start` to a list that is not sorted. */
export function newSpelling(rows: RowBuffer, start: i32, list: WordList): Spelling {
  const spelling = new Spelling(rows, list);
  spelling.visit(start);
  return spelling;
}

/** Returns the number of words in the list, or -1 at the end. */
export function spellOn(spelling: Spelling): i32 {
  const stack = spelling.stack;
  for (let work = 0; work < BATCH; work++) {
    if (stack.length == 0) return -1;
    spelling.word.length = stack.items[--stack.length];
    const arc = stack.items[--stack.length];
    appendUtf8(spelling.word, spelling.rows.symbols.items[arc]);
    spelling.visit(spelling.rows.targets.items[arc]);
  }
  return spelling.list.starts.length;
}
