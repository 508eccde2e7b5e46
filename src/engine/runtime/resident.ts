// Tables that stay in the engine between calls, for work that takes microseconds each time: a lexer's window, or a token mask.
// All share one instance, which is replaced when it is full. No user's code runs while it is in use.
import { instantiate } from './instance.js';
import { Job } from './job.js';

const KEPT_BYTES = 2 ** 26;

class Resident {
  readonly job = new Job(instantiate(), undefined);
  readonly pointers = new WeakMap<object, number>();

  /** What `load` gave for `key`; it is called the first time. */
  keep<Kept extends number>(key: object, load: (job: Job) => Kept): Kept {
    const pointer = (this.pointers.get(key) as Kept | undefined) ?? load(this.job);
    this.pointers.set(key, pointer);
    return pointer;
  }
}

let resident: Resident | undefined;

export const isResident = (key: object): boolean => resident?.pointers.has(key) === true;

/** An instance that has, or has room for, the tables of all these keys. */
export function residentFor(...keys: object[]): Resident {
  if (
    resident === undefined ||
    (!keys.every(isResident) && resident.job.kernels.arenaTop() >>> 0 > KEPT_BYTES)
  )
    resident = new Resident();
  return resident;
}
