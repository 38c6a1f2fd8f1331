// The first steps of a drag are slow, since their code is still being compiled. So a worker that has opened a joined
// model drags a point of a small one of its own, for as long as it has nothing else to do.
import { flatGrid } from '../../core/commands/create/through-points/interpolate.ts';
import { runStep } from '../../core/commands/run-step.ts';
import { joinedBytes } from '../../core/formats/chunks.ts';
import { writeDocument } from '../../core/formats/document/write.ts';
import { EMPTY_DOCUMENT } from '../../core/model/document.ts';
import type { Answer, Work } from './messages.ts';
import { ModellingSession } from './modelling-session.ts';

const STEPS = 100;

/** Leaves the processor to the first picture of the model. */
const PAUSE_MS = 500;

/** Gives the answer to each request. The model is opened from a file, since V8 compiles for the objects that it sees. */
export function* rehearsal(): Generator<Answer> {
  const points = flatGrid([8, 8], [7, 7], [0, 0, 0]);
  const { document } = runStep(EMPTY_DOCUMENT, { command: 'interpolate', points, live: false });
  const session = new ModellingSession();
  const answer = (work: Work, start: number): Answer =>
    session.answer({ work, start, supply: undefined, result: start + 1, forget: [] });
  yield answer({ fileName: 'rehearsal.patchwright', bytes: joinedBytes(writeDocument(document)) }, 0);
  const held = { patch: { id: document.patches[document.patches.length >> 1].id }, point: [1, 1] };
  for (let step = 1; step <= STEPS; step++) {
    const by = [0.011 * step, 0.007, step % 2 === 0 ? 0.013 : 0];
    yield answer({ steps: [{ command: 'move', points: [held], by }], isDraft: true }, 1);
  }
}

const requests = rehearsal();
let timer: ReturnType<typeof setTimeout> | undefined;

function takeNext(): void {
  if (!requests.next().done) timer = setTimeout(takeNext);
}

/** Goes on from where it stopped. Once it is through, this does nothing. */
export function rehearseWhenIdle(): void {
  timer = setTimeout(takeNext, PAUSE_MS);
}

/** Call it before any real work: the solver keeps the factors of one drag only. */
export function stopRehearsing(): void {
  clearTimeout(timer);
}
