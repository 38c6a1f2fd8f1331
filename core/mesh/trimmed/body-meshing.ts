import { isSolid } from '../../topology/body.ts';
import { assemble, concatenate } from '../assemble.ts';
import type { PatchMesh } from '../mesh.ts';
import type { Meshing } from '../mesher.ts';
import { measure } from '../orient.ts';
import { thicken } from '../thicken.ts';
import { faultsOfWalls } from '../walls/faults.ts';
import type { BodyTessellation, RegionMesh } from './body-mesher.ts';
import type { BodyLayout, BodySource } from './regions.ts';

/** Puts a body's regions into one mesh, with their walls. Its faces are the sources from `firstFace` on. */
export function bodyMeshing(
  { body, faces }: BodySource,
  { table, regions: all }: BodyLayout,
  { meshes, sag }: BodyTessellation,
  firstFace: number,
  tolerance: number,
): Meshing & { sources: readonly number[] } {
  const results = all.map((region) => ({ ...region, ...(meshes.get(region) as RegionMesh) }));
  const regions = results.filter(({ mesh }) => mesh.triangles.length > 0);

  // A mirror turns all the faces of a solid over, those of its cavities too, which makes its volume negative.
  const isWhole = faces.every((face) => face) && isSolid(body);
  const volume = isWhole
    ? regions.reduce((sum, { mesh }) => sum + measure(mesh, table.points, table.at(0)).volume, 0)
    : 0;
  const flipped = new Uint8Array(regions.length).fill(Number(volume < 0));

  const sources = regions.map(({ face }) => faces[face] ?? {});
  const batches = [false, true].flatMap((walled) => {
    const chosen = new Map<number, PatchMesh>();
    regions.forEach(({ mesh }, at) => Boolean(sources[at].thickness) === walled && chosen.set(at, mesh));
    if (chosen.size === 0) return [];
    const sheet = assemble(table, chosen, flipped);
    return walled ? thicken(sheet, sources, tolerance) : { mesh: sheet, wallCrossings: [], unevenPlaces: [] };
  });
  const numbers = regions.map(({ face }) => firstFace + face);
  const meshed = new Set(numbers);
  const errors = regions.map(({ mesh, gap }) => Math.max(mesh.deviation, gap));
  const faulty = new Set(results.filter(({ isFaulty }) => isFaulty).map(({ face }) => firstFace + face));
  return {
    mesh:
      batches.length === 1
        ? batches[0].mesh
        : concatenate(batches.map(({ mesh }) => ({ mesh, sources: [...numbers.keys()] }))),
    sources: numbers,
    deviation: regions.reduce((most, { mesh }) => Math.max(most, mesh.deviation), sag),
    farthest: numbers[errors.reduce((worst, error, at) => (error > errors[worst] ? at : worst), 0)],
    gap: regions.reduce((most, { gap }) => Math.max(most, gap), 0),
    empty: faces.flatMap((face, at) =>
      face && !meshed.has(firstFace + at) && !faulty.has(firstFace + at) ? firstFace + at : [],
    ),
    faulty: [...faulty],
    oneSided: false,
    ...faultsOfWalls(batches, (source) => numbers[source]),
  };
}
