// npx vite-node test/bench/analysis.bench.ts
import { sectionsOf } from '../../core/analysis/sections/sections.ts';
import { solidsOf } from '../../core/analysis/solids.ts';
import { splitTensor } from '../../core/bezier/split.ts';
import { seamReport } from '../../core/joins/report/seam-report.ts';
import { netOf } from '../../core/model/shapes.ts';
import { documentOf, torusNets } from '../support/models.ts';
import { bestOf, ms } from '../support/timing.ts';

function timed(title, work, check) {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  if (!check(result)) throw new Error(`${title}: wrong result`);
  console.log(`${title}: ${Math.round((user + system) / 1000)} ms of CPU`);
}

let pieces = torusNets();
for (const direction of 'uvuvuv') pieces = pieces.flatMap((net) => splitTensor(net, direction, 0.5));
const document = documentOf(pieces);
const nets = document.patches.map((patch) => netOf(patch));
const isSmooth = ({ seams }) =>
  seams.length === 2 * nets.length && seams.every(({ geometric }) => geometric === 'G2');

console.log(`A torus of ${nets.length} rational patches`);
timed('Seam report', () => seamReport(document), isSmooth);
const patches = document.patches.map((patch, at) => (at < 9 ? { ...patch } : patch));
timed('Again, with 9 patches replaced', () => seamReport({ ...document, patches }), isSmooth);
timed(
  'Volume',
  () => solidsOf(nets, 1e-5),
  ([{ volume }]) => Math.abs(volume - 4 * Math.PI ** 2) < 1e-9,
);
const planes = { axis: 2, first: -0.95, spacing: 0.1, count: 20 };
const hasRings = (sections) => sections.every(({ curves }) => curves.length === 2);
timed('20 sections', () => sectionsOf(nets, planes, 1e-3), hasRings);
// A single run this short would be charged for the garbage of those before it.
const [again, sections] = bestOf(5, () => sectionsOf(nets, planes, 1e-3));
if (!hasRings(sections)) throw new Error('Again, unchanged: wrong result');
console.log(`Again, unchanged: ${ms(again)}`);
