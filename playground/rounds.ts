// The two pictures, and the steps from one to the other.
import { type Automaton, determinize, Dfa, minimize, minimizeWithMap } from 'nerode';
import { type Partition, refinementRounds } from 'nerode/theory';
import {
  minimizationSections,
  MOST_EXPLAINED_STATES,
  type Picture,
  pictureOf,
  reachablePart,
  readWord,
  roundText,
  sectionsHtml,
  sizeOf,
  subjectOf,
} from '#explain';
import { byId, element, say } from './dom.js';
import { LIMITS } from './source.js';

const slider = byId<HTMLInputElement>('round');

/** `draw` has escaped all the text in the picture. */
function hang(id: string, { caption, svg }: Picture): void {
  const picture =
    svg === undefined ? null : new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  picture?.setAttribute('role', 'img');
  picture?.setAttribute('aria-label', caption);
  picture?.style.setProperty('max-width', `calc(1.25 * ${picture.getAttribute('width')})`);
  for (const node of picture?.querySelectorAll('g') ?? []) {
    node.removeAttribute('id');
    const title = node.querySelector(':scope > title');
    node.dataset.name = title?.textContent ?? '';
    title?.remove();
  }
  byId(id).replaceChildren(element('figcaption', '', caption), picture ?? '');
}

const nodeIn = (id: string, state: number): Element | null =>
  byId(id).querySelector(`[data-name="s${state}"]`);

export class RoundsView {
  private shown: { dfa: Dfa; minimal: Dfa; stateMap: Int32Array; rounds: Partition[]; kind: string } | null =
    null;
  private word = '';
  /** Counts the drawings, so that one that was overtaken is dropped. */
  private turn = 0;

  constructor() {
    slider.addEventListener('input', () => void this.draw());
    for (const [id, step] of Object.entries({ previous: -1, next: 1 })) {
      byId(id).addEventListener('click', () => {
        slider.stepUp(step);
        void this.draw();
      });
    }
  }

  /** Throws if the automaton is too large to determinize. */
  async show(automaton: Automaton): Promise<void> {
    const whole = determinize(automaton, LIMITS);
    const isSmall = whole.stateCount <= MOST_EXPLAINED_STATES;
    byId('stepper').hidden = byId('sections').hidden = !isSmall;
    if (!isSmall) {
      this.shown = null;
      const [turn, minimal] = [++this.turn, minimize(whole)];
      const pictures = await Promise.all([
        pictureOf(`DFA: ${sizeOf(whole)}.`, whole),
        pictureOf(`Minimal DFA: ${sizeOf(minimal)}.`, minimal),
      ]);
      if (turn === this.turn) ['before', 'after'].forEach((id, side) => hang(id, pictures[side]));
      return;
    }
    const { dfa: given, preface } = subjectOf(automaton, LIMITS);
    const { part: dfa } = reachablePart(given);
    const { dfa: minimal, stateMap } = minimizeWithMap(dfa);
    const rounds = refinementRounds(dfa);
    this.shown = {
      dfa,
      minimal,
      stateMap,
      rounds,
      kind: automaton instanceof Dfa ? 'Your DFA' : 'Determinized',
    };
    slider.value = slider.max = String(rounds.length - 1);
    const [unreachable, ...steps] = minimizationSections(given);
    byId('sections').innerHTML = sectionsHtml([...steps, unreachable, ...preface]);
    await this.draw();
  }

  /** Outlines the states that a word leads to. */
  mark(word = this.word): void {
    this.word = word;
    for (const node of document.querySelectorAll('.reached')) node.classList.remove('reached');
    if (this.shown === null) return;
    for (const [id, dfa] of Object.entries({ before: this.shown.dfa, after: this.shown.minimal }))
      nodeIn(id, dfa.run(readWord(word, dfa.alphabet, undefined)))?.classList.add('reached');
  }

  private async draw(): Promise<void> {
    if (this.shown === null) return;
    const { dfa, minimal, stateMap, rounds, kind } = this.shown;
    const [turn, round] = [++this.turn, slider.valueAsNumber];
    const groups = new Int32Array(dfa.stateCount);
    rounds[round].forEach((block, number) => block.forEach((state) => (groups[state] = number)));
    const pictures = await Promise.all([
      pictureOf(`${kind}: ${sizeOf(dfa)}.`, dfa, groups),
      pictureOf(`Minimal DFA: ${sizeOf(minimal)}.`, minimal),
    ]);
    if (turn !== this.turn) return;
    ['before', 'after'].forEach((id, side) => hang(id, pictures[side]));
    // Each minimal state gets the colour of its members.
    stateMap.forEach((merged, state) => {
      const fill = nodeIn('before', state)?.querySelector('[fill]')?.getAttribute('fill');
      if (fill?.startsWith('#')) nodeIn('after', merged)?.querySelector('[fill]')?.setAttribute('fill', fill);
    });
    const meaning =
      round === rounds.length - 1
        ? 'Nothing splits further, so states of one colour merge.'
        : `No word of up to ${round} ${round === 1 ? 'symbol' : 'symbols'} tells states of one colour apart.`;
    say('blocks', `Round ${round}: ${roundText(dfa, rounds, round)}. ${meaning}`);
    this.mark();
  }
}
