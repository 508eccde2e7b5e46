// The entry of a small module of its own, so that a short pattern needs neither the parser nor the engine.
export { arenaTop, rewind } from '../memory/arena';
export { compilePlain, newSource } from './compile';
