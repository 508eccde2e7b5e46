// What the platform may or may not offer.

/** One of Node's modules, without an import for a bundler to trip on; undefined elsewhere. */
export const nodeModule = (name: string): unknown => globalThis.process?.getBuiltinModule?.(name);
