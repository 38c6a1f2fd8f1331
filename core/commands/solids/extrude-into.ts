// An extrusion that adds to a solid or cuts from it.
import type { CurveNet } from '../../bezier/net.ts';
import { areaVector, evenParameters, isClosed, pointsAlong } from '../../construct/curves/chain.ts';
import { extrusion } from '../../construct/surfaces/extrude.ts';
import { boundsOfPoints } from '../../math/bounds.ts';
import { addScaled, dot, length, normalize, ORIGIN, pointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import { meshHolds } from '../../mesh/boolean/draft-mesh.ts';
import type { SolidMesh } from '../../mesh/boolean/mesh-boolean.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { Patch } from '../../model/shapes.ts';
import { requireSolids, sizeOf } from '../../solids/checks.ts';
import { capBodies } from '../../solids/close.ts';
import { operandsOf, wholesOf } from '../../solids/operands.ts';
import { faceUnder, holds } from '../../solids/probes.ts';
import { SOLID_TOLERANCES } from '../../solids/tolerances.ts';
import { quoted } from '../../support/text.ts';
import { distanceToBox } from '../../topology/assemble/paths.ts';
import { isSolid, type Body } from '../../topology/body.ts';
import { CommandError } from '../framework/command.ts';
import { choiceParameter, optional } from '../framework/parameters.ts';
import { meshOfBody } from '../objects/drafts.ts';
import type { Built } from '../objects/kind.ts';
import { builtBoolean, draftBoolean } from './boolean.ts';
import { sheetsOf } from './cutters.ts';
import { bodiesParameter, refusingFaults, solidsAmong } from './results.ts';

type Chain = readonly CurveNet[];

export const intoParameters = {
  solid: optional(
    bodiesParameter('Solid', 'A solid that the extrusion of closed, flat curves adds to or cuts from.'),
  ),
  operation: optional(
    choiceParameter({
      label: 'With the solid',
      description:
        'Without this it cuts where the extrusion starts into the solid, and otherwise adds. `new` leaves the solid alone.',
      options: [
        ['add', 'Add'],
        ['cut', 'Cut'],
        ['new', 'Apart'],
      ],
    }),
  ),
};

const SAMPLES = 8;
const samplesOf = (chain: Chain): Vec3[] => pointsAlong(chain, evenParameters(SAMPLES, true));

interface Drawn {
  readonly chains: readonly Chain[];
  readonly by: Vec3;
  readonly tolerance: number;
}

function prismsOf({ chains, by, tolerance }: Drawn): Body[] {
  const walls = chains.flatMap((chain) => sheetsOf(extrusion(chain, by), tolerance));
  return refusingFaults('The extrusion is no solid', 'Its curves must not cross.', () => {
    const { bodies } = capBodies(walls, tolerance);
    if (bodies.length === 0 || !bodies.every(isSolid))
      throw new CommandError(
        'Only closed, flat curves, drawn out of their plane, can add to a solid or cut from it.',
      );
    requireSolids(bodies, walls);
    return bodies;
  });
}

function isCutting(
  { chains, by }: Drawn,
  prisms: readonly Body[],
  operation: string | undefined,
  isWithin: (point: Vec3) => boolean,
): boolean {
  if (operation === 'cut' || operation === 'add') return operation === 'cut';
  const step = SOLID_TOLERANCES.stretch * sizeOf(prisms);
  return samplesOf(chains[0]).some((point) => isWithin(addScaled(point, normalize(by), step)));
}

export function draftInto(
  drawn: Drawn,
  targets: readonly SolidMesh[],
  operation: string | undefined,
): SolidMesh[] {
  const prisms = prismsOf(drawn);
  const cuts = isCutting(drawn, prisms, operation, (point) => targets.some((mesh) => meshHolds(mesh, point)));
  return draftBoolean(cuts ? 'subtract' : 'union', targets, prisms.map(meshOfBody));
}

export function builtInto(
  document: ModelDocument,
  drawn: Drawn,
  solid: readonly Patch[],
  operation: string | undefined,
): Built {
  const targets = solidsAmong(document, solid);
  const prisms = prismsOf(drawn);
  const cuts = isCutting(drawn, prisms, operation, (point) => targets.some(({ body }) => holds(body, point)));
  const tools = prisms.map((body) => ({ body, name: 'the extrusion', patches: [] }));
  const built = builtBoolean(cuts ? 'subtract' : 'union', targets, tools);
  if (cuts || built.solids >= targets.length) return built;
  const text = `The ${targets.length} solids of ${quoted(targets[0].name)} are welded where they touch. To keep them apart, add to it before it is split.`;
  return { ...built, notes: [...(built.notes ?? []), { level: 'warning', text }] };
}

/** The solid that a closed curve is drawn on a flat face of, and the normal of that face. */
export function solidUnder(
  document: ModelDocument,
  chain: Chain,
  tolerance: number,
): { patches: Patch[]; outward: Vec3 } | undefined {
  const points = samplesOf(chain);
  if (!isClosed(chain, tolerance) || length(areaVector(points)) === 0) return undefined;
  const normal = normalize(areaVector(points));
  const isLevel = ({ points: net }: Patch): boolean =>
    net.every(
      (_, at) => at % 3 > 0 || Math.abs(dot(subtract(pointAt(net, at / 3), points[0]), normal)) <= tolerance,
    );
  const isNear = (patch: Patch): boolean =>
    points.some((point) => distanceToBox(boundsOfPoints(patch.points), point) <= tolerance);
  const level = document.patches.filter(
    (patch) => !patch.hidden && !patch.locked && isLevel(patch) && isNear(patch),
  );
  for (const patches of wholesOf(document, level)) {
    const bodies = operandsOf(document, patches).map(({ body }) => body);
    for (const body of bodies.every(isSolid) ? bodies : []) {
      const point = points.find((each) => faceUnder(body, each, tolerance) >= 0);
      if (!point) continue;
      const isInward = holds(body, addScaled(point, normal, SOLID_TOLERANCES.stretch * sizeOf([body])));
      return { patches, outward: isInward ? subtract(ORIGIN, normal) : normal };
    }
  }
  return undefined;
}
