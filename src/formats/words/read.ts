// A word list: one word a line, read as a trie. Blank lines, and spaces and tabs around a word, count for nothing.
import type { Automaton } from '../../automata/automaton.js';
import { TrieBuilder } from '../../automata/build/trie.js';
import { Dfa } from '../../automata/dfa.js';
import type { Chunks } from '../options.js';
import { decode } from '../shared/encoding.js';
import { forEachLine } from '../shared/lines.js';

const isBlank = (byte: number): boolean => byte === 32 || byte === 9;

export function readWords(chunks: Chunks): Automaton {
  const trie = new TrieBuilder();
  forEachLine(chunks, (bytes, start, end, line) => {
    while (isBlank(bytes[start])) start++;
    while (end > start && isBlank(bytes[end - 1])) end--;
    if (start === end) return;
    let state = 0;
    for (; start < end && bytes[start] < 0x80; start++) state = trie.child(state, bytes[start]);
    trie.add(start === end ? '' : decode(bytes.subarray(start, end), line), state);
  });
  return Dfa.fromArcs(trie.finish());
}
