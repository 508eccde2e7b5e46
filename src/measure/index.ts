// What `nerode bench` shares with the benchmarks and the playground. This is not a public entry point.
export { minimizeWithWork } from '../operations/minimize.js';
export { timeChart } from './chart.js';
export * as svg from './svg.js';
export { cellOf, type Row, tableText } from './table.js';
export { median, medianMs, mediansInTurn, timeOnce } from './timing.js';
export { fingerprintOf, optionsOf, raceOn, ROUTES, type Result, VARIANTS } from './variants.js';
