// Edges that continue each other smoothly between the same faces become one, as four arcs become a circle.
import { speedRatio } from '../../construct/curves/chain.ts';
import { stretchedPath } from '../assemble/paths.ts';
import { usesByEdge, type DraftFace, type Side } from '../assemble/sides.ts';
import type { Path } from '../body.ts';
import { recogniseCurve } from '../recognise/curves.ts';
import { breaksByRatios } from './grids.ts';

/** A path over a range, in the direction of its side's loop. */
const inLoop = (path: Path, { reversed }: Side, [from, to]: readonly number[]): Path =>
  stretchedPath(path, reversed ? [to, from] : [from, to]);

const edgeInLoop = (side: Side): Path => inLoop(side.edge as Path, side, [0, 1]);
const ratioAt = (before: Side, after: Side): number | undefined =>
  speedRatio(edgeInLoop(before).nets[0], edgeInLoop(after).nets[0]);

function endToEnd(paths: readonly Path[]): Path {
  return {
    breaks: [paths[0].breaks[0], ...paths.flatMap(({ breaks }) => breaks.slice(1))],
    nets: paths.flatMap(({ nets }) => nets),
  };
}

/** A line or an arc is not joined to anything else, since it would no longer be one. */
function areOfOneKind(before: Side, after: Side): boolean {
  const parts = [before, after].map(edgeInLoop);
  if (parts.every((part) => !recogniseCurve(part))) return true;
  return recogniseCurve(endToEnd([parts[0], stretchedPath(parts[1], [1, 2])])) !== undefined;
}

/** Each edge of the faces must be of one piece. */
export function withEdgesJoined(faces: readonly DraftFace[]): DraftFace[] {
  const [next, mates] = [new Map<Side | undefined, Side>(), new Map<Side, Side>()];
  for (const loop of faces.flatMap(({ loops }) => loops))
    loop.forEach((side, at) => next.set(side, loop[(at + 1) % loop.length]));
  for (const [a, b] of usesByEdge(faces).values()) if (b) mates.set(a.side, b.side).set(b.side, a.side);

  // The sides that run on into the next. The face across the edge must agree, so each vertex is settled once.
  const runsOn = new Map<Side | undefined, boolean>();
  const continues = (side: Side): boolean => {
    const after = next.get(side) as Side;
    if (
      !side.edge ||
      !after.edge ||
      side.edge === after.edge ||
      next.get(mates.get(after)) !== mates.get(side)
    )
      return false;
    const verdict = runsOn.get(side) ?? (ratioAt(side, after) !== undefined && areOfOneKind(side, after));
    runsOn.set(side, verdict).set(mates.get(after), verdict);
    return verdict;
  };

  const joined = new Map<Side | undefined, Side | undefined>();
  const join = (run: readonly Side[]): void => {
    if (run.length === 1 || joined.has(run[0])) return;
    const breaks = breaksByRatios(run.slice(1).map((side, at) => ratioAt(run[at], side) ?? 1));
    const along = (pathOf: (side: Side) => Path): Path =>
      endToEnd(run.map((side, at) => inLoop(pathOf(side), side, breaks.slice(at, at + 2))));
    const edge = along((side) => side.edge as Path);
    for (const side of run) joined.set(side, undefined).set(mates.get(side), undefined);
    joined.set(run[0], { edge, reversed: false, path: along(({ path }) => path) });
    if (mates.has(run[0]))
      joined.set(mates.get(run[0]), {
        edge,
        reversed: true,
        path: along((side) => (mates.get(side) as Side).path),
      });
  };

  for (const loop of faces.flatMap(({ loops }) => loops)) {
    const ends = [...loop.keys()].filter((at) => !continues(loop[at]));
    if (ends.length === 0) join(loop);
    ends.forEach((end, at) =>
      join(
        at > 0
          ? loop.slice(ends[at - 1] + 1, end + 1)
          : [...loop.slice(ends[ends.length - 1] + 1), ...loop.slice(0, end + 1)],
      ),
    );
  }
  return faces.map((face) => ({
    ...face,
    loops: face.loops.map((loop) =>
      loop.flatMap((side) => (joined.has(side) ? (joined.get(side) ?? []) : side)),
    ),
  }));
}
