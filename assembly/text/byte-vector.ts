import { Bytes } from '../memory/arrays';

/** A growable run of bytes. */
@final
@unmanaged
export class ByteVector {
  /** Replaced by `reserve` and `append`. */
  bytes: Bytes;
  length: i32 = 0;

  constructor(private capacity: i32 = 256) {
    this.bytes = Bytes.uninitialized(capacity);
  }

  /** Makes room for `count` more bytes. */
  @inline reserve(count: i32): void {
    if (count > this.capacity - this.length) this.grow(count);
  }

  @inline push(byte: i32): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  @inline append(source: Bytes, first: i32, past: i32): void {
    this.reserve(past - first);
    this.length = this.bytes.copyFrom(source, first, past, this.length);
  }

  private grow(count: i32): void {
    const capacity = max(<i64>this.capacity * 2, <i64>this.length + count);
    const bytes = Bytes.uninitialized(capacity);
    bytes.copyFrom(this.bytes, 0, this.length, 0);
    this.bytes = bytes;
    this.capacity = <i32>capacity;
  }
}

export function bytesOf(vector: ByteVector): Bytes {
  return vector.bytes;
}

export function byteLengthOf(vector: ByteVector): i32 {
  return vector.length;
}
