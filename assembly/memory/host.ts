// What the kernels import from JavaScript.

/** Throws a LIMIT error, which unwinds the kernel. `bytes` is what the job would need in all. */
export declare function outOfMemory(bytes: f64): void;

/** Throws, when an allocation would pass the arena's ceiling. */
export declare function overBudget(): void;

/** 32 random bits, so that no input can be prepared to crowd a hash table. */
export declare function randomSeed(): i32;
