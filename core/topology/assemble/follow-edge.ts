// When two edges become one, the side that loses its own keeps its shape and takes the other's parameter.
import { endOf, startOf } from '../../construct/curves/chain.ts';
import { diagonalOf } from '../../math/bounds.ts';
import { add, distance, lerp, subtract, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import type { FaceSurface, Path } from '../body.ts';
import { pathPoint, pieceAt, rangeOf, surfacePoint } from '../evaluate.ts';
import { surfaceBounds } from './chart.ts';
import { fittedPath } from './fit.ts';
import { breaksWithin, footOnPath, pathSize, stepsOver, stretchedPath } from './paths.ts';
import type { Side } from './sides.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';

const STEPS = { eachPiece: 4, eachEdge: 16 };

/** Steps along a path, and the share of its length that each has covered. */
const lengthTable = cachedByIdentity((path: Path) => {
  const steps = stepsOver(path.breaks, STEPS.eachPiece, STEPS.eachEdge);
  const points = steps.map((t) => pathPoint(path, t));
  let sum = 0;
  const sums = points.map((point, at) => (sum += at > 0 ? distance(point, points[at - 1]) : 0));
  return { steps, shares: sums.map((each) => each / sum) };
});

function lookUp(keys: readonly number[], values: readonly number[], key: number): number {
  const [at, share] = pieceAt(keys, key);
  return values[at] + (share || 0) * (values[at + 1] - values[at]);
}

/** About where a share of its length is reached. */
export function parameterAtLength(path: Path, share: number): number {
  const { steps, shares } = lengthTable(path);
  return lookUp(shares, steps, share);
}

/** From the parameter of one path to that of another beside it. The gaps at their ends are spread along them. */
function correspondence(from: Path, to: Path): (t: number) => number {
  const [first, last] = [startOf, endOf].map((end) => subtract(end(to.nets), end(from.nets)));
  const [[low, high], { steps, shares }] = [rangeOf(from), lengthTable(from)];
  return (t) => {
    if (t === low || t === high) return rangeOf(to)[t === low ? 0 : 1];
    const share = lookUp(steps, shares, t);
    return footOnPath(to, add(pathPoint(from, t), lerp(first, last, share)), parameterAtLength(to, share)).at;
  };
}

/** `opposed` says that the two edges run opposite ways, and `gap` how far apart they are. */
export function sideAlong(surface: FaceSurface, side: Side, edge: Path, opposed: boolean, gap: number): Side {
  const range = rangeOf(edge);
  const [own, path] = [side.edge as Path, side.path].map((each) =>
    stretchedPath(each, opposed ? [range[1], range[0]] : range),
  );
  const reversed = side.reversed !== opposed;
  const size = Math.min(diagonalOf(surfaceBounds(surface)), pathSize(edge) / ASSEMBLY_TOLERANCES.astray);
  const tolerance = Math.max(ASSEMBLY_TOLERANCES.fit * size, ASSEMBLY_TOLERANCES.fitOfGap * gap);
  const keepsPace = stepsOver(edge.breaks, 3, STEPS.eachEdge + 1).every(
    (t) => distance(pathPoint(own, t), pathPoint(edge, t)) <= tolerance + gap,
  );
  if (keepsPace) return { edge, path, reversed };
  const [forth, back] = [correspondence(edge, own), correspondence(own, edge)];
  const lifted = ([u, v]: Vec3): Vec3 => surfacePoint(surface, u, v);
  const fitted = fittedPath(
    { at: (t) => pathPoint(path, forth(t)), isClose: (a, b) => distance(lifted(a), lifted(b)) <= tolerance },
    breaksWithin(range, [...edge.breaks, ...breaksWithin(range, [...own.breaks, ...path.breaks]).map(back)]),
  );
  return { edge, path: fitted, reversed };
}
