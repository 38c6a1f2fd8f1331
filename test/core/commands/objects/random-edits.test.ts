import { expect, it } from 'vitest';
import { withJoinsOf } from '../../../../core/commands/objects/free.ts';
import { handlesOf } from '../../../../core/commands/objects/handles.ts';
import { variablesUsedBy } from '../../../../core/commands/objects/recipe.ts';
import { valueOfVariable } from '../../../../core/model/variables.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { shapeOf } from '../../../../core/model/document.ts';
import { record, startHistory, travel } from '../../../../core/model/history.ts';
import { inputShapeIds, outputShapes } from '../../../../core/model/object-inputs.ts';
import { reloaded } from '../../../support/files.ts';
import { made } from '../../../support/modelling.ts';
import { expectSameNets, freshBuild, objectNamed, VASE } from '../../../support/objects.ts';
import { seeded } from '../../../support/random.ts';
import { edge, expectJoinsHold } from '../../../support/seams.ts';

const section = (k) => [0, 1, 2, 3].map((x) => [100 + 10 * x, 15 * k, (x % 3) * (k + 1)]);

// A vase in a row; a loft with a free section, a free C2 neighbour, and a blend from that to a free patch.
const START = made(
  { command: 'setVariable', name: 'height', value: 40 },
  { command: 'setVariable', name: 'tube', value: 'height/10' },
  ...VASE,
  { command: 'linearArray', patch: 'Vase', count: 2, by: [0, '2*height', 0], name: 'Row', live: true },
  { command: 'addCylinder', radius: 'height/4', height: 'height', caps: false, name: 'Can', live: true },
  { command: 'addTorus', radius: 5, tube: 'tube', name: 'Ring', live: true },
  ...[0, 2].map((k) => ({ command: 'drawCurve', points: section(k), name: `S${k}`, live: true })),
  { command: 'addNet', points: section(1), name: 'S1' },
  { command: 'loft', curve: ['S0', 'S1', 'S2'], order: 'given', name: 'Loft', live: true },
  { command: 'addPatch', degree: [3, 5], size: [30, 30], center: [115, 50, 0], name: 'Skirt' },
  { command: 'join', a: edge('Loft-2', 'v1'), b: edge('Skirt', 'v0'), continuity: 'C2' },
  { command: 'addPatch', size: [30, 30], center: [115, 100, 10], name: 'Far' },
  { command: 'blend', a: edge('Skirt', 'v1'), b: edge('Far', 'v0'), name: 'Bridge', live: true },
  { command: 'mirror', patch: 'Loft', axis: 'x', offset: 80 },
);

function editsOf(random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const between = (low, high) => low + random() * (high - low);
  const nudge = () => [between(-1, 1), between(-1, 1), between(-1, 1)];
  const edit = (object, set) => ({ command: 'editObject', object, set });
  return {
    pick,
    edits: [
      (document) => {
        const object = pick(['Profile', 'S0', 'S2']);
        return {
          command: 'moveHandle',
          object,
          handle: pick([...handlesOf(document, objectNamed(document, object)).points.keys()]),
          by: nudge(),
        };
      },
      () => ({ command: 'movePoint', curve: 'S1', point: pick([0, 1, 2, 3]), by: nudge() }),
      () => ({
        command: 'movePoint',
        patch: 'Skirt',
        point: [pick([0, 1, 2, 3]), pick([3, 4, 5])],
        by: nudge(),
      }),
      () => ({
        command: 'movePoint',
        patch: 'Far',
        point: [pick([0, 1, 2, 3]), pick([0, 1, 2])],
        by: nudge(),
      }),
      () => ({ command: 'setVariable', name: 'height', value: between(20, 60) }),
      () => edit('Vase', { angle: pick([360, 360, between(20, 340)]) }),
      () =>
        edit('Profile', {
          points: [...VASE[0].points.slice(0, pick([3, 4, 5])), [between(5, 30), 0, 90]],
          by: pick(['control', 'through']),
        }),
      () => edit('Row', { count: pick([2, 3]) }),
      () => edit('Can', { caps: random() < 0.5 }),
      () =>
        edit('Loft', {
          curve: pick([
            ['S0', 'S2'],
            ['S0', 'S1', 'S2'],
          ]),
        }),
      () => edit('Bridge', { bulge: [between(0.5, 2), 1], continuityB: pick(['C1', 'C2', 'G1']) }),
      () => ({ command: 'move', patch: pick(['Vase', 'Can', 'Row', 'Ring', 'Loft']), by: nudge() }),
      () => ({
        command: 'rotate',
        ...pick([{ patch: 'Can' }, { patch: 'Vase', curve: 'Profile' }]),
        angle: between(-20, 20),
        axis: nudge(),
      }),
    ],
  };
}

it('equals a fresh build, with every join holding, through 1,000 edits, undos and reloads', () => {
  const random = seeded(15);
  const { pick, edits } = editsOf(random);
  let history = startHistory('Start', START);
  const counts = { undos: 0, reloads: 0, failures: 0 };
  // An object whose shapes, recipe and inputs are the very same as at its last check needs no other.
  const checked = new Map();
  const isAsChecked = (key, state) => {
    const same = state.every((each, at) => each === checked.get(key)?.[at]);
    checked.set(key, state);
    return same;
  };
  for (let turn = 0; turn < 1000; turn++) {
    let { document } = history.states[history.position];
    const choice = random();
    if (choice < 0.15 && history.position > 0) {
      ({ history } = travel(history, history.position - 1));
      counts.undos++;
    } else {
      counts.reloads += Number(choice > 0.95);
      history = record(history, {
        document: choice > 0.95 ? reloaded(document) : runStep(document, pick(edits)(document)).document,
        causes: [],
      });
    }
    ({ document } = history.states[history.position]);
    expect([document.objects.length, document.joins.length], `turn ${turn}`).toEqual([
      START.objects.length,
      1,
    ]);
    for (const object of document.objects) {
      const shapes = outputShapes(document, object);
      const state = [
        object,
        ...[...variablesUsedBy(object)].map((name) => valueOfVariable(document, name)),
        ...shapes,
        ...inputShapeIds(document, object).map((id) => shapeOf(document, id)),
      ];
      if (isAsChecked(object.id, state)) continue;
      if (object.failure) {
        expect(() => freshBuild(document, object), `turn ${turn}: ${object.failure}`).toThrow(object.failure);
        counts.failures++;
      } else expectSameNets(shapes, freshBuild(document, object));
    }
    if (
      isAsChecked(
        'joins',
        document.patches.filter(({ name }) => /^(Loft-|Skirt|Far|Bridge)/.test(name)),
      )
    )
      continue;
    const bridged = withJoinsOf(document, outputShapes(document, objectNamed(document, 'Bridge')));
    expect(bridged.joins).toHaveLength(3);
    expectJoinsHold(bridged, `at turn ${turn}`);
  }
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(10);
});
