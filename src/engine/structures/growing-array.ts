// A typed array that is filled from front to back, and whose length is known only by a bound. Room that is never written is
// never touched, and so takes no memory. Growing touches the items twice, so it grows in few and large steps.

const GROWTH = 4;
/** It grows straight to its bound, once that is at most this many times what it needs. */
const NEAR = 64;
/** Spare room in an array shorter than this may well take memory. */
const SHORTEST_WITH_ROOM = 2 ** 18;

export class GrowingArray<Items extends Uint8Array | Int32Array> {
  length = 0;
  private items: Items | null = null;
  private readonly allocate: (length: number) => Items;
  private readonly bound: number;

  constructor(allocate: (length: number) => Items, bound: number) {
    this.allocate = allocate;
    this.bound = bound;
  }

  append(values: ArrayLike<number>): void {
    const length = this.length + values.length;
    if (this.items === null) this.items = this.allocate(length);
    else if (length > this.items.length)
      this.items = this.copy(this.items, this.bound <= NEAR * length ? this.bound : GROWTH * length);
    this.items.set(values, this.length);
    this.length = length;
  }

  /** The items. They may lie in a longer buffer, as those of src/support/small-arrays.ts do. */
  finish(): Items {
    const { items, length } = this;
    if (items === null) return this.allocate(0);
    if (length === items.length) return items;
    const keepsRoom = length >= SHORTEST_WITH_ROOM && GROWTH * length >= items.length;
    return keepsRoom ? (items.subarray(0, length) as Items) : this.copy(items, length);
  }

  private copy(items: Items, capacity: number): Items {
    const copy = this.allocate(capacity);
    copy.set(items.subarray(0, this.length));
    return copy;
  }
}
