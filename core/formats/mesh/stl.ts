import type { Mesh } from '../../mesh/mesh.ts';
import { roundedNumber } from '../../support/text.ts';
import type { Chunks } from '../format.ts';
import { ByteWriter } from './byte-writer.ts';
import { harmfulRounding, type MeshFormat } from './mesh-format.ts';
import type { Scene } from './scene.ts';

const HEADER_BYTES = 80;

export const STL: MeshFormat = {
  title: 'Binary STL',
  extension: 'stl',
  holdsCurves: false,
  forPrinting: true,
  write(scene) {
    const rounding = harmfulRounding(scene);
    const warnings =
      rounding === undefined
        ? []
        : [
            `STL keeps only 7 digits, which moves points by up to ${roundedNumber(rounding, 2)} ${scene.unit} here. ` +
              'Use 3MF or OBJ, or move the model to the origin.',
          ];
    return { chunks: stlChunks(scene), warnings };
  },
};

function* stlChunks({ mesh, unit }: Scene): Chunks {
  const out = new ByteWriter();
  // No name goes here: a header that starts with "solid" makes readers take the file for text.
  out.ascii(`Patchwright mesh. Unit: ${unit}.`.padEnd(HEADER_BYTES));
  out.uint32(mesh.triangles.length / 3);
  for (let at = 0; at < mesh.triangles.length; at += 3) {
    writeFacet(out, mesh, at);
    if (out.full) yield out.take();
  }
  yield out.take();
}

/** It makes no vectors, since there can be millions of facets. */
// prettier-ignore
function writeFacet(out: ByteWriter, { points, pointOf, triangles }: Mesh, first: number): void {
  const a = 3 * pointOf[triangles[first]], b = 3 * pointOf[triangles[first + 1]], c = 3 * pointOf[triangles[first + 2]];
  const px = points[b] - points[a], py = points[b + 1] - points[a + 1], pz = points[b + 2] - points[a + 2];
  const qx = points[c] - points[a], qy = points[c + 1] - points[a + 1], qz = points[c + 2] - points[a + 2];
  const nx = py * qz - pz * qy, ny = pz * qx - px * qz, nz = px * qy - py * qx;
  const inverse = 1 / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
  out.float32(nx * inverse); out.float32(ny * inverse); out.float32(nz * inverse);
  for (let corner = 0; corner < 3; corner++) {
    const at = corner === 0 ? a : corner === 1 ? b : c;
    out.float32(points[at]); out.float32(points[at + 1]); out.float32(points[at + 2]);
  }
  out.byte(0); out.byte(0);
}
