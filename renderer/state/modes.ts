import type { Vec3 } from '../../core/math/vec3.ts';
import type { HandleRef } from '../../core/model/references.ts';
import type { Selection } from '../../core/model/selection.ts';
import type { Id } from '../../core/model/shapes.ts';
import type { Spot } from './view.ts';

/**
 * A way of selecting within one live object, such as among the faces of a cage. While it has an object, the
 * pointer asks it first, its keys come first, and it draws that object's handles itself.
 */
export interface Mode {
  /** For the sheet of shortcuts. */
  readonly title: string;
  readonly keys: readonly (readonly [what: string, how: string])[];
  object(): Id | undefined;
  /** What to do next, for the status line. */
  hint(): string;
  /** Each of these four is false or undefined where the spot is not the mode's concern. The gizmo yields to a hovered handle. */
  hover(spot: Spot | undefined): { readonly handle?: HandleRef } | undefined;
  click(spot: Spot, isSecond?: boolean): boolean;
  /** Selects what is at the spot, unless it is selected already, and gives the point to drag it by. */
  grab(spot: Spot, purpose: 'drag' | 'menu'): Vec3 | undefined;
  /** The whole selection after a box has been drawn. */
  box(from: Spot, to: Spot): Selection | undefined;
  /** What a key does in the mode. It is in Electron's accelerator syntax. */
  keyed(shortcut: string): (() => unknown) | undefined;
}

export const modes: Mode[] = [];

export function activeMode(): Mode | undefined {
  return modes.find((mode) => mode.object() !== undefined);
}
