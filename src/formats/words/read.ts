// A word list: one word a line, read as a trie. Blank lines, and spaces and tabs around a word, count for nothing.
import type { Automaton } from '../../automata/automaton.js';
import { TrieBuilder } from '../../automata/build/trie.js';
import { Dfa } from '../../automata/dfa.js';
import { type MergedWords, mergeWords } from '../../engine/dictionary/daciuk.js';
import type { ProgressListener } from '../../engine/runtime/job.js';
import type { Chunks, ParseOptions } from '../options.js';
import { checkUtf8, decode } from '../shared/encoding.js';
import { blocksOfLines, forEachLine } from '../shared/lines.js';
import { wordColumn } from './columns.js';

const isBlank = (byte: number): boolean => byte === 32 || byte === 9;

export function readWords(chunks: Chunks, options: ParseOptions): Automaton {
  const trie = new TrieBuilder();
  forEachLine(wordColumn(blocksOfLines(chunks), options), (bytes, start, end, line) => {
    while (isBlank(bytes[start])) start++;
    while (end > start && isBlank(bytes[end - 1])) end--;
    if (start === end) return;
    let state = 0;
    for (; start < end && bytes[start] < 0x80; start++) state = trie.child(state, bytes[start]);
    trie.add(start === end ? '' : decode(bytes.subarray(start, end), line), state);
  });
  return Dfa.fromArcs(trie.finish());
}

/** What minimizing the trie would give, without the trie. A chunk may be overwritten by the next. */
export const readMinimalWords = (
  chunks: Chunks,
  options: ParseOptions,
  onProgress?: ProgressListener,
): MergedWords => mergeWords(wordColumn(blocksOfLines(chunks), options), checkUtf8, onProgress);
