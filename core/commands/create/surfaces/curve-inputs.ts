import { netSize } from '../../../bezier/deviation.ts';
import { edgeCurve } from '../../../bezier/edges.ts';
import type { CurveNet } from '../../../bezier/net.ts';
import { isClosed, smoothRuns, type Chain } from '../../../construct/curves/chain.ts';
import { chainOfLinks, linkChains } from '../../../construct/curves/linking.ts';
import { joinsOn } from '../../../joins/lookup.ts';
import { shapeOf, type ModelDocument } from '../../../model/document.ts';
import { seamTolerance } from '../../../model/measures.ts';
import { outputOf, ownerOf } from '../../../model/objects.ts';
import { touchedShapes, type Selection } from '../../../model/selection.ts';
import { netOf, type Curve, type Id } from '../../../model/shapes.ts';
import { edgeOfTrim, trimChain } from '../../../model/trims.ts';
import { CommandError, type Arguments, type Need, type ValuesOf } from '../../framework/command.ts';
import { shapeArguments } from '../../framework/needs.ts';
import { optional } from '../../framework/parameters.ts';
import { curvesParameter, edgesParameter, edgeTarget } from '../../framework/targets.ts';
import { trimArguments, trimsParameter } from '../../framework/trim-targets.ts';
import { partOfKey } from '../../objects/pieces.ts';

/** What a surface is made from. */
export const curveInputs = {
  curve: optional(curvesParameter),
  edges: optional(
    edgesParameter({
      label: 'Edges',
      description: 'Edges of patches to use as curves, each as `{"patch": 0, "edge": "u1"}`.',
    }),
  ),
  trims: optional(trimsParameter),
};

export interface Inputs {
  /** Curves that are joined to each other, and edges that run on smoothly, are one chain. */
  readonly chains: Chain[];
  readonly tolerance: number;
}

/** The curves that one runs on into: those that it is joined to, and its neighbours in a live object. */
function partnersOf(document: ModelDocument, id: Id): Id[] {
  const joined = joinsOn(document.joins, id).map(({ a, b }) => (a.shape === id ? b : a).shape);
  const part = partOfKey(outputOf(document, id)?.key ?? '');
  const siblings = ownerOf(document, id)?.outputs.filter(({ key }) => partOfKey(key) === part) ?? [];
  return [...joined, ...siblings.map(({ shape }) => shape)];
}

/** The curves in sets that are joined, each with its chain. */
export function joinedChains(
  curves: readonly Curve[],
  document: ModelDocument,
  tolerance: number = seamTolerance(document, curves),
): { curves: Curve[]; chain: Chain }[] {
  const chainOf = curves.map(({ id }) => {
    const owner = ownerOf(document, id);
    return owner && `${owner.id} ${partOfKey(outputOf(document, id)?.key ?? '')}`;
  });
  const isJoined = (a: number, b: number): boolean =>
    chainOf[a] !== undefined && chainOf[b] !== undefined
      ? chainOf[a] === chainOf[b]
      : joinsOn(document.joins, curves[a].id).some(
          (join) => join.a.shape + join.b.shape === curves[a].id + curves[b].id,
        );
  // The last pieces of a finely sampled airfoil are shorter than the tolerance, and must not pass for loops.
  const reach = curves.reduce(
    (least, curve) => Math.min(least, netSize(netOf(curve)) / 3 || least),
    tolerance,
  );
  return linkChains(
    curves.map((curve) => [netOf(curve)]),
    reach,
    isJoined,
  ).map((links) => ({
    curves: links.map(({ source }) => curves[source]),
    chain: chainOfLinks(links),
  }));
}

export function inputsOf(
  document: ModelDocument,
  { curve = [], edges = [], trims = [] }: Partial<ValuesOf<typeof curveInputs>>,
): Inputs {
  if (curve.length + edges.length + trims.length === 0) throw new CommandError('Give a "curve" or "edges".');
  const shapes = [...curve, ...[...edges, ...trims].map(({ shape }) => shapeOf(document, shape))];
  // The edges of an imported face meet only as closely as their own tolerances say.
  const tolerance = Math.max(
    seamTolerance(document, shapes),
    ...trims.map((ref) => 2 * (edgeOfTrim(document, ref)?.tolerance ?? 0)),
  );
  const edgeNets = edges.map(({ shape: id, edge }): CurveNet => {
    const shape = shapeOf(document, id);
    if (shape.kind === 'curve')
      throw new CommandError('"edges" takes edges of patches; give a curve as "curve".');
    return edgeCurve(netOf(shape), edge);
  });
  const fromEdges = linkChains(
    [...edgeNets.map((net) => [net]), ...new Set(trims.map((ref) => trimChain(document, ref)))],
    tolerance,
  ).flatMap((links) => smoothRuns(chainOfLinks(links)));
  return {
    chains: [
      ...joinedChains(curve, document, edges.length + trims.length > 0 ? undefined : tolerance).map(
        ({ chain }) => chain,
      ),
      ...fromEdges,
    ],
    tolerance,
  };
}

/** Everything that touches is one chain. */
export function linkedUp({ chains, tolerance }: Inputs): Chain[] {
  return linkChains(chains, tolerance).map(chainOfLinks);
}

/**
 * Sections drawn as loose lines belong together, but two sections that merely meet at a tip do not. Touching
 * chains are taken as one only if that closes each section, or gives each as many parts.
 */
export function sectionsOf({ chains, tolerance }: Inputs): Chain[] {
  const strings = linkChains(chains, tolerance);
  const agree =
    strings.every(({ length }) => length === strings[0].length) ||
    strings.every((links) => isClosed(chainOfLinks(links), tolerance));
  return strings.length > 1 && agree ? strings.map(chainOfLinks) : chains;
}

/** The selected curves. One that is picked by a point or an end stands for its whole chain. */
export function selectedCurves(selection: Selection, document: ModelDocument): Curve[] {
  const whole = new Set(selection.shapes);
  const ids = new Set(
    touchedShapes(selection, document)
      .filter(({ kind }) => kind === 'curve')
      .map(({ id }) => id),
  );
  for (const id of ids)
    if (!whole.has(id))
      for (const partner of partnersOf(document, id))
        if (shapeOf(document, partner).kind === 'curve') ids.add(partner);
  return [...ids].map((id) => shapeOf(document, id) as Curve);
}

export function selectedInputs(selection: Selection, document: ModelDocument): ValuesOf<typeof curveInputs> {
  return {
    curve: selectedCurves(selection, document),
    edges: selection.edges.filter(({ shape }) => shapeOf(document, shape).kind !== 'curve'),
    trims: [...selection.trims],
  };
}

export function inputArguments(
  { curve = [], edges = [], trims }: ValuesOf<typeof curveInputs>,
  document: ModelDocument,
): Arguments {
  return {
    ...shapeArguments(curve, document),
    ...(edges.length > 0 && { edges: edges.map((edge) => edgeTarget(edge, document)) }),
    ...trimArguments(trims),
  };
}

/** Curves and patch edges for which `isEnough` holds. */
export function needsCurves(prompt: string, isEnough: (inputs: Inputs) => boolean = () => true): Need {
  return {
    prompt,
    isMet(selection, document) {
      const picked = selectedInputs(selection, document);
      return (
        Boolean(picked.curve?.length || picked.edges?.length || picked.trims?.length) &&
        isEnough(inputsOf(document, picked))
      );
    },
    argumentsFor: (selection, document) => inputArguments(selectedInputs(selection, document), document),
  };
}
