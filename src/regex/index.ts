export { compileRegex, type RegexOptions } from './compile.js';
export { toRegex, type ToRegexOptions } from './to-regex.js';
