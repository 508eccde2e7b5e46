// The two containers of the algorithm in groote-jansen.ts. Every operation takes O(1), in `Triples` on average.
import { Ints, Records } from '../memory/arrays';
import { randomSeed } from '../memory/host';
import { finish, mix, spread } from '../structures/hash';

export const NONE = -1;

@final
@unmanaged
class Link {
  next: i32;
  previous: i32;
}

/** For each owner, a circular list of items. An item lies in one list at most. */
@final
@unmanaged
export class Rings {
  /** By owner, its first item; it means nothing while the size is 0. */
  heads: Ints;
  sizes: Ints;
  private links: Records<Link>;

  constructor(ownerCount: i32, itemCount: i32) {
    this.heads = Ints.uninitialized(ownerCount);
    this.sizes = Ints.filled(ownerCount, 0);
    this.links = Records.uninitialized<Link>(itemCount);
  }

  @inline after(item: i32): i32 {
    return this.links[item].next;
  }

  append(owner: i32, item: i32): void {
    const links = this.links;
    if (this.sizes.increment(owner) == 0) this.heads[owner] = links[item].previous = item;
    const head = this.heads[owner];
    const last = links[head].previous;
    links[item].next = head;
    links[item].previous = last;
    links[last].next = links[head].previous = item;
  }

  @inline prepend(owner: i32, item: i32): void {
    this.append(owner, item);
    this.heads[owner] = item;
  }

  /** Returns how many items the owner has left. */
  remove(owner: i32, item: i32): i32 {
    const link = this.links[item];
    this.links[link.previous].next = link.next;
    this.links[link.next].previous = link.previous;
    if (this.heads[owner] == item) this.heads[owner] = link.next;
    const size = this.sizes[owner] - 1;
    this.sizes[owner] = size;
    return size;
  }
}

@final
@unmanaged
export class Triple {
  owner: i32;
  symbol: i32;
  region: i32;
  /** The user's; it starts as 0. */
  count: i32;
  /** The next triple with the same hash, or the next free one. */
  next: i32;
}

/** Numbers triples, in a chained hash table. The number of a removed triple is used again. */
@final
@unmanaged
export class Triples {
  [key: number]: Triple;
  private triples: Records<Triple>;
  private chains: Ints;
  private seed: i32 = randomSeed();
  private usedCount: i32 = 0;
  private firstFree: i32 = NONE;

  constructor(private capacity: i32) {
    this.triples = Records.uninitialized<Triple>(capacity);
    this.chains = Ints.filled(capacity, NONE);
  }

  @inline @operator('[]') get(number: i32): Triple {
    return this.triples[number];
  }

  /** The number of a triple, or NONE. */
  find(owner: i32, symbol: i32, region: i32): i32 {
    let number = this.chains[this.chainOf(owner, symbol, region)];
    for (; number != NONE; number = this[number].next) {
      const triple = this[number];
      if (triple.owner == owner && triple.symbol == symbol && triple.region == region) break;
    }
    return number;
  }

  /** Numbers a triple that is not there. */
  add(owner: i32, symbol: i32, region: i32): i32 {
    const chain = this.chainOf(owner, symbol, region);
    const number = this.firstFree == NONE ? this.usedCount++ : this.firstFree;
    const triple = this[number];
    if (number == this.firstFree) this.firstFree = triple.next;
    triple.owner = owner;
    triple.symbol = symbol;
    triple.region = region;
    triple.count = 0;
    triple.next = this.chains[chain];
    this.chains[chain] = number;
    return number;
  }

  remove(number: i32): void {
    const triple = this[number];
    const chain = this.chainOf(triple.owner, triple.symbol, triple.region);
    let before = this.chains[chain];
    if (before == number) this.chains[chain] = triple.next;
    else {
      while (this[before].next != number) before = this[before].next;
      this[before].next = triple.next;
    }
    triple.next = this.firstFree;
    this.firstFree = number;
  }

  /** Owners that lie side by side get chains that do, so a pass over the states stays in the cache. */
  @inline private chainOf(owner: i32, symbol: i32, region: i32): i32 {
    const start = spread(finish(mix(mix(mix(this.seed, owner >> 4), symbol), region)), this.capacity);
    return (start + (owner & 15)) % this.capacity;
  }
}
