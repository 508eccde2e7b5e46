// What an emitted lexer contains. The build bundles this file into text, with all that it imports.
import { Actions } from './actions.js';
import { RunningLexer } from './lexer.js';
import type { Hooks } from './reader.js';
import { TableMachine } from './table-machine.js';
import type { FullTables } from './types.js';

export { expandRuns } from './versions.js';

export const lexerOf = (tables: FullTables, hooks: Hooks): RunningLexer =>
  new RunningLexer({ machine: new TableMachine(tables), actions: new Actions(tables) }, () => tables, hooks);
