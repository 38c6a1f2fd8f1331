// The commands that cut a cage finer, or change how its edges lie and look.
import { edgeKey, edgeKeysOf, type Edge } from '../../construct/cage/cage.ts';
import { withCreases } from '../../construct/cage/edit/crease.ts';
import * as cutting from '../../construct/cage/edit/cut.ts';
import { withMirror, withoutMirror } from '../../construct/cage/edit/mirror.ts';
import { edgesOf, facesOf, outlineOf, requireParts } from '../../construct/cage/parts.ts';
import { AXIS_NAMES } from '../../model/constraints.ts';
import { choiceParameter, numberParameter, optional, toggleParameter } from '../framework/parameters.ts';
import { targetParameter } from '../framework/targets.ts';
import type { SelectedCage } from './cage-object.ts';
import { defineCageEdit, edgesParameter, facesParameter } from './define-edit.ts';
import { edgeSchema, MIRROR_OPTIONS } from './recipe.ts';

export function pickedEdges({ cage, parts }: SelectedCage): { edges: Edge[] } | undefined {
  const edges = edgesOf(cage, { ...parts, faces: [] });
  return edges.length > 0 ? { edges } : undefined;
}

const MOST_LOOPS = 24;

export const insertLoop = defineCageEdit({
  name: 'insertLoop',
  title: 'Insert Loop',
  description: 'Cuts the ring of quads that crosses an edge of a cage. Close loops make a tight curve.',
  prompt: 'Select a cage.',
  parameters: {
    edge: targetParameter(
      { label: 'Edge', description: 'The edge to cut, as the positions of its two vertices.' },
      edgeSchema,
      (edge) => edge,
    ),
    at: numberParameter({
      label: 'At',
      description: 'The share of the way from the first vertex. Several loops are spread evenly about it.',
      default: 0.5,
      above: 0,
      below: 1,
      step: 0.05,
      slider: [0.02, 0.98],
    }),
    count: numberParameter({
      label: 'Loops',
      description: 'How many.',
      default: 1,
      integer: true,
      min: 1,
      max: MOST_LOOPS,
    }),
  },
  picks(selected) {
    const edges = pickedEdges(selected)?.edges;
    return edges?.length === 1 ? { edge: edges[0] } : {};
  },
  awaits: ({ edge }) => (edge ? undefined : 'Point at an edge that the loop is to cross.'),
  edit({ cage }, { edge, at, count }) {
    requireParts(cage, { edges: [edge] });
    const spacing = (2 * Math.min(at, 1 - at)) / (count + 1);
    const shares = Array.from({ length: count }, (_, k) => at + (k - (count - 1) / 2) * spacing);
    return cutting.insertLoops(cage, edge, shares);
  },
});

export const slideEdges = defineCageEdit({
  name: 'slideEdges',
  title: 'Slide Edges',
  description: 'Moves a row of edges of a cage along the edges that cross it.',
  prompt: 'Select edges of a cage. A double click takes a whole loop.',
  parameters: {
    edges: edgesParameter,
    by: numberParameter({
      label: 'By',
      description: 'The share of the way to the next row: on one side above 0, on the other below.',
      default: 0,
      above: -1,
      below: 1,
      step: 0.05,
      slider: [-0.98, 0.98],
    }),
  },
  picks: pickedEdges,
  edit: ({ cage }, { edges, by }) => cutting.slideEdges(cage, edges, by),
});

export const subdivideCage = defineCageEdit({
  name: 'subdivideCage',
  title: 'Subdivide',
  description:
    'Cuts each of some faces of a cage into quads. Without faces it refines the whole cage, and nearly keeps its surface.',
  prompt: 'Select a cage, or faces of it.',
  parameters: { faces: optional(facesParameter) },
  picks({ cage, parts }) {
    const faces = facesOf(cage, parts);
    return faces.length > 0 && faces.length < cage.faces.length ? { faces } : {};
  },
  edit: ({ cage }, { faces }) => (faces ? cutting.subdivideFaces(cage, faces) : cutting.subdivideCage(cage)),
});

/** Of faces, their outline is meant. */
function edgesToCrease({ cage, parts }: SelectedCage): Edge[] {
  const outline = outlineOf(cage, parts.faces);
  return edgesOf(cage, {
    ...parts,
    ...(outline.length > 0 && { edges: [...parts.edges, ...outline], faces: [] }),
  });
}

export const creaseEdges = defineCageEdit({
  name: 'creaseEdges',
  title: 'Crease',
  description: 'Makes the surface of a cage sharp along some edges, or smooth again.',
  prompt: 'Select edges or faces of a cage.',
  parameters: {
    edges: edgesParameter,
    sharp: {
      ...toggleParameter({ label: 'Sharp', description: 'False takes the creases out.', default: true }),
      control: { type: 'none' },
    },
  },
  picks(selected) {
    const [edges, creased] = [edgesToCrease(selected), edgeKeysOf(selected.cage.creases)];
    return edges.length > 0
      ? { edges, sharp: !edges.every((edge) => creased.has(edgeKey(...edge))) }
      : undefined;
  },
  edit: ({ cage }, { edges, sharp }) => ({ cage: withCreases(cage, edges, sharp) }),
});

export const mirrorCage = defineCageEdit({
  name: 'mirrorCage',
  title: 'Cage Symmetry',
  description:
    'Keeps a cage symmetric through all later edits, or ends that. If it is not symmetric yet, one side replaces the other.',
  prompt: 'Select a cage.',
  parameters: {
    axis: choiceParameter({
      label: 'Across',
      description: 'The axis that stands on the mirror plane.',
      default: 'x',
      options: MIRROR_OPTIONS,
    }),
    offset: optional(
      numberParameter({
        label: 'At',
        description: "Where the plane crosses the axis; without it, at the cage's centre.",
        measure: 'length',
      }),
    ),
    keep: choiceParameter({
      label: 'Keep',
      description: 'The side that stays as it is.',
      default: 'positive',
      options: [
        ['positive', '+ side'],
        ['negative', '− side'],
      ],
    }),
  },
  picks: () => ({}),
  suggest: ({ cage }) => ({ axis: AXIS_NAMES[cage.mirror?.axis ?? 0] }),
  edit({ cage, center }, { axis: name, offset, keep }) {
    const axis = AXIS_NAMES.findIndex((each) => each === name);
    if (axis < 0) return { cage: withoutMirror(cage) };
    return {
      cage: withMirror(cage, { axis, offset: offset ?? center[axis] }, keep === 'positive' ? 1 : -1),
      parts: {},
    };
  },
});
