// The engine's Booleans and splits are run in one way after another, until a result passes our checks.
import type {
  BRepAlgoAPI_BooleanOperation,
  BRepAlgoAPI_Splitter,
  TopoDS_Shape,
} from 'replicad-opencascadejs';
import { linearAbout } from '../math/affine.ts';
import { rotationAbout } from '../math/rotation.ts';
import { normalize, ORIGIN } from '../math/vec3.ts';
import { placedBody } from '../topology/assemble/place.ts';
import { isSolid, type Body } from '../topology/body.ts';
import { recogniseFace } from '../topology/recognise/faces.ts';
import { sizeOf, SolidFault } from './checks.ts';
import { withKernel, type Kernel } from './kernel.ts';

export interface Attempt {
  /** Faces within this share of the inputs' size are taken to touch. */
  readonly fuzz: number;
  /** Neighbours on one surface become one face. */
  readonly simplifies: boolean;
  /** In degrees. A ball is turned by this, which takes its poles and its seam off the cut. */
  readonly turn: number;
}

const ATTEMPTS: readonly Attempt[] = [
  { fuzz: 0, simplifies: true, turn: 0 },
  { fuzz: 1e-6, simplifies: false, turn: 37 },
  { fuzz: 2e-5, simplifies: false, turn: 101 },
];

const ASLANT = normalize([3, 2, 1]);

/** The same solid, as an attempt gives it to the engine. */
export function posed(body: Body, { turn }: Attempt): Body {
  const surface =
    turn !== 0 && body.faces.length === 1 && isSolid(body) ? recogniseFace(body.faces[0]) : undefined;
  if (surface?.kind !== 'sphere') return body;
  return placedBody(body, linearAbout(surface.origin, rotationAbout(ORIGIN, ASLANT, turn)));
}

export type Perform = (
  algorithm: BRepAlgoAPI_BooleanOperation | BRepAlgoAPI_Splitter,
  objects: readonly TopoDS_Shape[],
  tools: readonly TopoDS_Shape[],
) => TopoDS_Shape;

/** `work` throws a `SolidFault` to ask for another attempt. If all fail, the first fault with a place is thrown. */
export function attempting<Value>(
  inputs: readonly Body[],
  work: (kernel: Kernel, perform: Perform, attempt: Attempt) => Value,
): Value {
  const faults: SolidFault[] = [];
  for (const attempt of ATTEMPTS) {
    try {
      return withKernel(inputs, (kernel) => {
        const perform: Perform = (algorithm, objects, tools) => {
          kernel.keep(algorithm).SetArguments(kernel.listOf(objects));
          algorithm.SetTools(kernel.listOf(tools));
          algorithm.SetFuzzyValue(attempt.fuzz * sizeOf(inputs) * kernel.scale);
          algorithm.Build(kernel.keep(new kernel.oc.Message_ProgressRange()));
          if (algorithm.HasErrors()) throw new SolidFault('the engine gave up');
          return kernel.keep(algorithm.Shape());
        };
        return work(kernel, perform, attempt);
      });
    } catch (error) {
      if (!(error instanceof SolidFault)) throw error;
      faults.push(error);
    }
  }
  throw faults.find(({ place }) => place) ?? faults[0];
}
