import type { BrepLoopType, Mesh, RhinoModule as Declared, SubD } from 'rhino3dm';
import { Engine } from '../../support/engines.ts';

/** With what the library has and its declarations lack. */
export type RhinoModule = Declared & {
  readonly BrepLoopType: typeof BrepLoopType;
  readonly Mesh: { createFromSubDControlNet(subdivision: SubD, withTexture: boolean): Mesh | null };
};

const silence = (): void => undefined;

/** McNeel's own library for 3dm files. It would print its complaints; we give our own. */
export const RHINO = new Engine('3dm files', async (): Promise<RhinoModule> => {
  const { default: start } = await import('rhino3dm');
  return (await start({ print: silence, printErr: silence })) as RhinoModule;
});

/** The engine's objects are not collected, so each is noted as it is made, to be freed when the work is done. */
export type Keep = <Handle>(handle: Handle) => Handle;

/** Tables have a `delete` of their own, for an entry. The one that frees stands beside `isDeleted`. */
function free(handle: unknown): void {
  let owner = handle;
  while (owner && !Object.hasOwn(owner, 'isDeleted')) owner = Object.getPrototypeOf(owner);
  (owner as { delete(): void } | null)?.delete.call(handle);
}

export function freeingAfter<Value>(work: (keep: Keep) => Value): Value {
  const handles: unknown[] = [];
  try {
    return work((handle) => {
      handles.push(handle);
      return handle;
    });
  } finally {
    handles.reverse().forEach(free);
  }
}
