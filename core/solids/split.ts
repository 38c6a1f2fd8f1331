// Cuts solids and sheets into pieces, and finds the curves in which bodies meet.
import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { bodyArea } from '../analysis/area.ts';
import type { CurveNet } from '../bezier/net.ts';
import { evaluate } from '../bezier/wozny-chudy.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import type { Body } from '../topology/body.ts';
import { attempting, posed } from './attempts.ts';
import { requireSolids, requireTight, sizeOf, SolidFault, volumeOf } from './checks.ts';
import type { Kernel } from './kernel.ts';
import { gapToSurfaces, requireRegion } from './probes.ts';
import { SOLID_TOLERANCES } from './tolerances.ts';

function requireSame(what: string, before: number, after: number): void {
  if (!(Math.abs(after - before) <= SOLID_TOLERANCES.volume * before))
    throw new SolidFault(`the pieces do not add up to the whole ${what}`);
}

/** A solid that the cutters do not part comes back as it is. */
export function splitSolid(solid: Body, cutters: readonly Body[]): Body[] {
  return attempting([solid], (kernel, perform, attempt) => {
    const tools = cutters.map((cutter) => kernel.shapeOf(cutter));
    const shape = perform(
      new kernel.oc.BRepAlgoAPI_Splitter(),
      [kernel.shapeOf(posed(solid, attempt))],
      tools,
    );
    if (kernel.partsOf(shape, 'SOLID').length === 1) return [solid];
    const pieces = kernel.bodiesOf(shape);
    requireSolids(pieces, [solid, ...cutters]);
    requireRegion(pieces, [solid], ([within]) => within);
    requireSame('volume', volumeOf([solid]), volumeOf(pieces));
    return pieces;
  });
}

/** The shells of faces that hang together without crossing a cut. */
function shellsBetween(kernel: Kernel, shape: TopoDS_Shape, cuts: readonly TopoDS_Shape[]): TopoDS_Shape[] {
  const { oc, keep } = kernel;
  const faces = kernel.partsOf(shape, 'FACE');
  const sets = new DisjointSets(faces.length);
  const seen: { edge: TopoDS_Shape; face: number }[] = [];
  faces.forEach((each, face) => {
    for (const edge of kernel.partsOf(each, 'EDGE')) {
      if (cuts.some((cut) => cut.IsSame(edge))) continue;
      const other = seen.find((use) => use.edge.IsSame(edge));
      if (other) sets.join(face, other.face);
      else seen.push({ edge, face });
    }
  });
  const builder = keep(new oc.TopoDS_Builder());
  return [...new Set(faces.map((_, at) => sets.find(at)))].map((set) => {
    const shell = keep(new oc.TopoDS_Shell());
    builder.MakeShell(shell);
    faces.forEach((face, at) => sets.find(at) === set && builder.Add(shell, face));
    return shell;
  });
}

/** The pieces of a sheet, or of the skin of a solid, between the curves in which the cutters meet it. */
export function splitSheet(sheet: Body, cutters: readonly Body[]): Body[] {
  return attempting([sheet], (kernel, perform, attempt) => {
    const skinOf = (body: Body): TopoDS_Shape[] =>
      kernel.partsOf(kernel.shapeOf(posed(body, attempt)), 'SHELL');
    const splitter = new kernel.oc.BRepAlgoAPI_Splitter();
    const shape = perform(splitter, skinOf(sheet), cutters.flatMap(skinOf));
    const cuts: TopoDS_Shape[] = [];
    for (const list = kernel.keep(splitter.SectionEdges()); !list.IsEmpty(); list.RemoveFirst())
      cuts.push(kernel.keep(kernel.keep(list.First()).Reversed()));
    const shells = shellsBetween(kernel, shape, cuts);
    if (shells.length === 1) return [sheet];
    const pieces = shells.flatMap((shell) => kernel.bodiesOf(shell));
    requireTight(pieces, [sheet, ...cutters]);
    requireSame(
      'area',
      bodyArea(sheet),
      pieces.reduce((sum, piece) => sum + bodyArea(piece), 0),
    );
    return pieces;
  });
}

export function meetingCurves(first: readonly Body[], second: readonly Body[]): CurveNet[] {
  const reach = SOLID_TOLERANCES.gap * sizeOf([...first, ...second]);
  return attempting(first, (kernel, perform) => {
    const [a, b] = [first, second].map((bodies) => bodies.map((body) => kernel.shapeOf(body)));
    const section = new kernel.oc.BRepAlgoAPI_Section(a[0], b[0], false);
    section.Approximation(true);
    const curves = kernel.curvesOf(perform(section, a, b));
    for (const point of curves.map((curve) => evaluate(curve, 0.5)))
      if (![first, second].every((bodies) => bodies.some((body) => gapToSurfaces(body, point) <= reach)))
        throw new SolidFault('the curve leaves the surfaces', point);
    return curves;
  });
}
