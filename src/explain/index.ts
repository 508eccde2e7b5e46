// What the playground shares with `nerode explain`. This is not a public entry point.
export { doubtAbout, type Syntax } from '../pattern/textbook.js';
export { type Picture, sectionsHtml } from './layout.js';
export { pictureOf } from './picture.js';
export { positionAutomatonOf } from './positions.js';
export { minimizationSections, reachablePart, roundText } from './sections.js';
export { MOST_EXPLAINED_STATES, subjectOf } from './subject.js';
export { outputOf, readWord, showWord, sizeOf, verdictOf } from './words.js';
