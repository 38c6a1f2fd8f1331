// The commands that add faces to a cage.
import { sidesOf, type Cage, type Edge } from '../../construct/cage/cage.ts';
import { bridgeEdges, bridgeFaces, fillHoles } from '../../construct/cage/edit/connect.ts';
import * as extrusion from '../../construct/cage/edit/extrude.ts';
import { edgesOf, facesOf, isOpen } from '../../construct/cage/parts.ts';
import { distance as distanceBetween } from '../../math/vec3.ts';
import { CommandError } from '../framework/command.ts';
import { numberParameter, optional, toggleParameter, vectorParameter } from '../framework/parameters.ts';
import type { SelectedCage } from './cage-object.ts';
import { defineCageEdit, edgesParameter, facesParameter } from './define-edit.ts';

function pickedFaces({ cage, parts }: SelectedCage): { faces: number[] } | undefined {
  const faces = facesOf(cage, parts);
  return faces.length > 0 ? { faces } : undefined;
}

function pickedOpenEdges({ cage, parts }: SelectedCage): { edges: Edge[] } | undefined {
  const edges = edgesOf(cage, { ...parts, faces: [] });
  return edges.length > 0 && edges.every((edge) => isOpen(cage, edge)) ? { edges } : undefined;
}

/** A round share of the shortest of some edges. */
function roundLength({ vertices }: Cage, edges: readonly Edge[], share: number): number {
  const lengths = edges
    .map(([a, b]) => distanceBetween(vertices[a], vertices[b]))
    .filter((length) => length > 0);
  return lengths.length > 0 ? Number((share * lengths.reduce((a, b) => Math.min(a, b))).toPrecision(1)) : 1;
}

function sidesOfPicked({ cage, parts }: SelectedCage): Edge[] {
  return facesOf(cage, parts).flatMap((face) => sidesOf(cage.faces[face]));
}

const byParameter = optional(
  vectorParameter({
    label: 'Shift',
    description: 'A move that is added to the distance.',
    measure: 'length',
  }),
);

const apartParameter = toggleParameter({
  label: 'Each face apart',
  description: 'Treats each face by itself, where neighbours would stay together.',
  default: false,
});

export const extrudeFaces = defineCageEdit({
  name: 'extrudeFaces',
  title: 'Extrude Faces',
  description: 'Draws faces of a cage out along their normals, and closes the gap with new ones.',
  prompt: 'Select faces of a cage.',
  parameters: {
    faces: facesParameter,
    distance: numberParameter({
      label: 'Distance',
      description: 'How far; below 0, inward.',
      default: 0,
      measure: 'length',
    }),
    by: byParameter,
    apart: apartParameter,
  },
  picks: pickedFaces,
  suggest: (selected) => ({ distance: roundLength(selected.cage, sidesOfPicked(selected), 1) }),
  edit: (target, { faces, distance, by, apart }) =>
    extrusion.extrudeFaces(target.cage, faces, {
      distance: target.length(distance),
      by: target.vector(by),
      apart,
    }),
});

export const extrudeEdges = defineCageEdit({
  name: 'extrudeEdges',
  title: 'Extrude Edges',
  description: 'Adds a row of faces along open edges of a cage.',
  prompt: 'Select open edges of a cage.',
  parameters: {
    edges: edgesParameter,
    distance: numberParameter({
      label: 'Distance',
      description: 'How far, straight on from their faces.',
      default: 0,
      measure: 'length',
    }),
    by: byParameter,
  },
  picks: pickedOpenEdges,
  suggest: ({ cage, parts }) => ({ distance: roundLength(cage, edgesOf(cage, parts), 1) }),
  edit: (target, { edges, distance, by }) =>
    extrusion.extrudeEdges(target.cage, edges, { distance: target.length(distance), by: target.vector(by) }),
});

export const insetFaces = defineCageEdit({
  name: 'insetFaces',
  title: 'Inset Faces',
  description: 'Shrinks faces of a cage within a border of new ones.',
  prompt: 'Select faces of a cage.',
  parameters: {
    faces: facesParameter,
    distance: numberParameter({
      label: 'Distance',
      description: 'The width of the border.',
      min: 0,
      measure: 'length',
    }),
    apart: apartParameter,
  },
  picks: pickedFaces,
  suggest: (selected) => ({ distance: roundLength(selected.cage, sidesOfPicked(selected), 1 / 5) }),
  edit: (target, { faces, distance, apart }) =>
    extrusion.insetFaces(target.cage, faces, target.length(distance), apart),
});

const MOST_SEGMENTS = 50;

export const bridgeCage = defineCageEdit({
  name: 'bridgeCage',
  title: 'Bridge',
  description:
    'Joins two groups of faces by a tube, which makes a handle or a hole; or two rows of open edges by a band. Under a mirror, one end alone is joined to its image.',
  prompt: 'Select two separate faces of a cage, or two rows of open edges.',
  parameters: {
    faces: optional(facesParameter),
    edges: optional(edgesParameter),
    segments: numberParameter({
      label: 'Segments',
      description: 'The faces along the bridge.',
      default: 1,
      integer: true,
      min: 1,
      max: MOST_SEGMENTS,
    }),
    twist: numberParameter({
      label: 'Twist',
      description: 'By how many vertices one end of a tube is turned.',
      default: 0,
      integer: true,
    }),
  },
  picks(selected) {
    const picked = pickedOpenEdges(selected) ?? pickedFaces(selected);
    return selected.cage.mirror || Object.values(picked ?? {}).flat().length > 1 ? picked : undefined;
  },
  edit({ cage }, { faces, edges, ...options }) {
    if (faces && !edges) return bridgeFaces(cage, faces, options);
    if (edges && !faces) return bridgeEdges(cage, edges, options);
    throw new CommandError('Give either "faces" or "edges".');
  },
});

export const fillCage = defineCageEdit({
  name: 'fillCage',
  title: 'Fill Opening',
  description: 'Closes with one face each opening of a cage that these edges border.',
  prompt: 'Select an open edge of a cage.',
  parameters: { edges: edgesParameter },
  picks: pickedOpenEdges,
  edit: ({ cage }, { edges }) => fillHoles(cage, edges),
});
