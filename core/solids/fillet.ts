// Fillets and chamfers by the engine, and what we ask of them before they are believed.
import type { TopoDS_Edge, TopoDS_Shape } from 'replicad-opencascadejs';
import { scale, type Vec3 } from '../math/vec3.ts';
import { leastBy } from '../topology/assemble/paths.ts';
import type { Body } from '../topology/body.ts';
import { middleOfEdge, requireSolids, sizeOf, SolidFault } from './checks.ts';
import { creasesOf, distanceToEdges, type Crease } from './creases.ts';
import { withKernel, type Kernel } from './kernel.ts';
import { faceUnder, pointInFace } from './probes.ts';
import { distanceToFaces, requireUncrossed } from './surface-checks.ts';
import { SOLID_TOLERANCES } from './tolerances.ts';
import { signedVolume } from './volume.ts';

export type EdgeTreatment = 'fillet' | 'chamfer';

/** A solid made from another. For each face, the old one that it is part of, or −1. */
export interface Reworked {
  readonly body: Body;
  readonly origins: readonly number[];
}

/** Points within this of a body are on it. */
export function reachOn(body: Body): number {
  return body.edges.reduce(
    (most, { tolerance }) => Math.max(most, tolerance),
    SOLID_TOLERANCES.gap * sizeOf([body]),
  );
}

/** A point of a new face may lie on an old one by chance, or where they are tangent. So several are asked. */
export function originsOf(result: Body, old: Body, reach: number): number[] {
  return result.faces.map((_, face) => {
    const under = [0, 1, 2].map((count) => {
      const point = pointInFace(result, face, count);
      return point ? faceUnder(old, point, reach) : -1;
    });
    return under.find((each, at) => under.indexOf(each) < at) ?? -1;
  });
}

function middleOf({ oc, keep, scale: factor }: Kernel, edge: TopoDS_Edge): Vec3 {
  const curve = keep(new oc.BRepAdaptor_Curve(edge));
  const point = keep(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2));
  return scale([point.X(), point.Y(), point.Z()], 1 / factor);
}

function treated(
  kernel: Kernel,
  solid: Body,
  edges: readonly number[],
  how: EdgeTreatment,
  size: number,
): TopoDS_Shape {
  const { oc, keep } = kernel;
  const shape = kernel.shapeOf(solid);
  const maker = keep(
    how === 'fillet' ? new oc.BRepFilletAPI_MakeFillet(shape) : new oc.BRepFilletAPI_MakeChamfer(shape),
  );
  const reach = reachOn(solid);
  for (const edge of kernel.partsOf(shape, 'EDGE').map((each) => keep(oc.TopoDS.Edge(each)))) {
    if (oc.BRep_Tool.Degenerated(edge) || maker.Contour(edge) > 0) continue;
    if (distanceToEdges(solid, edges, middleOf(kernel, edge)) <= reach) maker.Add(size * kernel.scale, edge);
  }
  maker.Build(keep(new oc.Message_ProgressRange()));
  if (maker.IsDone()) return keep(maker.Shape());
  const faulty = 'NbFaultyContours' in maker && maker.NbFaultyContours() > 0 ? maker.FaultyContour(1) : 1;
  const place =
    maker.NbContours() >= faulty && faulty > 0 ? middleOf(kernel, keep(maker.Edge(faulty, 1))) : undefined;
  throw new SolidFault('it finds no room', place);
}

/** Of the widest gap, and at most of the size. */
const SHORT_BY = { gap: 0.5, size: 0.01 } as const;

/**
 * The engine cannot use a face up, as a fully rounded edge does. A slightly smaller radius leaves a smooth strip of it,
 * too narrow to see. A chamfer's strip would lie between two creases, and be in the way of later steps.
 */
function treatedOrNearly(...given: Parameters<typeof treated>): TopoDS_Shape {
  const [kernel, solid, edges, how, size] = given;
  try {
    return treated(...given);
  } catch (error) {
    if (!(error instanceof SolidFault) || how === 'chamfer') throw error;
    const short = Math.min(SHORT_BY.gap * SOLID_TOLERANCES.gap * sizeOf([solid]), SHORT_BY.size * size);
    return treated(kernel, solid, edges, how, size - short);
  }
}

