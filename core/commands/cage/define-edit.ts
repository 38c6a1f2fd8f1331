import { z } from 'zod';
import type { Cage, Edge } from '../../construct/cage/cage.ts';
import { requireParts, type CageParts } from '../../construct/cage/parts.ts';
import { CageError } from '../../construct/cage/topology.ts';
import type { LiveObject } from '../../model/objects.ts';
import { selectionOf } from '../../model/selection.ts';
import {
  CommandError,
  type Arguments,
  type Command,
  type Parameter,
  type Parameters,
  type ValuesOf,
} from '../framework/command.ts';
import { targetParameter } from '../framework/targets.ts';
import { objectParameter } from '../objects/targets.ts';
import { CageObject, selectedCage, type SelectedCage } from './cage-object.ts';
import { edgeSchema, positionSchema } from './recipe.ts';

function listParameter<Entry>(
  label: string,
  description: string,
  entry: z.ZodType<Entry>,
): Parameter<Entry[]> {
  return targetParameter({ label, description }, z.array(entry).min(1), (list) => list);
}

export const verticesParameter: Parameter<number[]> = listParameter(
  'Vertices',
  'Positions among the vertices of the cage, from 0.',
  positionSchema,
);
export const edgesParameter: Parameter<Edge[]> = listParameter(
  'Edges',
  'Edges of the cage, each as the positions of its two vertices.',
  edgeSchema,
);
export const facesParameter: Parameter<number[]> = listParameter(
  'Faces',
  'Positions among the faces of the cage, from 0.',
  positionSchema,
);

interface CageEditDeclaration<Declared extends Parameters> extends Pick<
  Command<Declared>,
  'name' | 'title' | 'description' | 'parameters' | 'awaits'
> {
  /** "Select faces of a cage." */
  readonly prompt: string;
  /** The arguments that the selection stands for. Undefined where it is not enough. */
  picks(selected: SelectedCage): Arguments | undefined;
  suggest?(selected: SelectedCage): Arguments;
  /** `parts` are selected afterwards. Without them the selection stays. */
  edit(target: CageObject, values: ValuesOf<Declared>): { readonly cage: Cage; readonly parts?: CageParts };
}

/** Declares a box-modelling command: one that takes a live cage as `object` and gives it another. */
export function defineCageEdit<Declared extends Parameters>(
  declaration: CageEditDeclaration<Declared>,
): Command<{ readonly object: typeof objectParameter } & Declared> {
  const { prompt, picks, suggest, edit, parameters, ...texts } = declaration;
  return {
    ...texts,
    group: 'Cage',
    parameters: { object: objectParameter, ...parameters },
    needs: {
      prompt,
      isMet(selection, document) {
        const selected = selectedCage(selection, document);
        return selected !== undefined && picks(selected) !== undefined;
      },
      argumentsFor(selection, document) {
        const selected = selectedCage(selection, document);
        return selected ? { object: { id: selected.object.id }, ...picks(selected) } : {};
      },
    },
    suggest(selection, document) {
      const selected = selectedCage(selection, document);
      return (selected && suggest?.(selected)) ?? {};
    },
    run(document, values) {
      const object = values.object as LiveObject;
      try {
        const target = new CageObject(document, object);
        requireParts(target.cage, values as CageParts);
        const { cage, parts } = edit(target, values);
        return target.stored(cage, parts);
      } catch (error) {
        if (!(error instanceof CageError)) throw error;
        const handles = error.vertices.map((index) => ({ object: object.id, index }));
        throw new CommandError(error.message, { culprits: selectionOf({ handles }) });
      }
    },
  };
}
