// The app's steps name shapes by id. Ids are given out in order, so a step that comes to yield more patches would
// shift all the later ones. A recorded step therefore says where its own ids began, and a replay counts from there.
import type { ModelDocument } from '../model/document.ts';
import type { Id } from '../model/shapes.ts';
import { CommandError, type Outcome, type Step } from './framework/command.ts';

/** The steps of one edit as they are recorded, given the document before them and their outcome. */
export function recordedSteps(
  steps: readonly Step[],
  before: ModelDocument,
  { document: after, failures }: Outcome,
): Step[] {
  return steps.map((step, at) => ({
    ...step,
    ...(at === 0 && after.nextId > before.nextId && { firstId: before.nextId }),
    ...(failures && { mayFail: true }),
  }));
}

/** Turns the ids of a recording into those of its replay. */
export class RecordedIds {
  private readonly anchors: { readonly recorded: Id; readonly actual: Id }[] = [];

  /** The ids from `recorded` on now begin at `actual`. */
  anchor(recorded: Id, actual: Id): void {
    this.anchors.unshift({ recorded, actual });
  }

  translated(step: Step): Step {
    return this.anchors.some(({ recorded, actual }) => recorded !== actual)
      ? (this.within(step) as Step)
      : step;
  }

  private actualId(id: Id): Id {
    const at = this.anchors.findIndex(({ recorded }) => recorded <= id);
    if (at < 0) return id;
    const actual = id - this.anchors[at].recorded + this.anchors[at].actual;
    if (actual >= (this.anchors[at - 1]?.actual ?? Infinity))
      throw new CommandError(
        `The step that made the id ${id} now makes fewer shapes, and that one is not among them.`,
      );
    return actual;
  }

  private within(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((entry) => this.within(entry));
    if (typeof value !== 'object' || value === null) return value;
    if ('id' in value && Object.keys(value).length === 1) {
      if (typeof value.id === 'number') return { id: this.actualId(value.id) };
      if (typeof value.id === 'string')
        return { id: value.id.replace(/\d+(?=\.)/g, (id) => String(this.actualId(Number(id)))) };
    }
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, this.within(entry)]));
  }
}
