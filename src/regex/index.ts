export { compileRegex, compileRegexNfa, type RegexOptions } from './compile.js';
export { toRegex, type ToRegexOptions } from './to-regex.js';
export { toUtf8 } from './utf8.js';
export { findSlowInput, type SlowInput, type SlowInputOptions } from './slow/find.js';
