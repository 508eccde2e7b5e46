// What the playground shares with `nerode explain`. This is not a public entry point.
export { fillsOf } from '../formats/draw.js';
export { doubtAbout, type Syntax, textbookWord } from '../pattern/textbook.js';
export { type Picture, sectionsHtml } from './layout.js';
export { pictureOf } from './picture.js';
export { positionAutomatonOf } from './positions.js';
export { minimizationSections, reachablePart, roundText, setIn } from './sections.js';
export { MOST_EXPLAINED_STATES, subjectOf } from './subject.js';
export { counted } from '../support/errors.js';
export { outputOf, quoted, readWord, showWord, sizeOf, verdictOf } from './words.js';
