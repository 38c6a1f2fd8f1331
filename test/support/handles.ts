/** A revolved pot with a wall of 4, and a handle whose ends come through that wall, filleted inside and out. */
export const filletedHandle = (belly, rail) =>
  [
    {
      command: 'drawCurve',
      name: 'Profile',
      points: [[0, 0], [20, 0], [40, 0], ...belly, [36, 80]].map(([x, z]) => [x, 0, z]),
    },
    { command: 'revolve', name: 'Skin', curve: 'Profile' },
    { command: 'solidify', name: 'Pot', object: 'Skin', thickness: 4, side: 'back' },
    { command: 'drawCurve', name: 'Rail', points: rail.map(([x, z]) => [x, 0, z]) },
    { command: 'pipe', name: 'Handle', curve: 'Rail', radius: 5 },
    { command: 'boolean', name: 'Joined', a: 'Handle', b: 'Pot' },
    { command: 'fillet', object: 'Joined', edges: 'cut', radius: 2 },
  ].map((step) => ({ ...step, live: true }));
