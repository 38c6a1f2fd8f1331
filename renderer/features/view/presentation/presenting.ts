import { usePreferences } from '../../../state/preferences.ts';
import { useSurfaceLook } from '../../../state/surface-look.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';
import type { ModelView } from '../../../viewport/scene/model-view.ts';
import type { Shadows } from './shadows.ts';

let viewport: { readonly stage: Stage; readonly model: ModelView } | undefined;
let studio: Promise<Shadows> | undefined;

export function presentIn(given: NonNullable<typeof viewport>): void {
  viewport = given;
  usePreferences.subscribe(({ display }, before) => display !== before.display && stopPresenting());
}

/** Undefined when there is no 3D view. */
async function openStudio(): Promise<Shadows | undefined> {
  if (!viewport) return undefined;
  const { stage, model } = viewport;
  try {
    return await (studio ??= import('./studio.ts').then(({ buildStudio }) => buildStudio(stage, model)));
  } catch (error) {
    studio = undefined;
    throw error;
  }
}

export async function startPresenting(): Promise<void> {
  if (!(await openStudio())) return;
  // What cannot be seen through must not be picked through.
  usePreferences.setState({ display: 'shaded' });
  useSurfaceLook.setState({ isPresented: true });
}

export function stopPresenting(): void {
  useSurfaceLook.setState({ isPresented: false });
}

/** Runs `task` in the presentation view, with its shadows cast, and then puts the view back as it was. */
export async function whilePresenting<Result>(task: () => Promise<Result>): Promise<Result> {
  const shadows = await openStudio();
  shadows?.catchUp();
  const { isPresented } = useSurfaceLook.getState();
  useSurfaceLook.setState({ isPresented: shadows !== undefined });
  try {
    return await task();
  } finally {
    useSurfaceLook.setState({ isPresented });
  }
}
