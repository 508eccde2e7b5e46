export { Dictionary } from './dictionary.js';
export type { NearOptions, Neighbour } from './near.js';
