// Seeded free-form bodies with a handle, united and filleted.
import { meshModel } from '../../core/formats/mesh/mesh-model.ts';
import { UserError } from '../../core/support/user-error.ts';
import { judgeSolid } from './crossing-check.ts';
import { reloaded } from './files.ts';
import { after, made } from './modelling.ts';
import { seeded } from './random.ts';

const live = true;
const curve = (name, points) => ({ command: 'drawCurve', name, points, live });

const profile = (shake, ...more) => [
  [0, 0, 0],
  [20, 0, 0],
  [40, 0, 0],
  [62 + shake(3), 0, 14 + shake(3)],
  [66 + shake(3), 0, 48],
  [52 + shake(3), 0, 72],
  [36, 0, 80],
  ...more,
];

/** Each makes a solid called "Body". */
const BODIES = {
  /** The handle's ends come through it, so the fitted inside is filleted too. */
  wall: (shake) =>
    made(
      curve('Profile', profile(shake)),
      { command: 'revolve', name: 'Skin', curve: 'Profile', live },
      { command: 'solidify', name: 'Body', object: 'Skin', thickness: 4, side: 'back', live },
    ),
  /** Two decimals leave a slight crease at each seam. */
  rounded(shake) {
    const document = made(
      { command: 'drawCurve', name: 'Profile', points: profile(shake, [0, 0, 80]) },
      { command: 'revolve', name: 'Body', curve: 'Profile' },
      { command: 'rotate', patch: 'Body', axis: [0, 0, 1], angle: 2 + shake(1), center: [0, 0, 0] },
    );
    const rounded = (patch) => ({
      ...patch,
      points: patch.points.map((value) => Math.round(100 * value) / 100),
    });
    return { ...document, joins: [], poles: [], patches: document.patches.map(rounded) };
  },
  cage: (shake) =>
    made({
      command: 'addCage',
      name: 'Body',
      size: [150 + shake(5), 120 + shake(9), 120],
      center: [0, shake(3), 42],
      divisions: [1, 2, 2],
      continuity: 'G1',
      live,
    }),
  loft: (shake) =>
    made(
      ...[
        [50, 0],
        [62, 28],
        [58, 58],
        [45, 80],
      ].map(([radius, z], at) => ({
        command: 'addCircle',
        radius: radius + shake(2),
        secondRadius: 50 + shake(5),
        center: [0, 0, z],
        name: `Section ${at}`,
      })),
      { command: 'loft', name: 'Body', curve: [0, 1, 2, 3].map((at) => `Section ${at}`), caps: true, live },
    ),
};

export const BODY_KINDS = Object.keys(BODIES);

/** The refusal, or else what stands in the way of printing the saved model, and what a slicer would say of its mesh. */
export function filletedHandle(kind, number) {
  const random = seeded(500 + number);
  random();
  const shake = (most) => most * (2 * random() - 1);
  const body = BODIES[kind](shake);
  const rail = [
    [-40, shake(2), 58 + shake(2)],
    [-90, 0, 72],
    [-112, 0, 48],
    [-90, 0, 20],
    [-40, shake(2), 27 + shake(2)],
  ];
  let document;
  try {
    document = after(
      body,
      curve('Rail', rail),
      { command: 'pipe', name: 'Handle', curve: 'Rail', radius: 5, live },
      { command: 'boolean', name: 'Joined', a: 'Handle', b: 'Body', live },
      { command: 'fillet', object: 'Joined', edges: 'cut', radius: 2, live },
    );
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { refusal: error.message };
  }
  const { obstacles, scene } = meshModel(reloaded(document), { tolerance: 0.03 });
  return { obstacles: obstacles.map(({ text }) => text), ...judgeSolid(scene.mesh) };
}
