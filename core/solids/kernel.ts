// One piece of work in the engine. Bodies cross as STEP text, through the engine's file system in memory: our writer
// gives it planes and cylinders as such, and our reader traces each face anew, so it also checks what comes back.
import type {
  NCollection_List_TopoDS_Shape,
  OpenCascadeInstance,
  TopoDS_Shape,
} from 'replicad-opencascadejs';
import type { CurveNet } from '../bezier/net.ts';
import { mappedNet } from '../construct/surfaces/piecewise.ts';
import { freeingAfter, type Keep } from '../formats/rhino/engine.ts';
import { readStep } from '../formats/step/read/read.ts';
import { stepOfBody } from '../formats/step/write.ts';
import { IDENTITY, type Affine } from '../math/affine.ts';
import { bodiesOf, loosePatches } from '../model/bodies.ts';
import type { ModelDocument } from '../model/document.ts';
import { seamTolerance } from '../model/measures.ts';
import { netOf } from '../model/shapes.ts';
import { watchingProgress } from '../support/progress.ts';
import { UserError } from '../support/user-error.ts';
import { placedBody } from '../topology/assemble/place.ts';
import { isSolid, type Body } from '../topology/body.ts';
import { bodiesFromPatches } from '../topology/from-patches/bodies.ts';
import { sizeOf, SolidFault, volumeOf } from './checks.ts';
import { OPEN_CASCADE } from './engine.ts';
import { SOLID_TOLERANCES } from './tolerances.ts';

/** The engine's tolerances are absolute, and suit parts of about this size. Others are scaled to it. */
const SUITED_SIZES = { least: 4, usual: 64, most: 1024 };
/** The engine takes points within this for one, in its own lengths. */
const CONFUSION = 1e-7;
/** The relative errors at which the engine stops refining an integral. The rough one mostly agrees already. */
const ENGINE_QUADRATURES = [1e-3, 1e-5];
const FILE = '/crossing.step';

/** A power of two, so that scaling rounds nothing. */
function scaleFor(size: number): number {
  const { least, usual, most } = SUITED_SIZES;
  return size === 0 || (size >= least && size <= most) ? 1 : 2 ** Math.round(Math.log2(usual / size));
}

function scaling(factor: number): Affine {
  return factor === 1
    ? IDENTITY
    : [
        [factor, 0, 0, 0],
        [0, factor, 0, 0],
        [0, 0, factor, 0],
      ];
}

type Part = 'SOLID' | 'SHELL' | 'FACE' | 'EDGE' | 'VERTEX';

export class Kernel {
  readonly oc: OpenCascadeInstance;
  /** Whatever the engine makes or returns must pass through this, to be freed when the work is done. */
  readonly keep: Keep;
  /** The engine's lengths and coordinates are ours times this. */
  readonly scale: number;

  constructor(oc: OpenCascadeInstance, keep: Keep, scale: number) {
    this.oc = oc;
    this.keep = keep;
    this.scale = scale;
  }

  /** A solid must face outward. */
  shapeOf(body: Body): TopoDS_Shape {
    const { oc, keep } = this;
    oc.FS.writeFile(FILE, stepOfBody(placedBody(body, scaling(this.scale)), CONFUSION));
    const reader = keep(new oc.STEPControl_Reader());
    reader.ReadFile(FILE);
    oc.FS.unlink(FILE);
    reader.TransferRoots(keep(new oc.Message_ProgressRange()));
    const shape = keep(reader.OneShape());
    if (shape.IsNull() || this.partsOf(shape, 'FACE').length < body.faces.length)
      throw new SolidFault('the engine cannot take in one of its faces');
    return shape;
  }

  /** A part that several others share is there once for each. */
  partsOf(shape: TopoDS_Shape, part: Part): TopoDS_Shape[] {
    const kinds = this.oc.TopAbs_ShapeEnum;
    const explorer = this.keep(
      new this.oc.TopExp_Explorer(shape, kinds[`TopAbs_${part}`], kinds.TopAbs_SHAPE),
    );
    const parts: TopoDS_Shape[] = [];
    for (; explorer.More(); explorer.Next()) parts.push(this.keep(explorer.Current()));
    return parts;
  }

