export { Dictionary } from './dictionary.js';
export type { Neighbour } from './near.js';
