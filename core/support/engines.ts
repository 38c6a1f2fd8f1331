// Engines are large libraries of WebAssembly. They load only when some work has asked for one. The work itself is
// synchronous, so it fails where an engine is missing, and is run again once that has loaded.
import { messageOf, UserError } from './user-error.ts';

const wanted = new Set<{ load(): Promise<void> }>();

/** Says nothing about the model, so whatever passes over refusals must let this through. */
export class MissingEngine extends UserError {}

export class Engine<Api> {
  private readonly purpose: string;
  private readonly start: () => Promise<Api>;
  private api: Api | undefined;

  constructor(purpose: string, start: () => Promise<Api>) {
    this.purpose = purpose;
    this.start = start;
  }

  async load(): Promise<void> {
    this.api ??= await this.start();
  }

  /** After a crash its memory is in an unknown state, so the next work gets a new one. */
  run<Value>(work: (api: Api) => Value): Value {
    if (this.api === undefined) {
      wanted.add(this);
      throw new MissingEngine(`the engine for ${this.purpose} is not loaded. Await loadEngines() first.`);
    }
    try {
      return work(this.api);
    } catch (error) {
      if (error instanceof UserError) throw error;
      this.api = undefined;
      throw new UserError(`the engine for ${this.purpose} failed on it (${messageOf(error)}).`);
    }
  }
}

/** Loads the engines that work has just asked for. Undefined when it asked for none. */
export function loadWantedEngines(): Promise<unknown> | undefined {
  const loading = [...wanted].map((engine) => engine.load());
  wanted.clear();
  return loading.length > 0 ? Promise.all(loading) : undefined;
}

/** Work may come to need each engine in turn. One that crashes every time must not be loaded for ever. */
const MOST_LOADS = 3;

/** Runs work that has no effect but its result, with whatever engines it turns out to need. */
export async function withEngines<Value>(work: () => Value): Promise<Value> {
  for (let loads = 0; ; loads++) {
    try {
      return work();
    } catch (error) {
      const loading = loads < MOST_LOADS && loadWantedEngines();
      if (!loading) throw error;
      await loading;
    }
  }
}