  listOf(shapes: readonly TopoDS_Shape[]): NCollection_List_TopoDS_Shape {
    const list = this.keep(new this.oc.NCollection_List_TopoDS_Shape());
    for (const shape of shapes) this.keep(list.Append(shape));
    return list;
  }

  /** Its solids, or else its sheets. No face is lost in silence. */
  bodiesOf(shape: TopoDS_Shape): Body[] {
    const wholes = (['SOLID', 'SHELL', 'FACE'] as const)
      .map((part) => this.partsOf(shape, part))
      .find(({ length }) => length > 0);
    return (wholes ?? []).flatMap((whole) => {
      const document = this.documentOf(whole);
      const loose = loosePatches(document).map((patch) => netOf(patch));
      const sheets =
        loose.length > 0 ? bodiesFromPatches(loose, seamTolerance(document), { merges: true }) : [];
      const bodies = [...bodiesOf(document), ...sheets.map(({ body }) => body)];
      if (bodies.flatMap(({ faces }) => faces).length < this.partsOf(whole, 'FACE').length)
        throw new SolidFault('a face of the result is missing');
      if (whole.ShapeType() === this.oc.TopAbs_ShapeEnum.TopAbs_SOLID) this.requireSameVolume(whole, bodies);
      return bodies.map((body) => placedBody(body, scaling(1 / this.scale)));
    });
  }

  /** Of a shape that has only edges. */
  curvesOf(shape: TopoDS_Shape): CurveNet[] {
    if (this.partsOf(shape, 'EDGE').length === 0) return [];
    return this.documentOf(shape).curves.map((curve) => mappedNet(netOf(curve), scaling(1 / this.scale)));
  }

  /** Where an edge runs through a pole, a loop can be traced round the wrong part of its surface and still close. */
  private requireSameVolume(solid: TopoDS_Shape, bodies: readonly Body[]): void {
    if (!bodies.every(isSolid)) return;
    const agrees = (error: number): boolean => {
      const properties = this.keep(new this.oc.GProp_GProps());
      this.oc.BRepGProp.VolumeProperties(solid, properties, error, false, false);
      return Math.abs(volumeOf(bodies) / Math.abs(properties.Mass()) - 1) <= SOLID_TOLERANCES.crossing;
    };
    if (!ENGINE_QUADRATURES.some(agrees)) throw new SolidFault('a face of the result cannot be traced');
  }

  private documentOf(shape: TopoDS_Shape): ModelDocument {
    const { oc, keep } = this;
    // Our reader finds the curves in each face's domain by itself.
    const writer = keep(new oc.STEPControl_Writer());
    oc.Interface_Static.SetIVal('write.surfacecurve.mode', 0);
    keep(writer.Model(true));
    const mode = oc.STEPControl_StepModelType.STEPControl_AsIs;
    writer.Transfer(shape, mode, true, keep(new oc.Message_ProgressRange()));
    writer.Write(FILE);
    const text = oc.FS.readFile(FILE, { encoding: 'utf8' }) as string;
    oc.FS.unlink(FILE);
    try {
      const read = (): ModelDocument => readStep({ name: FILE, text }).document;
      return watchingProgress(() => undefined, read);
    } catch (error) {
      throw error instanceof UserError ? new SolidFault('the result has no sound face') : error;
    }
  }
}

/** Runs work on these bodies, and frees all that it made. Where the engine gives up, a `SolidFault` is thrown. */
export function withKernel<Value>(bodies: readonly Body[], work: (kernel: Kernel) => Value): Value {
  return OPEN_CASCADE.run((oc) =>
    freeingAfter((keep) => {
      try {
        return work(new Kernel(oc, keep, scaleFor(sizeOf(bodies))));
      } catch (error) {
        // The engine's own exceptions are no `Error`s, and leave it sound. A trap is one, and does not.
        throw error instanceof Error ? error : new SolidFault('the engine gave up');
      }
    }),
  );
}
