// Interns items by open addressing with linear probing, at most half full. Expected O(1) an item.
import { Ints, Records } from '../memory/arrays';
import { randomSeed } from '../memory/host';
import { spread } from './hash';

const EMPTY = -1;
/** A table that is reset is small, so it can have this many slots for each item, and hardly ever probe twice. */
const SPARSE = 4;

@final
@unmanaged
class Slot {
  hash: i32;
  item: i32;
}

/** Items are integers from 0 up. What they stand for is known to `Keys`, which has `same(a, b): bool`. */
@final
@unmanaged
export class HashTable {
  /** Start every hash from this, and `finish` it. Which item represents a key does not depend on it. */
  seed: i32 = randomSeed();
  count: i32 = 0;
  private capacity: i32;
  private slots: Records<Slot>;
  /** How many slots `reset` has allocated. */
  private room: i32 = 0;

  constructor(expectedCount: i32) {
    const capacity = 2 * expectedCount + 8;
    this.capacity = capacity;
    this.slots = Records.uninitialized<Slot>(capacity);
    this.clear();
  }

  /** Empties the table, and fits it to `expectedCount` items in time linear in that. */
  @inline reset(expectedCount: i32): void {
    this.capacity = SPARSE * expectedCount;
    if (this.capacity > this.room) this.slots = Records.uninitialized<Slot>((this.room = 2 * this.capacity));
    this.clear();
  }

  clear(): void {
    this.slots.fillBytes(<u8>EMPTY, this.capacity);
    this.count = 0;
  }

  /** Prefetches the slots at which `intern` will look first for `hashes[first..past-1]`. */
  @inline prefetch(hashes: Ints, first: i32, past: i32): void {
    const slots = this.slots;
    const capacity = this.capacity;
    for (let i = first; i < past; i++) slots.prefetch(spread(hashes[i], capacity));
  }

  /** The item that `intern` will meet first, or -1. */
  @inline peek(hash: i32): i32 {
    return this.slots[spread(hash, this.capacity)].item;
  }

  /** The earliest item that is the same as `item`. If that is `item` itself, it has been added. */
  @inline intern<Keys>(keys: Keys, item: i32, hash: i32): i32 {
    let index = spread(hash, this.capacity);
    let slot = this.slots[index];
    while (slot.item != EMPTY) {
      if (slot.hash == hash && keys.same(slot.item, item)) return slot.item;
      index = this.after(index);
      slot = this.slots[index];
    }
    slot.hash = hash;
    slot.item = item;
    if (2 * ++this.count > this.capacity) this.grow();
    return item;
  }

  /** The item that `Keys` says is the same as item -1, or else -1. */
  @inline find<Keys>(keys: Keys, hash: i32): i32 {
    let index = spread(hash, this.capacity);
    for (; this.slots[index].item != EMPTY; index = this.after(index)) {
      if (this.slots[index].hash == hash && keys.same(this.slots[index].item, EMPTY)) break;
    }
    return this.slots[index].item;
  }

  @inline private after(index: i32): i32 {
    return index + 1 == this.capacity ? 0 : index + 1;
  }

  /** `spread` is monotone, so this reads and writes almost in sequence. */
  private grow(): void {
    const old = this.slots;
    const oldCapacity = this.capacity;
    this.slots = Records.uninitialized<Slot>(<i64>oldCapacity * 2);
    this.capacity = 2 * oldCapacity;
    this.slots.fillBytes(<u8>EMPTY, this.capacity);
    for (let i = 0; i < oldCapacity; i++) {
      if (old[i].item == EMPTY) continue;
      let index = spread(old[i].hash, this.capacity);
      while (this.slots[index].item != EMPTY) index = this.after(index);
      this.slots[index].hash = old[i].hash;
      this.slots[index].item = old[i].item;
    }
  }
}