/** In sizes. A fillet lies this far from its edge where the faces meet at 6°. */
const FARTHEST = 20;

function requireTreated(
  solid: Body,
  creases: readonly Crease[],
  size: number,
  { body, origins }: Reworked,
): void {
  const [edges, reach] = [creases.flatMap((crease) => crease.edges), reachOn(solid)];
  const first = middleOfEdge(solid, edges[0]);
  const left = creasesOf(body).flatMap((crease) => crease.edges);
  for (const crease of creases) {
    const longest = leastBy(crease.edges, (edge) => -distanceToEdges(body, left, middleOfEdge(solid, edge)));
    if (distanceToEdges(body, left, middleOfEdge(solid, longest)) <= Math.min(reach, size / FARTHEST))
      throw new SolidFault('an edge was left as it was', middleOfEdge(solid, longest));
  }
  const change = signedVolume(body) - signedVolume(solid);
  const noise = SOLID_TOLERANCES.volume * signedVolume(solid);
  if (Math.abs(change) > noise && creases.every(({ isConvex }) => isConvex === change > 0))
    throw new SolidFault(`it ${change > 0 ? 'adds' : 'removes'} material, and should not`, first);
  const requireNear = (point: Vec3 | undefined): void => {
    if (point && distanceToEdges(solid, edges, point) > FARTHEST * size)
      throw new SolidFault('a face changed that lies far from the edges', point);
  };
  const made = [...origins.keys()].filter((face) => origins[face] < 0);
  for (const face of made) requireNear(pointInFace(body, face));
  for (const face of solid.faces.keys()) {
    const point = origins.includes(face) ? undefined : pointInFace(solid, face);
    if (point && distanceToFaces(body, [...origins.keys()], point) > reach) requireNear(point);
  }
  requireUncrossed(body, made);
}

/**
 * Where a fillet runs from a cylinder onto the next face, the engine spoils the cylinder's loop in its domain, though the
 * edges are right. We trace the loops anew, so its verdict is asked again, on what is kept. It must have had nothing to mend.
 */
function isValidAsTraced(body: Body, reach: number): boolean {
  return withKernel([body], (kernel) => {
    const { oc, keep } = kernel;
    const shape = kernel.shapeOf(body);
    const isTight = (edge: TopoDS_Shape): boolean =>
      oc.BRep_Tool.Tolerance(keep(oc.TopoDS.Edge(edge))) <= reach * kernel.scale;
    return (
      kernel.partsOf(shape, 'FACE').length === body.faces.length &&
      kernel.partsOf(shape, 'EDGE').every(isTight) &&
      keep(new oc.BRepCheck_Analyzer(shape)).IsValid()
    );
  });
}

/** Throws a `SolidFault` where there is no sound result. */
export function treatEdges(
  solid: Body,
  creases: readonly Crease[],
  how: EdgeTreatment,
  size: number,
): Reworked {
  const edges = creases.flatMap((crease) => crease.edges);
  const { bodies, isValid } = withKernel([solid], (kernel) => {
    const shape = treatedOrNearly(kernel, solid, edges, how, size);
    return {
      isValid: kernel.keep(new kernel.oc.BRepCheck_Analyzer(shape)).IsValid(),
      bodies: kernel.bodiesOf(shape),
    };
  });
  const first = middleOfEdge(solid, edges[0]);
  if (bodies.length !== 1) throw new SolidFault('the solid falls apart', first);
  requireSolids(bodies, [solid]);
  const reach = Math.min(reachOn(solid), size / FARTHEST ** 2);
  const result = { body: bodies[0], origins: originsOf(bodies[0], solid, reach) };
  requireTreated(solid, creases, size, result);
  // The engine's yes proves nothing, but its no is heeded.
  if (!isValid && !isValidAsTraced(result.body, reachOn(solid)))
    throw new SolidFault('faces of the result cross', first);
  return result;
}
