// Cuts normalized text into lines, without ever holding a large file whole.
import { checkHeap } from '../../support/heap.js';
import type { Chunks } from '../options.js';
import { concatenate, indexOfByte } from './chunks.js';
import { problem } from './diagnostics.js';
import { decode, LF } from './encoding.js';

const MIB = 2 ** 20;
const LONGEST_LINE = 256 * MIB;

/** The text in blocks of whole lines. Each block ends with LF. It keeps no chunk while it asks for the next. */
export function* blocksOfLines(chunks: Chunks): Generator<Uint8Array, void> {
  let pending: Uint8Array[] = [];
  let pendingLength = 0;
  for (const chunk of chunks) {
    const firstEnd = indexOfByte(chunk, LF) + 1;
    if (firstEnd === 0) {
      pending.push(chunk.slice());
      pendingLength += chunk.length;
      if (pendingLength > LONGEST_LINE)
        throw problem('LIMIT', `a line is longer than ${LONGEST_LINE / MIB} MiB`);
      continue;
    }
    const lastEnd = chunk.lastIndexOf(LF) + 1;
    yield concatenate([...pending, chunk.subarray(0, firstEnd)]);
    if (lastEnd > firstEnd) yield chunk.subarray(firstEnd, lastEnd);
    pending = [chunk.slice(lastEnd)];
    pendingLength = chunk.length - lastEnd;
  }
  if (pendingLength > 0) yield concatenate([...pending, Uint8Array.of(LF)]);
}

/** Visits each line of some blocks as `bytes[start..end-1]`. The byte at `end` is LF. */
export function forEachLine(
  blocks: Iterable<Uint8Array>,
  visit: (bytes: Uint8Array, start: number, end: number, line: number) => void,
): void {
  let line = 1;
  for (const block of blocks) {
    for (let start = 0, end = 0; start < block.length; start = ++end) {
      while (block[end] !== LF) end++;
      visit(block, start, end, line++);
    }
  }
}

export function forEachTextLine(chunks: Chunks, visit: (text: string, line: number) => void): void {
  let line = 1;
  for (const block of blocksOfLines(chunks)) {
    for (const text of decode(block.subarray(0, -1), line).split('\n')) visit(text, line++);
  }
}

/** The whole text, for the formats whose parsers need it at once. */
export function wholeText(chunks: Chunks, mostMib: number): string {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for (const chunk of chunks) {
    pieces.push(chunk);
    length += chunk.length;
    if (length > mostMib * MIB) {
      throw problem(
        'LIMIT',
        `a file of this format may take ${mostMib} MiB; att, json and binary have no such limit`,
      );
    }
  }
  checkHeap(2 * length, 'the text');
  return decode(concatenate(pieces), 1);
}

/** How often a global `pattern` matches, without an array of the matches. */
export function countMatches(text: string, pattern: RegExp): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

/** What must stay of a text that is rewritten, for later lines to keep their numbers. */
export const lineEndsOf = (text: string): string => text.replace(/[^\n]+/g, '');
