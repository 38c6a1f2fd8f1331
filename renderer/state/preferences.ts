import { z } from 'zod';
import { create } from 'zustand';
import { persist } from 'zustand/middleware';

/** A stored value that no longer fits falls back to its default. */
const schema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  navigation: z.enum(['rhino', 'blender', 'trackpad']).catch('rhino'),
  quality: z.enum(['coarse', 'normal', 'fine']).catch('normal'),
  display: z.enum(['shaded', 'wireframe', 'xray']).catch('shaded'),
  isocurves: z.boolean().catch(false),
  snapGrid: z.boolean().catch(false),
  snapPoints: z.boolean().catch(false),
  snapCorners: z.boolean().catch(true),
  snapAxes: z.boolean().catch(true),
  snapCurves: z.boolean().catch(false),
  /** The arrow keys' steps with Alt, alone and with Shift, in model units. */
  nudge: z.tuple([z.number().positive(), z.number().positive(), z.number().positive()]).catch([0.1, 1, 10]),
});
export type Preferences = z.infer<typeof schema>;

export const usePreferences = create<Preferences>()(
  persist(() => schema.parse({}), {
    name: 'preferences',
    merge: (stored, defaults) => schema.catch(defaults).parse(stored),
  }),
);

const systemIsDark = window.matchMedia('(prefers-color-scheme: dark)');

/** The theme in force, after following the system. */
export const useTheme = create<{ readonly theme: 'light' | 'dark' }>(() => ({ theme: 'light' }));

function applyTheme(): void {
  const wanted = usePreferences.getState().theme;
  const theme = wanted === 'system' ? (systemIsDark.matches ? 'dark' : 'light') : wanted;
  document.documentElement.dataset.theme = theme;
  if (theme !== useTheme.getState().theme) useTheme.setState({ theme });
}

applyTheme();
systemIsDark.addEventListener('change', applyTheme);
usePreferences.subscribe(applyTheme);
