import { Ints } from '../memory/arrays';

/** A growable run of integers. What it outgrows stays in the arena, which at most doubles its cost. */
@final
@unmanaged
export class Vector {
  /** Replaced by `reserve` and `push`. */
  items: Ints;
  length: i32 = 0;

  constructor(private capacity: i32 = 64) {
    this.items = Ints.uninitialized(capacity);
  }

  /** Makes room for `count` more items. */
  @inline reserve(count: i32): void {
    if (count > this.capacity - this.length) this.grow(count);
  }

  @inline push(value: i32): void {
    this.reserve(1);
    this.items[this.length++] = value;
  }

  /** Appends the first `count` of `values`. */
  append(values: Ints, count: i32): void {
    this.reserve(count);
    this.items.copyFrom(values, 0, count, this.length);
    this.length += count;
  }

  reverse(): void {
    const items = this.items;
    for (let low = 0, high = this.length - 1; low < high; low++, high--) {
      const item = items[low];
      items[low] = items[high];
      items[high] = item;
    }
  }

  private grow(count: i32): void {
    const capacity = max(<i64>this.capacity * 2, <i64>this.length + count);
    const items = Ints.uninitialized(capacity);
    items.copyFrom(this.items, 0, this.length, 0);
    this.items = items;
    this.capacity = <i32>capacity;
  }
}

export function newVector(capacity: i32): Vector {
  return new Vector(capacity);
}

export function lengthOf(vector: Vector): i32 {
  return vector.length;
}

export function itemsOf(vector: Vector): Ints {
  return vector.items;
}

export function pushItem(vector: Vector, item: i32): void {
  vector.push(item);
}
