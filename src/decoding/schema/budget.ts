// Keeps the work on one schema within its limits, and knows which part of the schema to blame.
import type { LimitOptions } from '../../operations/options.js';
import { type NerodeError, showCount } from '../../support/errors.js';
import type { SchemaNode } from './node.js';

/** How deep subschemas, references and values may lie within each other. It is what bounds every recursion in this folder. */
const DEEPEST = 256;
/** About what an arc takes, with its copies on the way to the result; and a step of combining shapes. */
export const [BYTES_PER_ARC, BYTES_PER_STEP] = [32, 512];

export class SchemaBudget {
  readonly limits: LimitOptions & { readonly maxStates: number; readonly maxMemory: number };
  node: SchemaNode;
  private depth = 0;
  private bytes = 0;

  constructor(root: SchemaNode, { maxStates = 2 ** 20, maxMemory = 2 ** 29, onProgress }: LimitOptions) {
    this.node = root;
    this.limits = { maxStates, maxMemory, onProgress };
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

  spend(bytes: number): void {
    const { maxMemory } = this.limits;
    if ((this.bytes += bytes) > maxMemory)
      throw this.tooLarge(`${showCount(maxMemory)} bytes of memory`, 'maxMemory');
  }

  checkStates(count: number): void {
    const { maxStates } = this.limits;
    if (count > maxStates) throw this.tooLarge(`${showCount(maxStates)} states`, 'maxStates');
  }

  private tooLarge(limit: string, option: string): NerodeError {
    return this.node.error(
      'LIMIT',
      `the schema needs more than ${limit}; lower its bounds or maxDepth, or raise ${option} to go on`,
    );
  }
}
