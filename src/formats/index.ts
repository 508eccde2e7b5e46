export { writeSymbolTable } from './att/write.js';
export { draw, type DrawOptions } from './draw.js';
export { parse, serialize, serializeChunks } from './io.js';
export type { Format, ParseOptions, SerializeOptions } from './options.js';
