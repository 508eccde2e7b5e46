// Asks whether a word is in a dictionary. The time goes to cache misses, so all that a step reads of a state is one record,
// and the records are in depth-first order, in which the tail of a word lies in one piece.
import { codePointAt } from '../alphabet/word.js';
import { postorder } from '../operations/words/count.js';
import type { WordGraph } from './word-graph.js';

/** A record is twice its number of arcs plus its label; and then for each arc, these. */
const [LAST, FIRST, TARGET, ARC_SIZE] = [0, 1, 2, 3];
/** So few arcs are quicker to scan than to bisect. */
const SHORT_ROW = 6;

export function recordsOf(graph: WordGraph): Int32Array {
  const { offsets, firsts, lasts, targets, labels } = graph;
  const records = new Int32Array(labels.length + ARC_SIZE * targets.length);
  const places = new Int32Array(labels.length);
  let place = records.length;
  for (const state of postorder(graph, 0)) {
    const count = offsets[state + 1] - offsets[state];
    places[state] = place -= 1 + ARC_SIZE * count;
    records[place] = 2 * count + labels[state];
    for (let arc = offsets[state], at = place + 1; arc < offsets[state + 1]; arc++, at += ARC_SIZE) {
      records[at + LAST] = lasts[arc];
      records[at + FIRST] = firsts[arc];
      records[at + TARGET] = places[targets[arc]];
    }
  }
  return records;
}

export function isMember(records: Int32Array, word: string): boolean {
  let place = 0;
  for (let at = 0; at < word.length; at++) {
    let codePoint = word.charCodeAt(at);
    if (codePoint >= 0xd800 && (codePoint = codePointAt(word, at)) > 0xffff) at++;
    let count = records[place] >> 1;
    let arc = place + 1;
    // The arc that is sought, if it exists, stays among the `count` from `arc` on. This bisection has no branch.
    for (; count > SHORT_ROW; count -= count >> 1)
      arc +=
        (ARC_SIZE * (count >> 1)) & ~((codePoint - records[arc + ARC_SIZE * (count >> 1) + FIRST]) >> 31);
    for (; count > 0 && records[arc + LAST] < codePoint; count--) arc += ARC_SIZE;
    if (count === 0 || records[arc + FIRST] > codePoint) return false;
    place = records[arc + TARGET];
  }
  return (records[place] & 1) === 1;
}
