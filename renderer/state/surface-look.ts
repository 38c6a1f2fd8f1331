import { create } from 'zustand';

export interface SurfaceLook {
  /** The presentation view is on, and its code has arrived. */
  readonly isPresented: boolean;
  /** An analysis or the export preview stands in for the surfaces. */
  readonly isReplaced: boolean;
}

export const useSurfaceLook = create<SurfaceLook>(() => ({ isPresented: false, isReplaced: false }));
