// Drives the construction of a minimal DFA from a list of words.
import { Alphabet } from '../../alphabet/alphabet.js';
import { Dfa } from '../../automata/dfa.js';
import { checkLimit } from '../../support/limits.js';
import { readRegistered } from '../minimize/forward.js';
import { BATCH, type Job, type ProgressListener, runJob } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';

/** In a block that is not lines, this byte ends each word. */
export const END_OF_WORD = 0xff;

/** About the work for one word. */
const COST_PER_WORD = 8;
const WORDS_PER_BATCH = BATCH / COST_PER_WORD;

export interface MergedWords {
  /** Minimal, trim and canonical, over the characters that occur. */
  readonly dfa: Dfa;
  /** How large the trie would have been. */
  readonly trieStateCount: number;
}

/** Room that is never touched costs nothing, and spares most dictionaries the cost of growing. */
const [EXPECTED_STATES, EXPECTED_ARCS] = [2 ** 19, 2 ** 20];

/** Throws unless a block of lines is UTF-8. */
export type LineCheck = (block: Uint8Array, line: number) => void;

/** Returns the merger that has taken all the words. While they come in order, only a block of them is held at a time. */
function mergeBlocks(
  job: Job,
  rows: Pointer<'RowBuffer'>,
  blocks: Iterable<Uint8Array>,
  checkLines: LineCheck | undefined,
): Pointer<'WordMerger'> {
  const { kernels } = job;
  const list = kernels.newWordList();
  const early = kernels.newWordMerger(list, rows, EXPECTED_STATES);
  let [line, mergedCount] = [1, 0];
  for (const block of blocks) {
    checkLines?.(block, line);
    job.viewByteVector(kernels.roomForWords(list, block.length)).subarray(-block.length).set(block);
    if (checkLines) line = kernels.addWordLines(list, block.length);
    else kernels.addEndedWords(list, block.length);
    if (!kernels.isInOrder(list)) continue;
    for (let from = mergedCount, count = kernels.wordCountOf(list); from < count; from += WORDS_PER_BATCH)
      kernels.mergeWords(early, from, Math.min(from + WORDS_PER_BATCH, count));
    kernels.keepLastWord(list);
    mergedCount = kernels.wordCountOf(list);
  }
  if (kernels.isInOrder(list)) return early;

  job.phase = 'sorting words';
  const spelling = kernels.newSpelling(rows, kernels.finishWords(early), list);
  job.resume(0, () => kernels.spellOn(spelling));
  const count = kernels.wordCountOf(list);
  kernels.beginWordSort(list);
  job.resume(count, () => kernels.sortWordsOn(list));
  job.phase = 'merging words';
  const merger = kernels.newWordMerger(list, rows, EXPECTED_STATES);
  job.sweep(count, COST_PER_WORD, (from, to) => kernels.mergeWords(merger, from, to));
  return merger;
}

/** Each block is whole words, and may be overwritten by the next. With `checkLines`, they are the lines of a word list. */
export function mergeWords(
  blocks: Iterable<Uint8Array>,
  checkLines?: LineCheck,
  onProgress?: ProgressListener,
): MergedWords {
  return runJob((job) => {
    const { kernels } = job;
    const rows = kernels.newRowBuffer(0, EXPECTED_STATES, EXPECTED_ARCS);
    const top = kernels.arenaTop();
    const [merger, letters] = [mergeBlocks(job, rows, blocks, checkLines), kernels.newVector(256)];
    const [start, trieStateCount] = [kernels.finishWords(merger), kernels.trieStateCountOf(merger)];
    kernels.rankCodePoints(merger, letters);
    const alphabet = Alphabet.from(
      Array.from(job.readVector(letters), (point) => String.fromCodePoint(point)),
    );
    // Unless the rows have grown past the list, its memory can serve again.
    if (kernels.rowsLieBelow(rows, top)) kernels.rewind(top);
    const { labels, storage, arcCount } = readRegistered(job, rows, start, true);
    checkLimit('states', labels.length);
    return { dfa: Dfa.adopt({ alphabet, labels }, 0, storage, arcCount), trieStateCount };
  }, onProgress);
}
