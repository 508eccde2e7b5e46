// What an emitted lexer contains. The build bundles this file into text, so the folder imports only from itself.
export { TableLexer } from './lexer.js';
export { expandRuns } from './versions.js';
