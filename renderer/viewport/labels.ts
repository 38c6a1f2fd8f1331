import { create } from 'zustand';
import type { Vec3 } from '../../core/math/vec3.ts';
import type { Projector } from '../camera/projector.ts';

/** A short text at a place in the model. Where labels crowd, the nearest are shown. */
export interface Label {
  readonly position: Vec3;
  readonly text: string;
  readonly title?: string;
  /** A dimension's label stands beside its handle, and lets the pointer through to it. No other hides one that is `beside`. */
  readonly tone?: 'selected' | 'danger' | 'dimension' | 'beside';
  /** Asked only of those that would be shown. */
  isVisible?(projector: Projector): boolean;
  onClick?(): void;
}

export const useLabels = create<Readonly<Record<string, readonly Label[] | undefined>>>(() => ({}));

/** Replaces one owner's labels. */
export function setLabels(owner: string, labels: readonly Label[]): void {
  if (labels.length > 0 || useLabels.getState()[owner]?.length) useLabels.setState({ [owner]: labels });
}
