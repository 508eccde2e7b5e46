// The results: the three stages of an automaton, and the rounds. A picture is laid out once, and a round only paints it.
import type { Format } from 'nerode/formats';
import { byId, download, notesOnFailure, showNotes } from './dom.js';
import { showFigure, nodeIn, paint } from './figures.js';
import { Task } from './task.js';
import type { Note } from './worker/notes.js';
import type { Input } from './worker/reading.js';
import type { Outline, Round } from './worker/stages.js';

const slider = byId<HTMLInputElement>('round');
const DFAS = ['before', 'after'] as const;

/** Shows why there are no results; or with null, the results. */
function showNoResults(notes: readonly Note[] | null): void {
  byId('results').hidden = notes !== null;
  byId('results').ariaBusy = 'false';
  byId('no-results').hidden = notes === null;
  showNotes('no-results', notes ?? []);
}

export class StagesView {
  private readonly explaining = new Task('explain');
  private readonly saving = new Task('saveMinimal');
  private input: Input | undefined;
  private rounds: readonly Round[] = [];
  private reached: readonly number[] = [];

  constructor() {
    slider.addEventListener('input', () => this.showRound());
    for (const [id, step] of Object.entries({ previous: -1, next: 1 }))
      byId(id).addEventListener('click', () => (slider.stepUp(step), this.showRound()));
    byId('save').addEventListener('click', () => this.save());
  }

  show(input: Input): void {
    this.input = input;
    byId('results').ariaBusy = byId('no-results').ariaBusy = 'true';
    showNotes('saved', []);
    this.explaining.run(input, {
      onResult: (progress) => {
        if ('whyNone' in progress) return showNoResults([progress.whyNone]);
        if ('stage' in progress) showFigure(progress.stage, progress);
        else this.showOutline(progress);
        this.showRound();
        this.mark(this.reached);
      },
      onEnd: (failure) => failure !== undefined && showNoResults(notesOnFailure(failure)),
    });
  }

  /** Outlines a state in each of the two DFAs. */
  mark(reached: readonly number[]): void {
    this.reached = reached;
    for (const node of document.querySelectorAll('.reached')) node.classList.remove('reached');
    reached.forEach((state, index) => nodeIn(DFAS[index], state)?.classList.add('reached'));
  }

  private showOutline({ notes, figures, rounds, sections }: Outline): void {
    showNoResults(null);
    showNotes('about', notes);
    for (const stage of ['nfa', ...DFAS] as const) {
      showFigure(stage, figures[stage] ?? null);
      byId(stage).ariaBusy = String(figures[stage]?.isDrawn === true);
    }
    this.rounds = rounds;
    slider.value = slider.max = String(rounds.length - 1);
    byId('stepper').hidden = byId('sections').hidden = rounds.length === 0;
    byId('sections').innerHTML = sections;
  }

  private showRound(): void {
    const round = this.rounds.at(slider.valueAsNumber);
    if (round === undefined) return;
    byId('blocks').textContent = round.text;
    for (const stage of DFAS) paint(stage, round[stage]);
  }

  private save(): void {
    if (this.input === undefined) return;
    const { value: format, dataset } = byId<HTMLSelectElement>('format').selectedOptions[0];
    byId('saved').ariaBusy = 'true';
    this.saving.run(
      { ...this.input, format: format as Format },
      {
        onResult(result) {
          showNotes('saved', typeof result === 'string' ? [] : [result]);
          if (typeof result === 'string')
            download(`minimal.${dataset.ending ?? format}`, 'application/octet-stream', result);
        },
        onEnd: (failure) => failure !== undefined && showNotes('saved', notesOnFailure(failure)),
      },
    );
  }
}
