import type { ComponentType } from 'react';
import type { LiveObject } from '../../core/model/objects.ts';

/** By command name, the panels that features show for their live objects. It is filled once all features are known. */
export const objectPanels = new Map<string, ComponentType<{ readonly object: LiveObject }>>();

/** The commands whose panels list their objects' inputs themselves. */
export const listsInputs = new Set<string>();
