export { arenaTop, rewind, setCeiling } from './arena';
export { newBytes, newFilledInts, newInts } from './arrays';
