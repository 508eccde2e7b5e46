// Typed views of the arena, which keep pointer arithmetic out of the kernels. A reference to one of these
// classes is the address of its item 0, so indexing compiles to a bare load or store.
//
// Every array also has an item -1. A missing arc has target -1, so a loop can look up whatever it
// knows about a target without first asking whether there is one.
//
// WebAssembly has no prefetch instruction, but a load whose value is dropped serves: it could trap, so no
// compiler removes it. The shorter the loop around it, the more cache misses the processor overlaps, which
// is why kernels prefetch in loops that do nothing else.
import { allocate, CHECKED } from './arena';
import { outOfMemory } from './host';

const HEADER: usize = 32; // The length, for the debug build's checks, and then item -1.

function allocateArray(length: i64, itemBytes: usize): usize {
  const bytes = <u64>length * itemBytes + HEADER;
  if (length > i32.MAX_VALUE) outOfMemory(<f64>bytes);
  const header = allocate(bytes);
  store<i32>(header, <i32>length);
  return header + HEADER;
}

function checkRange(array: usize, first: i32, past: i32): void {
  assert(first >= -1 && first <= past && past <= load<i32>(array - HEADER), 'index out of bounds');
}

/** A run of 32-bit integers. */
@final
@unmanaged
export class Ints {
  [key: number]: i32;

  /** The items hold whatever the arena held. */
  static uninitialized(length: i64): Ints {
    return changetype<Ints>(allocateArray(length, 4));
  }

  /** Every item holds `value`, item -1 too. */
  static filled(length: i64, value: i32): Ints {
    const ints = Ints.uninitialized(length);
    ints.fill(value, -1, <i32>length);
    return ints;
  }

  @inline @operator('[]') get(index: i32): i32 {
    return load<i32>(this.address(index, 1));
  }

  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<i32>(this.address(index, 1), value);
  }

  /** Adds one to an item and returns what it held. */
  @inline increment(index: i32): i32 {
    const value = this[index];
    this[index] = value + 1;
    return value;
  }

  /** Writes four items at once. */
  @inline setFour(index: i32, values: v128): void {
    v128.store(this.address(index, 4), values);
  }

  /** Reads four items at once. */
  @inline getFour(index: i32): v128 {
    return v128.load(this.address(index, 4));
  }

  /** Reads four items that lie anywhere. */
  @inline gather(a: i32, b: i32, c: i32, d: i32): v128 {
    const one = v128.load32_zero(this.address(a, 1));
    const two = v128.load32_lane(this.address(b, 1), one, 1);
    const three = v128.load32_lane(this.address(c, 1), two, 2);
    return v128.load32_lane(this.address(d, 1), three, 3);
  }

  @inline prefetch(index: i32): void {
    load<i32>(this.address(index, 1));
  }

  /** Prefetches the items whose indexes are `indexes[first..past-1]`. */
  @inline prefetchEach(indexes: Ints, first: i32, past: i32): void {
    for (let i = first; i < past; i++) this.prefetch(indexes[i]);
  }

  fill(value: i32, first: i32, past: i32): void {
    const values = i32x4.splat(value);
    for (; first + 4 <= past; first += 4) this.setFour(first, values);
    for (; first < past; first++) this[first] = value;
  }

  /** Copies `count` items of `source`, from `first` on, to `index` and on. */
  copyFrom(source: Ints, first: i32, count: i32, index: i32): void {
    memory.copy(this.address(index, count), source.address(first, count), (<usize>count) << 2);
  }

  /** The highest of the items `first..past-1`, and at least -1. */
  highest(first: i32, past: i32): i32 {
    let four = i32x4.splat(-1);
    for (; first + 4 <= past; first += 4) four = i32x4.max_s(four, this.getFour(first));
    four = i32x4.max_s(four, i32x4.shuffle(four, four, 2, 3, 0, 1));
    let highest = max(i32x4.extract_lane(four, 0), i32x4.extract_lane(four, 1));
    for (; first < past; first++) highest = max(highest, this[first]);
    return highest;
  }

  /** Whether the items `first..past-1` are those of `other`. */
  equals(other: Ints, first: i32, past: i32): bool {
    let differences = 0;
    for (let i = first; i < past; i++) differences |= this[i] ^ other[i];
    return differences == 0;
  }

  @inline private address(index: i32, count: i32): usize {
    if (CHECKED) checkRange(changetype<usize>(this), index, index + count);
    return changetype<usize>(this) + ((<usize>index) << 2);
  }
}

/** A run of unsigned 16-bit integers. */
@final
@unmanaged
export class Shorts {
  [key: number]: i32;

  static uninitialized(length: i64): Shorts {
    return changetype<Shorts>(allocateArray(length, 2));
  }

  @inline @operator('[]') get(index: i32): i32 {
    if (CHECKED) checkRange(changetype<usize>(this), index, index + 1);
    return load<u16>(changetype<usize>(this) + ((<usize>index) << 1));
  }

  @inline @operator('[]=') set(index: i32, value: i32): void {
    if (CHECKED) checkRange(changetype<usize>(this), index, index + 1);
    store<u16>(changetype<usize>(this) + ((<usize>index) << 1), value);
  }
}

/** A run of bytes. Sixteen more can be read and written past its end, so that loops need no care for the last few. */
@final
@unmanaged
export class Bytes {
  [key: number]: i32;

  static uninitialized(length: i64): Bytes {
    return changetype<Bytes>(allocateArray(length + 16, 1));
  }

