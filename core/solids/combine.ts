import type { TopoDS_Shape } from 'replicad-opencascadejs';
import type { Body } from '../topology/body.ts';
import { attempting, posed } from './attempts.ts';
import { requireSolids, SolidFault, volumeOf } from './checks.ts';
import { requireRegion } from './probes.ts';
import { SOLID_TOLERANCES } from './tolerances.ts';

export type Operation = 'union' | 'subtract' | 'intersect';

const RULES: Record<Operation, (within: readonly boolean[]) => boolean> = {
  union: (within) => within.includes(true),
  subtract: ([first, ...others]) => first && !others.includes(true),
  intersect: (within) => !within.includes(false),
};

/** The least and the most that the result can hold. The solids of a set may overlap. */
function volumeRange(operation: Operation, sets: readonly (readonly Body[])[]): [number, number] {
  const least = sets.map((set) => Math.max(...set.map((body) => volumeOf([body]))));
  if (operation === 'union') return [Math.max(...least), volumeOf(sets.flat())];
  if (operation === 'intersect') return [0, Math.min(...sets.map(volumeOf))];
  return [least[0] - volumeOf(sets.slice(1).flat()), volumeOf(sets[0])];
}

/**
 * Each later set stands for the union of its solids. Those of the first are cut one by one, so that the halves of
 * a split stay apart. The result may be empty.
 */
export function combine(operation: Operation, sets: readonly (readonly Body[])[]): Body[] {
  if (operation !== 'union' && sets[0].length > 1)
    return sets[0].flatMap((solid) => combine(operation, [[solid], ...sets.slice(1)]));
  const inputs = sets.flat();
  const [least, most] = volumeRange(operation, sets);
  const slack = SOLID_TOLERANCES.volume * volumeOf(inputs);
  const rule = (within: readonly boolean[]): boolean => {
    let next = 0;
    return RULES[operation](sets.map(({ length }) => within.slice(next, (next += length)).includes(true)));
  };
  return attempting(inputs, (kernel, perform, attempt) => {
    const { oc, keep } = kernel;
    const united = ([first, ...others]: readonly TopoDS_Shape[]): TopoDS_Shape =>
      others.length > 0 ? perform(new oc.BRepAlgoAPI_Fuse(), [first], others) : first;
    const common = (a: TopoDS_Shape, b: TopoDS_Shape): TopoDS_Shape =>
      kernel.partsOf(a, 'SOLID').length > 0 ? perform(new oc.BRepAlgoAPI_Common(), [a], [b]) : a;
    const shapes = sets.map((set) => set.map((body) => kernel.shapeOf(posed(body, attempt))));
    let shape: TopoDS_Shape;
    if (operation === 'union') shape = united(shapes.flat());
    else if (operation === 'intersect') shape = shapes.map(united).reduce(common);
    else shape = perform(new oc.BRepAlgoAPI_Cut(), shapes[0], shapes.slice(1).flat());
    if (attempt.simplifies) {
      const unifier = keep(new oc.ShapeUpgrade_UnifySameDomain(shape, true, true, false));
      unifier.Build();
      shape = keep(unifier.Shape());
    }
    const results = kernel.bodiesOf(shape);
    requireSolids(results, inputs);
    requireRegion(results, inputs, rule);
    const volume = volumeOf(results);
    if (volume < least - slack || volume > most + slack)
      throw new SolidFault('the result has the wrong volume');
    return results;
  });
}
