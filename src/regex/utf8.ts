// From characters to their UTF-8 bytes (RFC 3629), a range at a time. A range falls into aligned blocks of 64ⁿ code points,
// each of which is a prefix and then any n continuation bytes; R. Cox describes this for RE2. The arcs of a state share
// their prefixes, so the result is deterministic, and minimizing it shares the rest.
import type { Automaton } from '../automata/automaton.js';
import { ArcCollector } from '../automata/build/arc-collector.js';
import { characterArcsOf } from '../automata/character-arcs.js';
import { Dfa } from '../automata/dfa.js';
import { checkMemory } from '../engine/runtime/budget.js';
import { minimize } from '../operations/minimize.js';
import { budgetFor, type LimitOptions } from '../operations/options.js';
import { minimalTrim } from '../operations/words/words.js';

/** By the number of continuation bytes: the first code point that has so many, and the mark of its first byte. */
export const FIRST_CODE_POINTS = [0, 0x80, 0x800, 0x10000, 0x110000];
export const LEAD_MARKS = [0, 0xc0, 0xe0, 0xf0];
export const [CONTINUATION, DIGIT_BITS, DIGIT_MASK] = [0x80, 6, 0x3f];
/** With its copies on the way to the result. */
const BYTES_PER_ARC = 48;

class Speller {
  readonly arcs = new ArcCollector();
  arcCount = 0;
  stateCount: number;
  /** By target and then by n - 1, the state that reads any n continuation bytes on the way there; 0 if there is none yet. */
  private readonly tails: Int32Array;
  /** By the number of bytes still to come, the latest state inside a character, and the block that it stands for. */
  private readonly inner = [0, 0, 0, 0];
  private readonly blocks = [-1, -1, -1, -1];

  constructor(stateCount: number) {
    this.stateCount = stateCount;
    this.tails = new Int32Array(3 * stateCount);
  }

  beginRow(): void {
    this.blocks.fill(-1);
  }

  /** The ranges of a row must come in order. */
  addRange(source: number, first: number, last: number, target: number): void {
    for (let rest = 0; rest < 4 && last >= FIRST_CODE_POINTS[rest]; rest++) {
      const [low, high] = [
        Math.max(first, FIRST_CODE_POINTS[rest]),
        Math.min(last, FIRST_CODE_POINTS[rest + 1] - 1),
      ];
      if (low <= high) this.spell(source, low, high, target, rest, true);
    }
  }

  /** Adds the arcs for one byte of each of `first..last`, after which `rest` more come. */
  private spell(
    source: number,
    first: number,
    last: number,
    target: number,
    rest: number,
    isLead: boolean,
  ): void {
    const shift = DIGIT_BITS * rest;
    for (let block = first >> shift; block <= last >> shift; block++) {
      const byte = isLead ? LEAD_MARKS[rest] | block : CONTINUATION | (block & DIGIT_MASK);
      const [low, high] = [Math.max(first, block << shift), Math.min(last, ((block + 1) << shift) - 1)];
      if (high - low + 1 === 1 << shift) {
        this.addArc(source, byte, this.tailTo(target, rest));
        continue;
      }
      if (this.blocks[rest] !== block) {
        this.blocks[rest] = block;
        this.addArc(source, byte, (this.inner[rest] = this.stateCount++));
      }
      this.spell(this.inner[rest], low, high, target, rest - 1, false);
    }
  }

  private tailTo(target: number, length: number): number {
    if (length === 0) return target;
    const slot = 3 * target + length - 1;
    if (this.tails[slot] === 0) {
      const next = this.tailTo(target, length - 1);
      this.tails[slot] = this.stateCount++;
      for (let digit = 0; digit <= DIGIT_MASK; digit++)
        this.addArc(this.tails[slot], CONTINUATION | digit, next);
    }
    return this.tails[slot];
  }

  private addArc(source: number, byte: number, target: number): void {
    this.arcs.add(source, byte, target);
    this.arcCount++;
  }
}

/**
 * The minimal trim DFA of the UTF-8 bytes of an automaton's words, with the same labels. Symbol `i` of its 256 is the byte `i`.
 * It accepts no overlong form and no surrogate. The automaton's symbols must be characters, or sets of them.
 */
export function toUtf8(automaton: Automaton, options: LimitOptions = {}): Dfa {
  const dfa = minimalTrim(automaton, options);
  const { offsets, firsts, lasts, targets } = characterArcsOf(dfa);
  const budget = budgetFor('the automaton of bytes', options);
  const speller = new Speller(dfa.stateCount);
  for (let state = 0; state < dfa.stateCount; state++) {
    speller.beginRow();
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      // Neighbouring ranges with one target are joined, so that they make whole blocks.
      const first = firsts[arc];
      while (
        arc + 1 < offsets[state + 1] &&
        targets[arc + 1] === targets[arc] &&
        firsts[arc + 1] === lasts[arc] + 1
      )
        arc++;
      speller.addRange(state, first, lasts[arc], targets[arc]);
    }
    checkMemory(budget, BYTES_PER_ARC * speller.arcCount);
  }
  const labels = new Int32Array(speller.stateCount);
  labels.set(dfa.labels);
  const bytes = Dfa.fromArcs({ alphabet: 256, labels, labelNames: dfa.labelNames, ...speller.arcs.view() });
  return minimize(bytes, { complete: false, onProgress: options.onProgress });
}
