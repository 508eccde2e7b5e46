// What the platform may or may not offer.

/** One of Node's modules, without an import for a bundler to trip on; undefined elsewhere. */
export const nodeModule = (name: string): unknown => globalThis.process?.getBuiltinModule?.(name);

/** A function that copies the code units of a text to the start of `units`, which Node does at the speed of memory. */
export function unitWriter(units: Uint16Array): (text: string) => void {
  const bytes =
    typeof Buffer === 'function' ? Buffer.from(units.buffer, units.byteOffset, units.byteLength) : null;
  // `write` takes as long to check its arguments as to copy a line. This is what it then calls.
  const direct = (bytes as { ucs2Write?: (text: string) => void } | null)?.ucs2Write;
  if (direct !== undefined) return direct.bind(bytes);
  return (text) => {
    if (bytes !== null) bytes.write(text, 'utf16le');
    else for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
  };
}
