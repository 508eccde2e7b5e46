// The first view: minimizing, running words and comparing. Each part asks its own worker, and only if its input changed.
import { byId, notesOnFailure, showNotes } from './dom.js';
import { Source } from './source.js';
import { StagesView } from './stages.js';
import { Task } from './task.js';
import type { Question } from './worker/answers.js';
import { regexOf } from './worker/literal.js';
import type { Input } from './worker/reading.js';

export const [first, second] = ['first', 'second'].map((id) => new Source(id));
const view = new StagesView();
const [answering, checking] = [new Task('answer'), new Task('checkSlow')];

/** `work`, but it does nothing when it gets the same request twice in a row. */
function onChange<Request>(work: (request: Request) => void): (request: Request) => void {
  let last = '';
  return (request) => {
    const [before, now] = [last, (last = JSON.stringify(request))];
    if (now !== before) work(request);
  };
}

const showAnswers = onChange((question: Question) => {
  const waiting = (isBusy: boolean): void => {
    byId('verdict').ariaBusy = String(isBusy);
    byId('comparison').ariaBusy = String(isBusy && question.second.text !== '');
  };
  waiting(true);
  view.mark([]);
  answering.run(question, {
    onResult(answer) {
      if ('reached' in answer) view.mark(answer.reached);
      else if (answer.place === 'first') first.show(answer.notes);
      else if (answer.place === 'second') second.show(answer.notes);
      else showNotes(answer.place, answer.notes);
    },
    onEnd(failure) {
      if (failure !== undefined)
        for (const id of ['verdict', 'comparison']) showNotes(id, notesOnFailure(failure));
      waiting(false);
    },
  });
});

const showSlowInput = onChange((input: Input) => {
  byId('slow').ariaBusy = 'true';
  byId('slow-card').hidden =
    input.syntax !== 'javascript' || input.text === '' || regexOf(input.text) === null;
  if (byId('slow-card').hidden) return checking.stop();
  checking.run(input, {
    onResult(notes) {
      byId('slow-card').hidden = notes.length === 0;
      showNotes('slow', notes);
    },
    onEnd: (failure) => failure !== undefined && showNotes('slow', notesOnFailure(failure)),
  });
});

const showStages = onChange((input: Input) => view.show(input));

export function refresh(): void {
  const { input } = first;
  byId('match').hidden = input.syntax === 'textbook';
  showAnswers({ first: input, second: second.input, word: byId<HTMLInputElement>('word').value });
  showSlowInput({ ...input, match: 'search' });
  showStages(regexOf(input.text) === null ? { ...input, syntax: 'javascript', match: 'whole' } : input);
}
