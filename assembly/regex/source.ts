import { Shorts } from '../memory/arrays';

/** What is read past the end. */
export const NOTHING = -1;
/** A counted repetition is read once for each copy. This bounds the characters read in all, and so the work. */
const MOST_READ = 4096;

/** The code of a literal's only character. */
export function code(character: string): i32 {
  return load<u16>(changetype<usize>(character));
}

/** The text of a pattern with its flags, and a place in it. */
@final
@unmanaged
export class Source {
  at: i32 = 0;
  /** Whether it has turned out not to be plain. From then on it seems to have ended, and what was read means nothing. */
  isDeclined: bool = false;
  private readCount: i32 = 0;

  constructor(
    private units: Shorts,
    public length: i32,
    public ignoresCase: bool,
    public dotReadsAll: bool,
    public isUnicode: bool,
  ) {}

  @inline peek(ahead: i32 = 0): i32 {
    return this.at + ahead < this.length ? this.units[this.at + ahead] : NOTHING;
  }

  take(): i32 {
    const unit = this.peek();
    this.at++;
    if (unit == NOTHING || ++this.readCount > MOST_READ) this.decline();
    return unit;
  }

  /** Takes `unit` if it comes next. */
  @inline skip(unit: i32): bool {
    return this.peek() == unit && this.take() == unit;
  }

  decline(): void {
    this.isDeclined = true;
    this.length = 0;
  }
}

export function isDigit(unit: i32): bool {
  return unit >= 0x30 && unit <= 0x39;
}
