// The mesher beside Open CASCADE, the OBJ writer beside three.js, and what more cores gain.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { BufferAttribute, BufferGeometry, Mesh } from 'three';
import { OBJExporter } from 'three/addons/exporters/OBJExporter.js';
import { byteBlocks } from '../../core/formats/chunks.ts';
import { netOf } from '../../core/model/shapes.ts';
import { documentBytes } from '../e2e/support/editing.ts';
import { bundled } from '../support/bundled.ts';
import { readPath } from '../support/files.ts';
import { farthestFrom, surfaceSamples, trianglesOf } from '../support/mesh-check.ts';
import { documentOf, sphereNets, torusNets } from '../support/models.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { bestOf, ms } from '../support/timing.ts';

const { meshModel } = await bundled('core/formats/mesh/mesh-model.ts');
const { exportMesh } = await bundled('core/formats/mesh/export-mesh.ts');

function check(holds, what) {
  if (!holds) throw new Error(`The results do not agree: ${what}.`);
}

const trianglesIn = (model) => model.scene.mesh.startsQuad.length;

function besideOpenCascade(sample) {
  const tolerance = 0.001;
  const path = sharedPath(`samples/${sample}`);
  const { document } = readPath(path);
  const [time, model] = bestOf(12, () => meshModel(document, { tolerance }));
  const samples = surfaceSamples(document.patches.map(netOf), 24);
  check(farthestFrom(trianglesOf(model.scene.mesh), samples) <= tolerance, `${sample} is out of tolerance`);
  const peer = JSON.parse(execFileSync(sharedPath('tools/occt-mesh'), [path, String(tolerance)]));
  console.log(
    `${sample}: ${trianglesIn(model)} triangles in ${time.toFixed(0)} ms; Open CASCADE ${peer.triangles} in ` +
      `${peer.milliseconds.toFixed(0)} ms: ${(peer.triangles / trianglesIn(model)).toFixed(1)}× fewer, ` +
      `${(peer.milliseconds / time).toFixed(1)}× as fast`,
  );
}

function besideThree() {
  const [meshing, model] = bestOf(1, () => meshModel(documentOf(torusNets()), { tolerance: 1.8e-5 }));
  const { points, pointOf, normals, uvs, triangles } = model.scene.mesh;
  const [ours, bytes] = bestOf(3, () => {
    let length = 0;
    for (const block of byteBlocks(exportMesh('torus.obj', model, { unit: 'mm', up: 'z' }).chunks))
      length += block.length;
    return length;
  });
  const geometry = new BufferGeometry()
    .setIndex(new BufferAttribute(triangles, 1))
    .setAttribute(
      'position',
      new BufferAttribute(
        normals.map((_, at) => points[3 * pointOf[Math.floor(at / 3)] + (at % 3)]),
        3,
      ),
    )
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setAttribute('uv', new BufferAttribute(uvs, 2));
  const [theirs, text] = bestOf(2, () => Buffer.from(new OBJExporter().parse(new Mesh(geometry))));
  const faces = (blocks) =>
    Buffer.concat([...blocks])
      .toString()
      .split('\nf ').length;
  check(
    faces([text]) === faces(byteBlocks(exportMesh('torus.obj', model, { unit: 'mm', up: 'z' }).chunks)),
    'the OBJ files differ in faces',
  );
  console.log(
    `OBJ of ${trianglesIn(model)} triangles (meshed in ${meshing.toFixed(0)} ms): ${(bytes / 1e6).toFixed(0)} MB in ` +
      `${ours.toFixed(0)} ms; three.js ${(text.length / 1e6).toFixed(0)} MB in ${theirs.toFixed(0)} ms: ${(theirs / ours).toFixed(1)}× as fast`,
  );
}

/**
 * The command line as it is, beside the same with Node reporting one core. That one still compiles and collects on
 * the others, so on Linux it is also held to a single core.
 */
function onEveryCore(tolerance) {
  const folder = mkdtempSync(join(tmpdir(), 'patchwright-bench-'));
  const [model, mesh] = [join(folder, 'a.patchwright'), join(folder, 'a.stl')];
  writeFileSync(model, documentBytes(documentOf(sphereNets())));
  const oneThread = `data:text/javascript,import os from 'node:os'; import { syncBuiltinESMExports } from 'node:module';
    os.availableParallelism = () => 1; syncBuiltinESMExports();`;
  const run = (program, ...flags) => {
    const args = [...flags, 'dist/cli/patchwright.js', 'mesh', model, '-o', mesh, '--tolerance', tolerance];
    return {
      time: bestOf(2, () => execFileSync(program, args, { stdio: 'pipe' }))[0],
      bytes: readFileSync(mesh),
    };
  };
  const together = run(process.execPath);
  console.log(
    `patchwright mesh, ${together.bytes.readUInt32LE(80)} triangles: ${ms(together.time)} on ${availableParallelism()} cores`,
  );
  const alone = [process.execPath, '--import', oneThread];
  const baselines = {
    'one thread': alone,
    ...(process.platform === 'linux' && { 'one core': ['taskset', '-c', '0', ...alone] }),
  };
  for (const [title, call] of Object.entries(baselines)) {
    const { time, bytes } = run(...call);
    check(bytes.equals(together.bytes), 'the threads made another mesh');
    console.log(`  ${(time / together.time).toFixed(2)}× as fast as on ${title} (${ms(time)})`);
  }
  rmSync(folder, { recursive: true });
}

if (hasShared)
  ['bpt/teapot_32.bpt', 'bv/sphere_rational.bv', 'bv/torus_rational.bv'].forEach(besideOpenCascade);
else console.log('Open CASCADE and the teapot are not here, so that comparison is left out.');
besideThree();
['5e-6', '1e-6'].forEach(onEveryCore);
