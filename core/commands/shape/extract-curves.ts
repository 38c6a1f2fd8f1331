import { netSize } from '../../bezier/deviation.ts';
import { edgeCurve, edgesOf } from '../../bezier/edges.ts';
import { isocurve } from '../../bezier/isocurve.ts';
import type { CurveNet } from '../../bezier/net.ts';
import { TOLERANCES } from '../../math/tolerances.ts';
import { faceAt } from '../../model/bodies.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { geometryOf, netOf, type Patch } from '../../model/shapes.ts';
import { trimChain, trimsOfFace } from '../../model/trims.ts';
import { counted, quoted } from '../../support/text.ts';
import { addSelected } from '../create/shapes/add-shapes.ts';
import { CommandError, defineCommand, type Outcome } from '../framework/command.ts';
import { NEEDS_PATCHES } from '../framework/needs.ts';
import { choiceParameter, numberParameter, optional } from '../framework/parameters.ts';
import { edgesParameter, edgeTarget, patchesParameter } from '../framework/targets.ts';
import { trimArguments, trimsParameter } from '../framework/trim-targets.ts';

/** A curve that has shrunk to a point, as at a pole, is left out. */
function addCurves(document: ModelDocument, found: readonly (readonly [Patch, CurveNet])[]): Outcome {
  const curves = found.filter(
    ([patch, curve]) => netSize(curve) > TOLERANCES.vanishing * netSize(netOf(patch)),
  );
  if (curves.length === 0)
    throw new CommandError('The patch shrinks to a point there, so there is no curve.');
  const points = found.length - curves.length;
  return {
    ...addSelected(
      document,
      curves.map(([, curve]) => geometryOf(curve)),
    ),
    notes: points > 0 ? [{ level: 'info', text: `Left out ${counted(points, 'curve')} of no length.` }] : [],
  };
}

export const extractIsocurve = defineCommand({
  name: 'extractIsocurve',
  title: 'Extract Isocurve',
  description: 'Adds, as a new curve, the line of a patch on which u or v is constant.',
  group: 'Shape',
  parameters: {
    patch: patchesParameter,
    constant: choiceParameter({
      label: 'Constant',
      description: 'The parameter that is held. The curve runs with the other one.',
      default: 'u',
      options: [
        ['u', 'u'],
        ['v', 'v'],
      ],
    }),
    at: numberParameter({
      label: 'At',
      description: 'Its value, from 0 to 1.',
      default: 0.5,
      min: 0,
      max: 1,
      step: 0.01,
      slider: [0, 1],
    }),
  },
  needs: NEEDS_PATCHES,
  run: (document, { patch, constant, at }) =>
    addCurves(
      document,
      patch.map((each) => [each, isocurve(netOf(each), constant, at)]),
    ),
});

export const extractEdges = defineCommand({
  name: 'extractEdges',
  title: 'Extract Edges',
  description: 'Adds edges as new curves: those given, or the whole boundary of each patch.',
  group: 'Shape',
  parameters: {
    patch: optional(patchesParameter),
    edges: optional(
      edgesParameter({ label: 'Edges', description: 'Edges, each as `{"patch": 0, "edge": "u1"}`.' }),
    ),
    trims: optional(trimsParameter),
  },
  needs: {
    ...NEEDS_PATCHES,
    prompt: 'Select a patch, or edges of patches.',
    argumentsFor(selection, document) {
      const edges = selection.edges
        .map((edge) => edgeTarget(edge, document))
        .filter(({ patch }) => patch !== undefined);
      if (selection.trims.length > 0)
        return { ...(edges.length > 0 && { edges }), ...trimArguments(selection.trims) };
      return edges.length > 0 ? { edges } : NEEDS_PATCHES.argumentsFor(selection, document);
    },
  },
  run(document, { patch: chosen = [], edges = [], trims = [] }) {
    const patch = chosen.filter(({ id }) => !faceAt(document, id));
    const onFaces = [...chosen.flatMap(({ id }) => trimsOfFace(document, id)), ...trims];
    // Two faces that share an edge give the same chain.
    const chains = new Map(
      onFaces.map((ref) => [trimChain(document, ref), shapeOf(document, ref.shape) as Patch]),
    );
    const refs = [
      ...patch.flatMap((each) => edgesOf(each).map((edge) => ({ shape: each.id, edge }))),
      ...edges,
    ];
    if (refs.length + chains.size === 0) throw new CommandError('Give a "patch" or "edges".');
    return addCurves(document, [
      ...refs.map(({ shape: id, edge }): [Patch, CurveNet] => {
        const shape = shapeOf(document, id);
        if (shape.kind === 'curve')
          throw new CommandError(`${quoted(shape.name)} is a curve, and has no edges.`);
        return [shape, edgeCurve(netOf(shape), edge)];
      }),
      ...[...chains].flatMap(([chain, face]) => chain.map((net): [Patch, CurveNet] => [face, net])),
    ]);
  },
});
