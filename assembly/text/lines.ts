// A reader's kernel takes only the lines that are plain and hold nothing new. It stops at any other, and leaves that to
// the reader in TypeScript, which knows the whole format and words the errors.
import { Bytes } from '../memory/arrays';

export const LF = 10;
const TAB = 9;
export const SPACE = 32;

/** A block of whole lines, each ending with LF, and the line that is to be read next. */
@final
@unmanaged
export class Lines {
  text: Bytes = Bytes.uninitialized(0);
  capacity: i32 = 0;
  length: i32 = 0;
  at: i32 = 0;
  line: i32 = 1;
}

export function isBlank(byte: i32): bool {
  return bool(i32(byte == SPACE) | i32(byte == TAB));
}

export function skipBlanks(text: Bytes, at: i32): i32 {
  while (isBlank(text[at])) at++;
  return at;
}

/** Where `text[first..past-1]` ends without the blanks at its end. */
export function skipBlanksBack(text: Bytes, first: i32, past: i32): i32 {
  while (past > first && isBlank(text[past - 1])) past--;
  return past;
}

/** The place of the next LF. */
export function endOfLine(text: Bytes, at: i32): i32 {
  let found = 0;
  for (at -= 16; found == 0;)
    found = i8x16.bitmask(i8x16.eq(text.getSixteen((at += 16)), i8x16.splat(<i8>LF)));
  return at + ctz(found);
}

export function newLines(): Lines {
  return new Lines();
}

/** Turns to a new block, and returns where to put it. */
export function beginBlock(lines: Lines, length: i32): Bytes {
  if (length > lines.capacity)
    lines.text = Bytes.uninitialized((lines.capacity = max(length, 2 * lines.capacity)));
  lines.length = length;
  lines.at = 0;
  return lines.text;
}

export function placeIn(lines: Lines): i32 {
  return lines.at;
}

export function lineNumberIn(lines: Lines): i32 {
  return lines.line;
}

/** Moves on to the next line, and returns the place of the LF before it. */
export function skipLine(lines: Lines): i32 {
  lines.at = endOfLine(lines.text, lines.at) + 1;
  lines.line++;
  return lines.at - 1;
}
