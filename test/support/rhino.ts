import start from 'rhino3dm';

export const rhino = await start();

export function attributes(fields) {
  return Object.assign(new rhino.ObjectAttributes(), fields);
}

/** A 3dm file that `fill` has put objects into, by McNeel's own library. */
export function rhinoFile(fill, unit = 'Millimeters') {
  const file = new rhino.File3dm();
  file.settings().modelUnitSystem = rhino.UnitSystem[unit];
  fill(file.objects(), file);
  return file.toByteArray();
}

/** A square plate of 10 by 10 by 2 with a bore of radius 3. */
export function plate() {
  const corners = [
    [-5, -5, 0],
    [5, -5, 0],
    [5, 5, 0],
    [-5, 5, 0],
    [-5, -5, 0],
  ];
  const extrusion = rhino.Extrusion.create(new rhino.PolylineCurve(corners), 2, true);
  const [x, y] = [0, 1].map((axis) => -extrusion.pathStart[axis]);
  const bore = new rhino.Circle([x, y, 0], 3).toNurbsCurve();
  bore.reverse();
  extrusion.addInnerProfile(bore);
  return extrusion;
}

export const PLATE_VOLUME = 200 - 18 * Math.PI;
