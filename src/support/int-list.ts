/** Up to this length a list grows eightfold: every copy touches fresh pages, and the untouched ones cost nothing. */
const QUICK_GROWTH = 2 ** 20;

/** A growable run of 32-bit integers, for collecting arcs without an object or a boxed number each. */
export class IntList {
  /** The storage. Only the first `length` items count, and `push` may replace it. */
  items: Int32Array = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(this.length * (this.length < QUICK_GROWTH ? 8 : 2));
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  /** The items so far, without copying. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
