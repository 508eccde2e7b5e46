// Keeps all the work on one schema within one set of limits, and knows which part of the schema to blame.
import type { Dfa } from '../../automata/dfa.js';
import type { LimitOptions } from '../../operations/options.js';
import { about, isOverLimit, overLimit, showCount } from '../../support/errors.js';
import { checkHeap } from '../../support/heap.js';
import type { SchemaNode } from './node.js';

/** How deep subschemas, references and values may lie within each other. It is what bounds every recursion in this folder. */
const DEEPEST = 256;
/** About what a step of combining shapes takes, and an item of a list or a set. */
export const [BYTES_PER_STEP, BYTES_PER_ITEM] = [512, 32];
/** About what an arc takes, with its copies on the way to the result. */
const BYTES_PER_ARC = 32;
/** The heap is looked at whenever this much more of it has been spent. */
const HEAP_STRIDE = 2 ** 20;

export class SchemaBudget {
  node: SchemaNode;
  private readonly maxStates: number;
  private readonly maxMemory: number;
  private readonly onProgress: LimitOptions['onProgress'];
  private depth = 0;
  private heapBytes = 0;
  private checkedHeapBytes = 0;
  /** Those of typed arrays, and those that have been freed again. */
  private otherBytes = 0;

  constructor(root: SchemaNode, { maxStates = 2 ** 20, maxMemory = 2 ** 29, onProgress }: LimitOptions) {
    this.node = root;
    this.maxStates = maxStates;
    this.maxMemory = maxMemory;
    this.onProgress = onProgress;
  }

  private get bytesLeft(): number {
    return this.maxMemory - this.heapBytes - this.otherBytes;
  }

  /** Does `work` one level deeper, and blames `node` for it. */
  within<Result>(node: SchemaNode | undefined, work: () => Result): Result {
    const outer = this.node;
    this.node = node ?? outer;
    try {
      if (++this.depth > DEEPEST)
        throw this.node.error('LIMIT', `the schema is nested more than ${DEEPEST} levels deep`);
      return work();
    } finally {
      this.depth--;
      this.node = outer;
    }
  }

  /** Counts bytes of the JavaScript heap. */
  spend(bytes: number): void {
    this.heapBytes += bytes;
    this.checkMemory();
    if (this.heapBytes < this.checkedHeapBytes + HEAP_STRIDE) return;
    this.checkedHeapBytes = this.heapBytes;
    about(this.node.title, () => checkHeap(this.heapBytes, 'the schema'));
  }

  /** Counts arcs in typed arrays, which lie outside the heap. */
  spendOnArcs(count: number): void {
    this.spendOnWork(count * BYTES_PER_ARC);
  }

  /** Counts bytes that do not stay on the heap. They are never paid back, so `maxMemory` bounds the time too. */
  spendOnWork(bytes: number): void {
    this.otherBytes += bytes;
    this.checkMemory();
  }

  /** Runs a construction within what is left, and counts its result. `title` stands before its errors. */
  construct(make: (limits: LimitOptions) => Dfa, title = this.node.title): Dfa {
    const { maxStates, bytesLeft, onProgress } = this;
    const dfa = about(title, () => {
      try {
        return make({ maxStates, maxMemory: bytesLeft, onProgress });
      } catch (error) {
        // Its own error would name what was left, and not the limit that the user knows.
        throw isOverLimit(error) && error.message.includes('raise maxMemory')
          ? overLimit(this.needsMore('maxMemory'))
          : error;
      }
    });
    this.spendOnArcs(dfa.stateCount + dfa.arcCount);
    return dfa;
  }

  checkStates(count: number): void {
    if (count > this.maxStates) throw this.node.error('LIMIT', this.needsMore('maxStates'));
  }

  private checkMemory(): void {
    if (this.bytesLeft < 1) throw this.node.error('LIMIT', this.needsMore('maxMemory'));
  }

  private needsMore(option: 'maxStates' | 'maxMemory'): string {
    const limit = `${showCount(this[option])} ${option === 'maxStates' ? 'states' : 'bytes of memory'}`;
    return `the schema needs more than ${limit}; lower its bounds or maxDepth, or raise ${option} to go on`;
  }
}
