// What the platform may or may not offer.

/** One of Node's modules, without an import for a bundler to trip on; undefined elsewhere. */
export const nodeModule = (name: string): unknown => globalThis.process?.getBuiltinModule?.(name);

/** How many threads can run at once, as far as Node can tell; elsewhere 1. */
export const coreCount = (): number =>
  (nodeModule('node:os') as { availableParallelism(): number } | undefined)?.availableParallelism() ?? 1;

/** Copies the code units of `text`, which Node does at the speed of memory. */
export function writeUnits(units: Uint16Array, text: string): void {
  if (typeof Buffer === 'function')
    Buffer.from(units.buffer, units.byteOffset, units.byteLength).write(text, 'utf16le');
  else for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
}

/** Likewise, but only the low byte of each. */
export function writeLowBytes(bytes: Uint8Array, text: string): void {
  if (typeof Buffer === 'function')
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).write(text, 'latin1');
  else for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
}
