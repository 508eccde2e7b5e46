export { arenaTop, rewind, setCeiling } from './arena';
export { copyInts, fillInts, newBytes, newFilledInts, newInts } from './arrays';
