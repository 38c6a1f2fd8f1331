import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { runSteps } from '../../core/commands/script.ts';
import { readModel } from '../../core/formats/exact-formats.ts';
import { selfIntersectionsOf } from '../../core/formats/mesh/self-intersections.ts';
import { meshModel } from '../../core/formats/mesh/mesh-model.ts';
import { EMPTY_DOCUMENT } from '../../core/model/document.ts';
import { removeShapes } from '../../core/model/edit.ts';
import { outputShapes } from '../../core/model/object-inputs.ts';
import { withoutUsedUp } from '../../core/model/used-up.ts';
import { judgeSolid } from './crossing-check.ts';

export const EXAMPLE_NAMES = readdirSync('assets/examples').flatMap(
  (file) => /(.*)\.json$/.exec(file)?.[1] ?? [],
);

/**
 * The solids of each example, with the number of holes through each, and other values of its variables. Parts that
 * fit each other have at least `clearance` between them.
 */
export const EXAMPLES = {
  // One hole is the handle's, and the other leads in at the mouth and out at the spout.
  teapot: {
    clearance: 0.2,
    solids: { Pot: 2, Lid: 0 },
    trials: [
      { wall: 2, mouth: 30, play: 0.2 },
      { wall: 4.5, mouth: 42, play: 1 },
    ],
  },
  mouse: {
    clearance: 0.2,
    solids: { Bottom: 0, Top: 1, Wheel: 1 },
    trials: [
      { wall: 1, wheel: 5 },
      { wall: 2.5, wheel: 9 },
    ],
  },
  wing: {
    clearance: 0.2,
    solids: { Wing: 0, 'Main spar': 0 },
    trials: [
      { span: 350, spar: 8 },
      { span: 700, spar: 14 },
    ],
  },
  propeller: {
    solids: { Propeller: 0 },
    trials: [
      { blades: 2, shaft: 5 },
      { blades: 5, shaft: 12 },
    ],
  },
  stool: {
    solids: { Stool: 0 },
    trials: [
      { height: 300, feet: 360 },
      { height: 750, feet: 520 },
    ],
  },
  hull: {
    solids: { Hull: 0, Thwart: 0, 'Bow seat': 0, 'Stern seat': 0 },
    trials: [
      { beam: 1.2, skin: 0.012 },
      { beam: 1.9, skin: 0.04 },
    ],
  },
  vases: {
    solids: { 'Vase, q = 1': 0, 'Vase, q = 0.85': 0, 'Vase, q = 0.7': 0 },
    trials: [{ wall: 0.8 }, { wall: 6 }],
  },
  'car-panel': {
    solids: { Tyre: 1, Rim: 0, Lamp: 0 },
    trials: [
      { wheel: 500, track: 1400 },
      { wheel: 640, track: 1600 },
    ],
  },
};

export const scriptOf = (name) => readFileSync(`assets/examples/${name}.json`, 'utf8');
export const builtExample = (name) => runSteps(JSON.parse(scriptOf(name)), EMPTY_DOCUMENT);

/** What the app opens in place of running the script, and the script that it was made by. */
export function storedExample(name) {
  const path = `assets/examples/${name}.zip`;
  if (!existsSync(path)) return undefined;
  const files = unzipSync(readFileSync(path));
  const { document, warnings } = readModel('model.patchwright', files['model.patchwright']);
  return { document, warnings, script: strFromU8(files['script.json']) };
}

/** The model with only this object left in it. */
export function alone(document, name) {
  const own = new Set(
    outputShapes(
      document,
      document.objects.find((object) => object.name === name),
    ).map(({ id }) => id),
  );
  const shown = withoutUsedUp(document);
  return removeShapes(
    shown,
    [...shown.patches, ...shown.curves].flatMap(({ id }) => (own.has(id) ? [] : id)),
  );
}

/** What is wrong with an example: a failed object, a surface that crosses itself, an unsound solid, or parts that collide. */
export function faultsOf(name, document) {
  const { solids, clearance } = EXAMPLES[name];
  const judged = (part, tolerance) => judgeSolid(meshModel(part, { tolerance }).scene.mesh);
  const faults = [
    ...document.objects.flatMap(({ failure }) => failure ?? []),
    ...selfIntersectionsOf(document),
  ];
  for (const [solid, genus] of Object.entries(solids)) {
    const found = judged(alone(document, solid));
    const flaws = found.openEdges + found.nonManifoldEdges + found.misorientedEdges + found.crossings;
    if (flaws > 0 || found.shells !== 1 || found.genus !== genus || !(found.volume > 0))
      faults.push({ solid, ...found });
  }
  if (clearance && judged(document, clearance / 2).crossings > 0) faults.push('Its parts collide.');
  return faults;
}
