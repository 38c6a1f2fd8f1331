import { cageSelection, type SelectedCage } from '../../../../core/commands/cage/cage-object.ts';
import { edgeKey, type Edge } from '../../../../core/construct/cage/cage.ts';
import {
  distinctEdges,
  edgeLoop,
  edgeRing,
  edgesOf,
  facesOf,
  verticesOf,
  type CageParts,
} from '../../../../core/construct/cage/parts.ts';
import { shapeIdsOf } from '../../../../core/model/objects.ts';
import { selectionOf, type Selection } from '../../../../core/model/selection.ts';
import { select } from '../../../state/editor.ts';
import { editedCage, useCages, type PartKind } from './cage-state.ts';

function keyOf(part: number | Edge): number {
  return typeof part === 'number' ? part : edgeKey(...part);
}

export function countOf({ vertices = [], edges = [], faces = [] }: CageParts): number {
  return vertices.length + edges.length + faces.length;
}

export function withoutParts(parts: CageParts, taken: CageParts): Required<CageParts> {
  const without = <Part extends number | Edge>(
    own: readonly Part[] = [],
    others: readonly Part[] = [],
  ): Part[] => {
    const keys = new Set(others.map(keyOf));
    return own.filter((part) => !keys.has(keyOf(part)));
  };
  return {
    vertices: without(parts.vertices, taken.vertices),
    edges: without(parts.edges, taken.edges),
    faces: without(parts.faces, taken.faces),
  };
}

export function withParts(parts: CageParts, added: CageParts): CageParts {
  const { vertices, edges, faces } = withoutParts(parts, added);
  return {
    vertices: [...vertices, ...(added.vertices ?? [])],
    edges: [...edges, ...(added.edges ?? [])],
    faces: [...faces, ...(added.faces ?? [])],
  };
}

export function selectionFor({ object, cage }: SelectedCage, parts: CageParts): Selection {
  return cageSelection(object, cage, parts);
}

/** Replaces the selected edges by what each of them leads to. */
function extendEdges(extend: (selected: SelectedCage, edge: Edge) => Edge[]): void {
  const selected = editedCage();
  if (!selected) return;
  const edges = edgesOf(selected.cage, selected.parts).flatMap((edge) => extend(selected, edge));
  select(selectionFor(selected, { edges: distinctEdges(edges) }));
}

export function selectLoops(): void {
  extendEdges(({ cage }, edge) => edgeLoop(cage, edge));
}

export function selectRings(): void {
  extendEdges(({ cage }, edge) => edgeRing(cage, edge).edges);
}

export function selectWhole(): void {
  const selected = editedCage();
  if (selected) select(selectionOf({ shapes: shapeIdsOf(selected.object) }));
}

/** What is selected is kept, as parts of the new kind. */
export function pickOnly(picks: PartKind | undefined): void {
  useCages.setState({ picks, hover: undefined });
  const selected = editedCage();
  if (!selected || !picks || countOf(selected.parts) === 0) return;
  const convert = { vertices: verticesOf, edges: edgesOf, faces: facesOf }[picks];
  select(selectionFor(selected, { [picks]: convert(selected.cage, selected.parts) }));
}
