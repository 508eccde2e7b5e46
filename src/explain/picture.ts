import type { Automaton } from '../automata/automaton.js';
import { draw } from '../formats/draw.js';
import { NerodeError } from '../support/errors.js';
import type { Picture } from './layout.js';

/** A report is still of use without a picture, so the caption says why there is none. */
export async function pictureOf(
  caption: string,
  automaton: Automaton,
  groups?: ArrayLike<number>,
): Promise<Picture> {
  try {
    return { caption, svg: await draw(automaton, { groups }) };
  } catch (error) {
    if (!(error instanceof NerodeError)) throw error;
    return { caption: `${caption} No picture: ${error.message.split(';')[0]}.` };
  }
}
