import { unionOf, type Bounds } from '../../core/math/bounds.ts';
import type { Id } from '../../core/model/shapes.ts';
import { useEditor } from '../state/editor.ts';
import { drawnShapes, type DrawnShape } from './drawn-shapes.ts';

/** Shapes that follow each other in the document mostly lie together, so runs of them make tight boxes. */
const RUN_LENGTH = 32;

interface Run {
  readonly ids: readonly Id[];
  bounds: Bounds | undefined;
}

let runs: Run[] | undefined;
const runOf = new Map<Id, Run>();

drawnShapes.listeners.add(({ reshaped, removed }) => {
  if (removed.length > 0) runs = undefined;
  const isPreview = useEditor.getState().preview !== undefined;
  for (const { shape, bounds } of runs ? reshaped : []) {
    const run = runOf.get(shape.id);
    if (!run) runs = undefined;
    // During a drag a box only grows, which spares a look at the rest of its run.
    else run.bounds = isPreview && run.bounds ? unionOf([run.bounds, bounds]) : undefined;
  }
});

function makeRuns(): Run[] {
  const ids = [...drawnShapes.byId.keys()];
  runOf.clear();
  return Array.from({ length: Math.ceil(ids.length / RUN_LENGTH) }, (_, at) => {
    const run: Run = { ids: ids.slice(at * RUN_LENGTH, (at + 1) * RUN_LENGTH), bounds: undefined };
    for (const id of run.ids) runOf.set(id, run);
    return run;
  });
}

/** The drawn shapes whose boxes pass a test. The test must also pass any box that holds one that passes. */
export function shapesWhere(passes: (bounds: Bounds) => boolean): DrawnShape[] {
  const membersOf = ({ ids }: Run): DrawnShape[] => ids.flatMap((id) => drawnShapes.byId.get(id) ?? []);
  const found: DrawnShape[] = [];
  for (const run of (runs ??= makeRuns())) {
    run.bounds ??= unionOf(membersOf(run).map(({ bounds }) => bounds));
    if (!run.bounds || !passes(run.bounds)) continue;
    for (const id of run.ids) {
      const drawn = drawnShapes.byId.get(id);
      if (drawn && passes(drawn.bounds)) found.push(drawn);
    }
  }
  return found;
}
