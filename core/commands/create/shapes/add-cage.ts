import { z } from 'zod';
import { boxCage, cagePatches } from '../../../construct/cage/approximate.ts';
import type { Vec3 } from '../../../math/vec3.ts';
import type { Join } from '../../../model/constraints.ts';
import { shapeOf } from '../../../model/document.ts';
import { addShapes } from '../../../model/edit.ts';
import { vectorSchema } from '../../../model/field-schemas.ts';
import { makeJoins } from '../../../joins/make/make-joins.ts';
import { selectionOf } from '../../../model/selection.ts';
import { geometryOf } from '../../../model/shapes.ts';
import { counted } from '../../../support/text.ts';
import { suggestPlacement } from '../placement.ts';
import { CommandError, defineCommand } from '../../framework/command.ts';
import { centerParameter, optional, plainParameter, vectorParameter } from '../../framework/parameters.ts';

/** More would keep the preview waiting for many seconds. */
export const MOST_CAGE_FACES = 5_000;
const MOST_DIVISIONS = 24;

export const addCage = defineCommand({
  name: 'addCage',
  title: 'Smooth Cage',
  description:
    'Turns a closed cage of quads into a closed network of patches, one for each face, joined G1. The cage is a box, unless its vertices and faces are given.',
  group: 'Create',
  parameters: {
    size: vectorParameter({
      label: 'Size',
      description: 'The sides of the box. The surface lies inside it.',
      default: [100, 100, 100],
      above: 0,
      measure: 'length',
    }),
    divisions: vectorParameter({
      label: 'Divisions',
      description: 'Into how many parts each side of the box is cut. More give tighter corners.',
      default: [2, 2, 2],
      integer: true,
      min: 1,
      max: MOST_DIVISIONS,
    }),
    center: centerParameter('The middle of the box.'),
    vertices: optional(
      plainParameter<Vec3[]>(
        { label: 'Vertices', description: 'The corners of the cage, each as `[x, y, z]`.' },
        z.array(vectorSchema),
        { type: 'none' },
      ),
    ),
    faces: optional(
      plainParameter<number[][]>(
        {
          label: 'Faces',
          description: 'Each face as four positions in `vertices`, from 0, in order around it.',
        },
        z.array(z.array(z.int().min(0))).min(1),
        { type: 'none' },
      ),
    ),
  },
  suggest(_selection, document) {
    const { size, center } = suggestPlacement(document);
    return { size: [size, size, size], center };
  },
  irrelevant: ({ faces }) => (faces ? ['size', 'divisions', 'center'] : []),
  run(start, { size, divisions, center, vertices, faces }) {
    if (!vertices !== !faces) throw new CommandError('Give both "vertices" and "faces", or neither.');
    if (faces && faces.length > MOST_CAGE_FACES)
      throw new CommandError(
        `The cage has ${counted(faces.length, 'face')}; the limit is ${MOST_CAGE_FACES.toLocaleString('en-US')}.`,
      );
    const { nets, seams } = cagePatches(
      vertices && faces ? { vertices, faces } : boxCage(center, size, divisions),
    );
    const { document: added, ids } = addShapes(start, nets.map(geometryOf));
    const requests = seams.map(({ a, b, reversed }): Join => {
      return {
        a: { shape: ids[a.face], edge: a.edge },
        b: { shape: ids[b.face], edge: b.edge },
        continuity: 'G1',
        reversed,
      };
    });
    const { document } = makeJoins(added, requests, { tolerance: 0, elevation: 2 });
    const highest = ids.reduce((most, id) => Math.max(most, ...[shapeOf(document, id).degree].flat()), 0);
    return {
      document,
      selection: selectionOf({ shapes: ids }),
      notes: [
        { level: 'info', text: `${counted(ids.length, 'patch')} of degree up to ${highest}, joined G1.` },
      ],
    };
  },
});