  @inline @operator('[]') get(index: i32): i32 {
    return load<u8>(this.address(index, 1));
  }

  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<u8>(this.address(index, 1), value);
  }

  /** Reads eight bytes at once. The first is the lowest. */
  @inline getEight(index: i32): u64 {
    return load<u64>(this.address(index, 8));
  }

  @inline setEight(index: i32, bytes: u64): void {
    store<u64>(this.address(index, 8), bytes);
  }

  @inline getSixteen(index: i32): v128 {
    return v128.load(this.address(index, 16));
  }

  /** Copies `source[first..past-1]` to `index` and on, and may overwrite 16 bytes more. Returns where the copy ends. */
  @inline copyFrom(source: Bytes, first: i32, past: i32, index: i32): i32 {
    const shift = index - first;
    do v128.store(this.address(first + shift, 16), source.getSixteen(first));
    while ((first += 16) < past);
    return past + shift;
  }

  @inline private address(index: i32, count: i32): usize {
    if (CHECKED) checkRange(changetype<usize>(this), index, index + count);
    return changetype<usize>(this) + <usize>index;
  }
}

/** A run of labels: bytes where all are small, as they nearly always are, or else 32-bit integers. */
@final
@unmanaged
export class Labels {
  [key: number]: i32;

  constructor(
    /** The address of item 0. */
    public items: usize,
    /** The logarithm of an item's size, and the bits of a word that it takes. */
    public shift: i32,
    private mask: i32,
  ) {
    store<i32>(items - 4, 0); // The dead state rejects.
  }

  static uninitialized(length: i64, areBytes: bool): Labels {
    if (areBytes) return new Labels(changetype<usize>(Bytes.uninitialized(length)), 0, 0xff);
    return Labels.over(Ints.uninitialized(length));
  }

  static over(ints: Ints): Labels {
    return new Labels(changetype<usize>(ints), 2, -1);
  }

  @inline @operator('[]') get(index: i32): i32 {
    return load<i32>(this.address(index)) & this.mask;
  }

  @inline @operator('[]=') set(index: i32, label: i32): void {
    if (this.shift == 0) store<u8>(this.address(index), label);
    else store<i32>(this.address(index), label);
  }

  /** The first index of `first..past-1` whose item is not `label`, or `past`. */
  @inline skip(label: i32, first: i32, past: i32): i32 {
    const labels = this.shift == 0 ? i8x16.splat(<i8>label) : i32x4.splat(label);
    const step = 16 >> this.shift;
    while (first + step <= past && !v128.any_true(v128.xor(v128.load(this.address(first)), labels)))
      first += step;
    while (first < past && this[first] == label) first++;
    return first;
  }

  @inline prefetch(index: i32): void {
    load<u8>(this.address(index));
  }

  /** Prefetches the items whose indexes are `indexes[first..past-1]`. */
  @inline prefetchEach(indexes: Ints, first: i32, past: i32): void {
    const items = this.items;
    const shift = this.shift;
    for (let i = first; i < past; i++) load<u8>(items + ((<usize>indexes[i]) << shift));
  }

  @inline private address(index: i32): usize {
    if (CHECKED) checkRange(this.items, index, index + 1);
    return this.items + ((<usize>index) << this.shift);
  }
}

/** A run of records, so that fields that are read together share a cache line. Item -1 has room for 16 bytes. */
@final
@unmanaged
export class Records<Item> {
  [key: number]: Item;

  static uninitialized<Item>(length: i64): Records<Item> {
    return changetype<Records<Item>>(allocateArray(length, offsetof<Item>()));
  }

  @inline @operator('[]') get(index: i32): Item {
    if (CHECKED) checkRange(changetype<usize>(this), index, index + 1);
    return changetype<Item>(changetype<usize>(this) + <usize>index * offsetof<Item>());
  }

  @inline prefetch(index: i32): void {
    load<i32>(changetype<usize>(this[index]));
  }

  /** Prefetches the records whose indexes are `indexes[first..past-1]`. */
  @inline prefetchEach(indexes: Ints, first: i32, past: i32): void {
    for (let i = first; i < past; i++) this.prefetch(indexes[i]);
  }

  /** The records from `index` on. */
  @inline from(index: i32): Run<Item> {
    return changetype<Run<Item>>(this[index]);
  }

  /** Moves the `count` records from `index` on to index 0. */
  moveToFront(index: i32, count: i32): void {
    if (CHECKED) checkRange(changetype<usize>(this), index, index + count);
    const base = changetype<usize>(this);
    memory.copy(base, base + <usize>index * offsetof<Item>(), <usize>count * offsetof<Item>());
  }

  /** Copies the first `count` records of `source`. */
  copyFrom(source: Records<Item>, count: i32): void {
    if (CHECKED) checkRange(changetype<usize>(this), 0, count);
    memory.copy(changetype<usize>(this), changetype<usize>(source), <usize>count * offsetof<Item>());
  }

  /** Sets every byte of the first `count` records. */
  fillBytes(byte: u8, count: i32): void {
    if (CHECKED) checkRange(changetype<usize>(this), 0, count);
    memory.fill(changetype<usize>(this), byte, <usize>count * offsetof<Item>());
  }
}

/** Records in the middle of an array. It has no header, so even the debug build cannot check its indexes. */
@final
@unmanaged
export class Run<Item> {
  [key: number]: Item;

  @inline @operator('[]') get(index: i32): Item {
    return changetype<Item>(changetype<usize>(this) + <usize>index * offsetof<Item>());
  }
}

export function newInts(length: i32): Ints {
  return Ints.uninitialized(length);
}

export function newFilledInts(length: i32, value: i32): Ints {
  return Ints.filled(length, value);
}

export function fillInts(ints: Ints, value: i32, from: i32, to: i32): void {
  ints.fill(value, from, to);
}

export function copyInts(source: Ints, copy: Ints, from: i32, to: i32): void {
  copy.copyFrom(source, from, to - from, from);
}

export function newBytes(length: i32): Bytes {
  return Bytes.uninitialized(length);
}
