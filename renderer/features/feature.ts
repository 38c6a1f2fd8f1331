import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { LiveObject } from '../../core/model/objects.ts';
import type { Action } from '../actions/action.ts';
import type { RunningCommand } from '../state/running-command.ts';
import type { Stage } from '../viewport/gpu/stage.ts';
import type { ModelView } from '../viewport/scene/model-view.ts';

export interface Screen {
  readonly title: string;
  readonly Content: ComponentType;
}

/** What one area adds to the app. Each `index.ts` below `features/` exports one as `feature`, and is found by that. */
export interface Feature {
  /** By command name. */
  readonly icons?: Readonly<Record<string, LucideIcon>>;
  /** By command name, in Electron's accelerator syntax. */
  readonly shortcuts?: Readonly<Record<string, string>>;
  /** Whatever the user can do that is not a command. */
  readonly actions?: readonly Action[];
  /** By command name: shown above the fields that are made from the declaration. */
  readonly commandPanels?: Readonly<Record<string, ComponentType<{ readonly running: RunningCommand }>>>;
  /** By command name: shown in the properties of a live object, in place of its `ArgumentFields`. */
  readonly objectPanels?: Readonly<Record<string, ComponentType<{ readonly object: LiveObject }>>>;
  /** The commands whose `objectPanels` list the object's inputs too. */
  readonly listsInputs?: readonly string[];
  /** Shown in the properties; each renders nothing when the selection is not its concern. */
  readonly propertySections?: readonly ComponentType[];
  readonly statusItems?: readonly ComponentType[];
  /** By the id that `openPanel` takes: shown in place of the properties. */
  readonly panels?: Readonly<Record<string, Screen>>;
  /** By the id that `showDialog` takes. */
  readonly dialogs?: Readonly<Record<string, Screen>>;
  /** Laid over the viewport, as a legend is. */
  readonly viewportWidgets?: readonly ComponentType[];
  /** Called once, to make layers and subscribe to the stores. */
  setUp?(viewport: { readonly stage: Stage; readonly model: ModelView }): void;
}
