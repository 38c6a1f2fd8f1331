// Open CASCADE, as WebAssembly. Its types stay within this folder: what goes in and comes out is bodies.
import type { OpenCascadeInstance } from 'replicad-opencascadejs';
import { Engine } from '../support/engines.ts';

const silence = (): void => undefined;

export const OPEN_CASCADE = new Engine('solids', async (): Promise<OpenCascadeInstance> => {
  const { default: start } = await import('replicad-opencascadejs');
  return start({ print: silence, printErr: silence });
});
