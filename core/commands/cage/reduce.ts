// The commands that take parts out of a cage.
import * as connecting from '../../construct/cage/edit/connect.ts';
import * as removing from '../../construct/cage/edit/remove.ts';
import { verticesOf } from '../../construct/cage/parts.ts';
import { CommandError } from '../framework/command.ts';
import { choiceParameter, optional } from '../framework/parameters.ts';
import { defineCageEdit, edgesParameter, facesParameter, verticesParameter } from './define-edit.ts';
import { pickedEdges } from './refine.ts';

export const deleteFaces = defineCageEdit({
  name: 'deleteFaces',
  title: 'Delete Faces',
  description: 'Opens a cage by removing faces, and all those at the given edges and vertices.',
  prompt: 'Select faces, edges or vertices of a cage.',
  parameters: {
    faces: optional(facesParameter),
    edges: optional(edgesParameter),
    vertices: optional(verticesParameter),
  },
  picks({ parts }) {
    const lists = Object.entries(parts).filter(([, list]) => list.length > 0);
    return lists.length > 0 ? Object.fromEntries(lists) : undefined;
  },
  edit({ cage }, parts) {
    if (!parts.faces && !parts.edges && !parts.vertices)
      throw new CommandError('Give "faces", "edges" or "vertices".');
    return removing.deleteParts(cage, parts);
  },
});

export const dissolveEdges = defineCageEdit({
  name: 'dissolveEdges',
  title: 'Dissolve Edges',
  description: 'Takes edges out of a cage and leaves it closed: the faces on their two sides become one.',
  prompt: 'Select edges of a cage. A double click takes a whole loop.',
  parameters: { edges: edgesParameter },
  picks: pickedEdges,
  edit: ({ cage }, { edges }) => removing.dissolveEdges(cage, edges),
});

export const mergeVertices = defineCageEdit({
  name: 'mergeVertices',
  title: 'Merge Vertices',
  description: 'Makes vertices of a cage one.',
  prompt: 'Select two or more vertices of a cage.',
  parameters: {
    vertices: verticesParameter,
    at: choiceParameter({
      label: 'At',
      description: 'Where the merged vertex lies.',
      default: 'center',
      options: [
        ['center', 'Centre'],
        ['first', 'First'],
        ['last', 'Last'],
      ],
    }),
  },
  picks({ cage, parts }) {
    const vertices = verticesOf(cage, parts);
    return vertices.length > 1 ? { vertices } : undefined;
  },
  edit: ({ cage }, { vertices, at }) => connecting.mergeVertices(cage, vertices, at),
});
