// The budget that some lazy DFAs share. There is one rule: when it is spent, they all forget their states.
//
// The caches of all searches have one table, since the kernel can read only its own memory. A cache cannot free its rows while
// another has some, and nothing tells when one has become garbage. So the same rule holds for those caches together.
import { type MatchKernel, matchKernel } from '../../../engine/match/kernel.js';
import { invalidArgument, show } from '../../../support/errors.js';
import { Table } from './table.js';

const DEFAULT_BYTES = 2 ** 25;
/** More would not fit one table. */
const MOST_BYTES = 2 ** 29;

export interface CacheUser {
  forget(): void;
  /** The cells of the table have moved. */
  renewViews(): void;
}

/** The caches that have rows in one table. */
class Tenants {
  readonly table: Table;
  readonly caches = new Set<Cache>();
  /** What they have been charged since the table was cleared, and the most that this may come to. */
  bytes = 0;
  maxBytes = 0;

  constructor(kernel: MatchKernel | null) {
    this.table = new Table(kernel, () =>
      this.caches.forEach(({ users }) => users.forEach((user) => user.renewViews())),
    );
  }
}

let searches: Tenants | undefined;

export class Cache {
  readonly maxBytes: number;
  readonly users = new Set<CacheUser>();
  private readonly isForSearches: boolean;
  private bytes = 0;
  private ownTenants: Tenants | undefined;

  /** A lexer's cache has a table to itself, which no kernel reads. */
  constructor(purpose: 'searches' | 'lexers', maxBytes = DEFAULT_BYTES) {
    if (!(typeof maxBytes === 'number' && maxBytes >= 0))
      throw invalidArgument(`maxCacheBytes must be a number of bytes, not ${show(maxBytes)}`);
    this.maxBytes = Math.min(maxBytes, MOST_BYTES);
    this.isForSearches = purpose === 'searches';
  }

  get table(): Table {
    return this.tenants.table;
  }

  /** Called for whatever `user` allocates, and before it allocates in the table. */
  charge(user: CacheUser, bytes: number): void {
    const { tenants, users } = this;
    if (users.size === 0) {
      tenants.caches.add(this);
      tenants.maxBytes = Math.max(tenants.maxBytes, 2 * this.maxBytes, 2 * DEFAULT_BYTES);
    }
    users.add(user);
    this.bytes += bytes;
    tenants.bytes += bytes;
  }

  /** Called before a state is added. */
  makeRoom(): void {
    const { tenants } = this;
    if (tenants.bytes > tenants.maxBytes) for (const cache of tenants.caches) cache.empty();
    else if (this.bytes > this.maxBytes) this.empty();
  }

  empty(): void {
    const { tenants } = this;
    for (const user of this.users) user.forget();
    this.users.clear();
    this.bytes = 0;
    tenants.caches.delete(this);
    if (tenants.caches.size > 0) return;
    tenants.table.clear();
    tenants.bytes = tenants.maxBytes = 0;
  }

  /** Lets go of one user. What it was charged stays spent. */
  release(user: CacheUser): void {
    user.forget();
    this.users.delete(user);
  }

  private get tenants(): Tenants {
    return (this.ownTenants ??= this.isForSearches
      ? (searches ??= new Tenants(matchKernel()))
      : new Tenants(null));
  }
}
