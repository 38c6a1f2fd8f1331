import { isDegenerate } from '../boundary/duplicate-edges.ts';
import { next, previous } from '../half-edges.ts';
import { INNER } from '../mesh.ts';
import { Facet } from '../surface/facet.ts';
import { POSITION, type Vertices } from '../surface/vertices.ts';
import { NONE, type Triangulation } from './triangulation.ts';

const PASSES = 12;

/**
 * Removes triangles without area, which are left where extreme weights map a region of the chart to a line or a
 * point. It collapses edges shorter than `negligible` and flips the long edge of a cap; neither moves the mesh by
 * more than that. The triangulation is no longer valid in the chart afterwards.
 */
export function removeSlivers(
  vertices: Vertices,
  mesh: Triangulation,
  negligible: number,
  leastArea: number,
): void {
  const facet = new Facet(vertices);
  const { starts, twins } = mesh;
  const isSliver = (a: number, b: number, c: number): boolean => {
    facet.set(a, b, c);
    return facet.isSliver(leastArea);
  };
  const name = (vertex: number): number =>
    vertices.boundaryPoints[vertex] === INNER ? -1 - vertex : vertices.boundaryPoints[vertex];
  const isInner = (vertex: number): boolean => vertices.boundaryPoints[vertex] === INNER;
  const neighbours = (edge: number): number[] => [
    ...new Set(mesh.fan(edge).flatMap((spoke) => [starts[next(spoke)], starts[previous(spoke)]])),
  ];
  const neighboursOfStart = (edge: number): Set<number> => new Set(neighbours(edge).map(name));

  const collapse = (edge: number): boolean => {
    const [from, to] = [starts[edge], starts[next(edge)]];
    if (!isInner(from) || vertices.squaredGap(from, to, POSITION) > negligible * negligible) return false;
    const twin = twins[edge];
    const wings = [starts[previous(edge)], starts[previous(twin)]];
    const taken = neighboursOfStart(twin);
    const gained = neighbours(edge).filter((vertex) => vertex !== to && !wings.includes(vertex));
    if (gained.some((vertex) => taken.has(name(vertex)) || !(isInner(vertex) || isInner(to)))) return false;
    if (gained.length === 0 && !isInner(to) && !wings.some(isInner)) return false;
    mesh.collapse(edge);
    return true;
  };
  const flip = (edge: number): boolean => {
    const twin = twins[edge];
    if (twin === NONE) return false;
    const [a, b, c, d] = [starts[edge], starts[next(edge)], starts[previous(edge)], starts[previous(twin)]];
    const inner = isInner(c) ? previous(edge) : previous(twin);
    if (!isInner(starts[inner]) || neighboursOfStart(inner).has(name(isInner(c) ? d : c))) return false;
    // Between two slivers, flipping towards the shorter diagonal cannot go round in circles.
    if (
      (isSliver(a, d, c) || isSliver(d, b, c)) &&
      vertices.squaredGap(c, d, POSITION) >= vertices.squaredGap(a, b, POSITION)
    )
      return false;
    mesh.flip(edge);
    return true;
  };

  for (let pass = 0, changed = true; pass < PASSES && changed; pass++) {
    changed = false;
    for (let first = 0; first < 3 * mesh.count; first += 3) {
      const [a, b, c] = [starts[first], starts[first + 1], starts[first + 2]];
      if (isDegenerate(vertices, a, b, c) || !isSliver(a, b, c)) continue;
      const longest = first + facet.longestEdge;
      const sides = [next(longest), previous(longest), longest].flatMap((edge) => [edge, twins[edge]]);
      if (sides.some((edge) => edge !== NONE && collapse(edge)) || flip(longest)) changed = true;
    }
  }
}
