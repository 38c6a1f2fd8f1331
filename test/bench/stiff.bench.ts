// Networks that leave few points free: how long a refusal takes beside the seam report, and one move after `keep`.
import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { readAnyModel } from '../../core/commands/read-any-model.ts';
import { seamReport } from '../../core/joins/report/seam-report.ts';
import { EMPTY_DOCUMENT } from '../../core/model/document.ts';
import { netOf } from '../../core/model/shapes.ts';
import { documentOf } from '../support/models.ts';
import { joinAll, movedPatches, movePoint, refusal, run } from '../support/seams.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { ms, timed } from '../support/timing.ts';

const SAMPLES = ['triangles_icosahedron.bv', 'head_pn_triangles.bv', 'cube_g2.bv'];

const cage = () => run(EMPTY_DOCUMENT, { command: 'addCage', divisions: [6, 6, 6] });
const models = [
  ...(hasShared ? SAMPLES : []).map((name) => [
    name,
    () => readAnyModel(name, readFileSync(sharedPath(`samples/bv/${name}`))).document,
  ]),
  ['a freed cage', () => documentOf(cage().patches.map((patch) => netOf(patch)))],
];

for (const [name, load] of models) {
  // Each measurement gets its own copy, since results are cached by identity.
  const [checked, refused, kept] = [load(), load(), load()];
  const [check] = timed(() => seamReport(checked));
  const [refusing, { remedies }] = timed(() => refusal(refused, joinAll('C1')));
  const [keeping, joined] = timed(() => run(kept, joinAll('keep')));
  const [moving, moved] = timed(() => run(joined, movePoint(0, [1, 1], [0.01, 0.02, 0.03])));
  assert(remedies.length === 2);
  for (const { steps } of remedies) run(refused, ...steps);
  console.log(
    `${name}, ${kept.patches.length} patches: check ${ms(check)}; ` +
      `C1 refused in ${ms(refusing)}, ${(refusing / check).toFixed(1)} × check; keep ${ms(keeping)}; ` +
      `a move ${ms(moving)}, which ${movedPatches(joined, moved).length} patches follow`,
  );
}
