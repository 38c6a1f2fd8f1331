import { z } from 'zod';
import { edgeCurve } from '../../bezier/edges.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { scale, type Vec3 } from '../../math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import type { Selection } from '../../model/selection.ts';
import { netOf } from '../../model/shapes.ts';
import { trimChain } from '../../model/trims.ts';
import { boundaryOf } from '../../solids/creases.ts';
import { treatEdges, type EdgeTreatment } from '../../solids/fillet.ts';
import { pointInFace } from '../../solids/probes.ts';
import { quoted } from '../../support/text.ts';
import { parameterAt } from '../../topology/assemble/paths.ts';
import { edgeUsesOf } from '../../topology/body.ts';
import { trimJet } from '../../topology/boundary.ts';
import { CommandError, type Arguments, type Command } from '../framework/command.ts';
import { numberParameter, plainParameter } from '../framework/parameters.ts';
import { defineObject } from '../objects/define-object.ts';
import { lengthDimension } from '../objects/dimensions.ts';
import {
  carriedPick,
  edgePartsOf,
  foundAgain,
  isCut,
  nearestPart,
  pickSchema,
  remembered,
  type EdgePart,
  type NamedSolid,
  type PartPick,
} from './picks.ts';
import { bodiesParameter, keepingBodies } from './results.ts';
import {
  addReworked,
  atSize,
  builtOver,
  namedSolids,
  needsObject,
  selectedBodies,
  solidsIfAny,
  unchanged,
  usualSize,
} from './rework.ts';

export type EdgeChoice = 'sharp' | 'cut' | readonly PartPick[];

const edgesParameter = plainParameter<EdgeChoice>(
  {
    label: 'Edges',
    description:
      '`"sharp"` for every crease, `"cut"` for those that a Boolean made, or a list of `{"near": [x, y, z]}`, each of which takes the whole smooth chain.',
    default: 'sharp',
  },
  z.union([z.literal(['sharp', 'cut']), z.array(pickSchema)], {
    error: 'expected "sharp", "cut" or a list of {"near": [x, y, z]}',
  }),
  { type: 'none', measure: 'length' },
);

export function chosenEdges(solids: readonly NamedSolid[], choice: EdgeChoice): EdgePart[] {
  const parts = edgePartsOf(solids);
  const name = quoted(solids[0].name);
  if (parts.length === 0) throw new CommandError(`${name} is smooth all over: it has no sharp edge.`);
  if (choice === 'sharp') return parts;
  const chosen =
    choice === 'cut' ? parts.filter(isCut) : choice.map((pick) => foundAgain(parts, pick, 'edge'));
  if (chosen.length > 0) return [...new Set(chosen)];
  throw new CommandError(
    choice === 'cut'
      ? `${name} has no edge that a Boolean made. Use "sharp", or pick the edges.`
      : 'Pick an edge.',
  );
}

function selectedEdges({ edges, trims }: Selection, document: ModelDocument): PartPick[] {
  const curves = [
    ...edges.flatMap(({ shape, edge }) => {
      const net = netOf(shapeOf(document, shape));
      return net.kind === 'curve' ? [] : edgeCurve(net, edge);
    }),
    ...trims.map((ref) => trimChain(document, ref)).map((chain) => chain[chain.length >> 1]),
  ];
  return curves.map((curve) => ({ near: evaluate(curve, 0.5) }));
}

/** Where the size's handle starts, and the direction in which it runs along a face. */
function handleLine({ solid: { body }, edges: [edge] }: EdgePart): [Vec3, Vec3] {
  const { point, outward } = trimJet(
    boundaryOf(body, edgeUsesOf(body)[edge][0]),
    parameterAt(body.edges[edge].path, 0.5),
  );
  return [point, scale(outward, -1)];
}

function edgeTreatment(
  name: EdgeTreatment,
  title: string,
  description: string,
  sizeKey: string,
  size: { label: string; description: string },
): Command {
  const sizeIn = (values: Arguments): number => values[sizeKey] as number;
  return defineObject({
    name,
    title,
    noun: title,
    description,
    group: 'Solid',
    parameters: {
      object: bodiesParameter(
        'Solid',
        'The solid whose edges change: an object, a group or a list of patches.',
      ),
      edges: edgesParameter,
      ...({ [sizeKey]: numberParameter({ ...size, above: 0, step: 0.1, measure: 'length' }) } as object),
    },
    usesUp: ['object'],
    freed: keepingBodies,
    needs: needsObject('Select a solid, or some of its edges.'),
    suggest(selection, document) {
      const picks = selectedEdges(selection, document);
      const usual = (): EdgeChoice =>
        edgePartsOf(selectedBodies(selection, document)).some(isCut) ? 'cut' : 'sharp';
      return { edges: picks.length > 0 ? picks : usual(), [sizeKey]: usualSize(selection, document) };
    },
    awaits: ({ edges }) => (edges?.length === 0 ? 'Click the edges.' : undefined),
    run(document, values, written) {
      const { object, edges } = values;
      const parts = edgePartsOf(namedSolids(document, object));
      const picks = typeof edges === 'string' ? {} : { edges: edges.map((pick) => remembered(parts, pick)) };
      return addReworked(name, sizeKey, document, [values, written], picks);
    },
    build(values, { document }) {
      const solids = namedSolids(document, values.object);
      const chosen = chosenEdges(solids, values.edges);
      const chosenOf = (solid: NamedSolid): EdgePart[] => chosen.filter((part) => part.solid === solid);
      const results = atSize(
        `A ${name} of ${sizeIn(values)} does not fit on ${quoted(solids[0].name)}`,
        sizeIn(values),
        'Try fewer edges, or move a cut a little, away from corners and seams.',
        (trial) =>
          solids.map((solid) =>
            chosenOf(solid).length > 0
              ? treatEdges(solid.body, chosenOf(solid), name, trial)
              : unchanged(solid),
          ),
      );
      return builtOver(solids, results, (at, face) => {
        const point = pointInFace(results[at].body, face) ?? results[at].body.vertices[0];
        return `${name[0]}_${nearestPart(chosenOf(solids[at]), point).namesNear(point).sort().join('_')}`;
      });
    },
    repicked(old, now, isSound) {
      const { edges } = now.values;
      if (typeof edges === 'string') return {};
      const [olds, parts] = [old, now].map(({ values, context }) =>
        edgePartsOf(solidsIfAny(context.document, values.object)),
      );
      return { edges: edges.map((pick) => carriedPick(olds, parts, pick, isSound)) };
    },
    dimensions(values, { document }) {
      const [first] = chosenEdges(namedSolids(document, values.object), values.edges);
      return [lengthDimension(sizeKey, size.label, ...handleLine(first), sizeIn(values))];
    },
  });
}

export const fillet = edgeTreatment(
  'fillet',
  'Fillet',
  'Rounds edges of a solid, as a ball that rolls along them would.',
  'radius',
  {
    label: 'Radius',
    description: 'The radius of the ball.',
  },
);

export const chamfer = edgeTreatment('chamfer', 'Chamfer', 'Bevels edges of a solid.', 'distance', {
  label: 'Distance',
  description: 'How far the bevel reaches into each face.',
});
