import { z } from 'zod';
import { addScaled, type Vec3 } from '../../math/vec3.ts';
import type { ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import { findMeshFlaw, type ReferenceMesh } from '../../model/meshes.ts';
import { counted } from '../../support/text.ts';
import { CommandError, defineCommand, type Outcome } from '../framework/command.ts';
import { numberParameter, optional, toggleParameter, vectorParameter } from '../framework/parameters.ts';
import { targetParameter } from '../framework/targets.ts';

const mesh = optional(
  targetParameter(
    { label: 'Mesh', description: 'The position of the reference mesh, from 0. Without it, all of them.' },
    z.int().min(0),
    (position, { meshes }: ModelDocument) => {
      if (position < meshes.length) return position;
      throw new CommandError(
        `There is no mesh ${position}: the model has ${counted(meshes.length, 'reference mesh')}, counted from 0.`,
      );
    },
  ),
);

function changing(
  document: ModelDocument,
  position: number | undefined,
  change: (old: ReferenceMesh) => ReferenceMesh[],
): Outcome {
  if (document.meshes.length === 0) throw new CommandError('The model has no reference mesh.');
  const meshes = document.meshes.flatMap((old, at) => (at === (position ?? at) ? change(old) : old));
  return { document: withFields(document, { meshes }) };
}

export const placeMesh = defineCommand({
  name: 'placeMesh',
  title: 'Place Reference Mesh',
  description: 'Stands a reference mesh up, scales it about the origin, and moves it.',
  group: 'Document',
  unlisted: true,
  parameters: {
    mesh,
    yUp: toggleParameter({
      label: 'Turn Y up to Z',
      description: 'Many programs write OBJ files with Y up.',
      default: false,
    }),
    factor: numberParameter({
      label: 'Scale',
      description: '1000 turns metres into millimetres.',
      default: 1,
      above: 0,
    }),
    by: vectorParameter({
      label: 'Move',
      description: 'How far it moves.',
      default: [0, 0, 0],
      measure: 'length',
    }),
  },
  run(document, { mesh: position, yUp, factor, by }) {
    const placed = ([x, y, z]: Vec3): Vec3 => addScaled(by, yUp ? [x, -z, y] : [x, y, z], factor);
    const outcome = changing(document, position, (old) => [{ ...old, vertices: old.vertices.map(placed) }]);
    if (findMeshFlaw(outcome.document.meshes))
      throw new CommandError('The mesh would lie too far from the origin.');
    return outcome;
  },
});

export const hideMesh = defineCommand({
  name: 'hideMesh',
  title: 'Hide Reference Mesh',
  description: 'Hides a reference mesh, or shows it again.',
  group: 'Document',
  unlisted: true,
  parameters: {
    mesh,
    hidden: toggleParameter({ label: 'Hidden', description: 'False shows it.', default: true }),
  },
  run: (document, { mesh: position, hidden }) =>
    changing(document, position, ({ hidden: _old, ...rest }) => [hidden ? { ...rest, hidden } : rest]),
});

export const deleteMesh = defineCommand({
  name: 'deleteMesh',
  title: 'Delete Reference Mesh',
  description: 'Removes a reference mesh.',
  group: 'Document',
  unlisted: true,
  parameters: { mesh },
  run: (document, values) => changing(document, values.mesh, () => []),
});
