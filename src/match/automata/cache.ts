// The memory that some lazy DFAs share. There is one rule: when it is full, they all forget their states.
import { invalidArgument, show } from '../../support/errors.js';

const DEFAULT_BYTES = 2 ** 25;
/** More would not fit one array of rows. */
const MOST_BYTES = 2 ** 29;

export class Cache {
  readonly maxBytes: number;
  private bytes = 0;
  private readonly users = new Set<{ forget(): void }>();

  constructor(maxBytes = DEFAULT_BYTES) {
    if (!(typeof maxBytes === 'number' && maxBytes >= 0))
      throw invalidArgument(`maxCacheBytes must be a number of bytes, not ${show(maxBytes)}`);
    this.maxBytes = Math.min(maxBytes, MOST_BYTES);
  }

  charge(user: { forget(): void }, bytes: number): void {
    this.users.add(user);
    this.bytes += bytes;
  }

  /** Called before anything is added. */
  makeRoom(): void {
    if (this.bytes > this.maxBytes) this.empty();
  }

  empty(): void {
    for (const user of this.users) user.forget();
    this.users.clear();
    this.bytes = 0;
  }
}
