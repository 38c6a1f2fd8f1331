import { z } from 'zod';
import { create } from 'zustand';
import { persist } from 'zustand/middleware';

const size = z.number().positive().optional().catch(undefined);

/** In pixels. A size that the user has not set follows the window. */
const schema = z.object({ sideWidth: size, listHeight: size });
export type PanelSizes = z.infer<typeof schema>;

/** Apart from the preferences, since a change of those restyles the whole model. */
export const usePanelSizes = create<PanelSizes>()(
  persist((): PanelSizes => ({}), {
    name: 'panel-sizes',
    merge: (stored, defaults) => schema.catch(defaults).parse(stored),
  }),
);
