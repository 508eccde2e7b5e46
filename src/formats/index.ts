export { draw, type DrawOptions } from './draw.js';
export type { Format, ParseOptions, SerializeOptions } from './options.js';
export { parse } from './parse.js';
export { serialize, serializeChunks, writeSymbolTable } from './serialize.js';
