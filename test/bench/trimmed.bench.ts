// The mesher on trimmed faces: beside Open CASCADE on other programs' files, and at ten times the faces.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { unitFactor } from '../../core/model/units.ts';
import { withBodies } from '../support/bodies.ts';
import { bundled } from '../support/bundled.ts';
import { readPath } from '../support/files.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { ms, timed } from '../support/timing.ts';
import { partsBin } from '../support/trimmed-bodies.ts';

const { defaultTolerance, meshModel, modelMeshingWork } = await bundled('core/formats/mesh/mesh-model.ts');
setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

const trianglesIn = (model) => model.scene.mesh.startsQuad.length;

/** The least processor time of some runs, and the result. */
const leastOf = (runs, work) =>
  Array.from({ length: runs }, () => timed(work)).reduce((a, b) => (b[0] < a[0] ? b : a));

/** Its triangles and least processor time, on one thread, with the angle relaxed so that only the tolerance counts. */
function openCascade(path, millimetres) {
  const script = `pload MODELING DATAEXCHANGE
    proc now {} {
      if {[catch {open /proc/thread-self/schedstat} file]} {return [expr [clock microseconds] * 1000]}
      set used [lindex [read $file] 0]; close $file; return $used
    }
    ${path.endsWith('.igs') ? 'testreadiges' : 'testreadstep'} {${path}} s
    foreach run {1 2 3} {tclean s; set start [now]; incmesh s ${millimetres} -a 170; puts "took [expr [now] - $start]"}
    puts [trinfo s]`;
  const said = execFileSync('occt-draw', ['-b', '-c', script], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const times = [...said.matchAll(/took (\d+)/g)].map(([, nanoseconds]) => nanoseconds / 1e6);
  return { triangles: Number(/(\d+) triangles/.exec(said)[1]), time: Math.min(...times) };
}

function besideOpenCascade() {
  const totals = [0, 0, 0, 0];
  for (const name of readdirSync(sharedPath('samples/cad')).filter((each) => /\.(igs|ste?p)$/.test(each))) {
    const path = sharedPath(`samples/cad/${name}`);
    const { document } = readPath(path);
    const tolerance = defaultTolerance(document) / 10;
    const [time, model] = leastOf(3, () => meshModel(document, { tolerance }));
    const peer = openCascade(path, tolerance * unitFactor(document.unit, 'mm'));
    [trianglesIn(model), time, peer.triangles, peer.time].forEach((value, at) => (totals[at] += value));
    console.log(
      `${name}: ${trianglesIn(model)} triangles in ${ms(time)}; Open CASCADE ${peer.triangles} in ${ms(peer.time)}`,
    );
  }
  const [triangles, time, theirTriangles, theirTime] = totals;
  console.log(
    `In all: ${triangles} triangles in ${ms(time)}; Open CASCADE ${theirTriangles} in ${ms(theirTime)}: ` +
      `${(triangles / theirTriangles).toFixed(2)} of its triangles, in ${(time / theirTime).toFixed(2)} of its time`,
  );
}

function atTenTimesTheFaces() {
  const inUse = () => {
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const documents = [500, 5_000].map((faces) => [faces, withBodies(...partsBin(faces))]);
  const settings = { tolerance: 0.1 };
  meshModel(withBodies(...partsBin(500)), settings);
  const [few, many] = documents.map(([faces, document]) => {
    // Memory is taken as the last face is finished, when all the working tables are still there.
    const before = inUse();
    let bytes = 0;
    modelMeshingWork(document, settings, (share) => share > 1 - 1e-9 && (bytes = inUse() - before)).next();
    const [time, model] = leastOf(2, () => meshModel(document, settings));
    if (model.volume === undefined) throw new Error('The mesh is not closed.');
    console.log(
      `${faces} faces: ${trianglesIn(model)} triangles in ${ms(time)}, with ${(bytes / 1e6).toFixed(1)} MB`,
    );
    return { time, bytes };
  });
  console.log(
    `Ten times the faces: ${(many.time / few.time).toFixed(1)}× the time, ${(many.bytes / few.bytes).toFixed(1)}× the memory`,
  );
}

atTenTimesTheFaces();
if (hasShared) besideOpenCascade();
else console.log('The sample files are not here, so the comparison with Open CASCADE is left out.');
