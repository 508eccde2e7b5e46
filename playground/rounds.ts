// The pictures of an NFA, its DFA and the minimal DFA, and the rounds that lead from the second to the third.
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
import { byId, say } from './dom.js';
import { hang, nodeIn } from './figures.js';
import { LIMITS } from './source.js';

const slider = byId<HTMLInputElement>('round');

/** A stage that changes nothing is not drawn, for its picture would be that of its neighbour. */
async function nfaPicture(automaton: Automaton): Promise<Picture | null> {
  if (automaton instanceof Dfa) return null;
  const caption = `NFA: ${sizeOf(automaton)}.`;
  return automaton.isDeterministic
    ? { caption: `${caption} It has no choice to make, so it is the DFA below.` }
    : pictureOf(caption, automaton);
}

async function minimalPicture(dfa: Dfa, minimal: Dfa): Promise<Picture> {
  const caption = `Minimal DFA: ${sizeOf(minimal)}.`;
  return minimal.stateCount === dfa.stateCount && minimal.arcCount === dfa.arcCount
    ? { caption: `${caption} No states merge, so it is the DFA above.` }
    : pictureOf(caption, minimal);
}

const dfaCaption = (automaton: Automaton, dfa: Dfa): string =>
  `${automaton instanceof Dfa ? 'Your DFA' : 'Subset construction'}: ${sizeOf(dfa)}.`;

interface Shown {
  readonly automaton: Automaton;
  readonly dfa: Dfa;
  readonly minimal: Dfa;
  readonly stateMap: Int32Array;
  readonly rounds: Partition[];
}

export class RoundsView {
  private shown: Shown | null = null;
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
      await this.hangAll(automaton, whole, minimize(whole));
      return;
    }
    const { dfa: given, preface } = subjectOf(automaton, LIMITS);
    const { part: dfa } = reachablePart(given);
    const { dfa: minimal, stateMap } = minimizeWithMap(dfa);
    const rounds = refinementRounds(dfa);
    this.shown = { automaton, dfa, minimal, stateMap, rounds };
    slider.value = slider.max = String(rounds.length - 1);
    const [unreachable, ...steps] = minimizationSections(given);
    byId('sections').innerHTML = sectionsHtml([...preface, ...steps, unreachable]);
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

  /** Returns false if a later drawing has overtaken this one. */
  private async hangAll(automaton: Automaton, dfa: Dfa, minimal: Dfa, groups?: Int32Array): Promise<boolean> {
    const turn = ++this.turn;
    const pictures = await Promise.all([
      nfaPicture(automaton),
      pictureOf(dfaCaption(automaton, dfa), dfa, groups),
      minimalPicture(dfa, minimal),
    ]);
    if (turn !== this.turn) return false;
    ['nfa', 'before', 'after'].forEach((id, stage) => hang(id, pictures[stage]));
    return true;
  }

  private async draw(): Promise<void> {
    if (this.shown === null) return;
    const { automaton, dfa, minimal, stateMap, rounds } = this.shown;
    const round = slider.valueAsNumber;
    const groups = new Int32Array(dfa.stateCount);
    rounds[round].forEach((block, number) => block.forEach((state) => (groups[state] = number)));
    if (!(await this.hangAll(automaton, dfa, minimal, groups))) return;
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
