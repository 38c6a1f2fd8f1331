import { IDENTITY, linearAbout } from '../../math/affine.ts';
import { ORIGIN, scale } from '../../math/vec3.ts';
import { counted } from '../../support/text.ts';
import { FileError, UserError } from '../../support/user-error.ts';
import type { Reading } from '../format.ts';
import { meshNotice } from '../left-out.ts';
import { failureWarning } from '../splines/failed-faces.ts';
import { documentOfParts, nearestUnit } from '../splines/part-tree.ts';
import { freeingAfter, RHINO, type Keep, type RhinoModule } from './engine.ts';
import { ObjectReader } from './objects.ts';

/** In each of Rhino's units that a model of ours could be in. */
export const MILLIMETRES = {
  Nanometers: 1e-6,
  Microns: 1e-3,
  Millimeters: 1,
  Centimeters: 10,
  Decimeters: 100,
  Meters: 1e3,
  Dekameters: 1e4,
  Hectometers: 1e5,
  Kilometers: 1e6,
  Microinches: 25.4e-6,
  Mils: 0.0254,
  Inches: 25.4,
  Feet: 304.8,
  Yards: 914.4,
  Miles: 1_609_344,
  NauticalMiles: 1_852_000,
  PrinterPoints: 25.4 / 72,
  PrinterPicas: 25.4 / 6,
} as const;

function readingOf(rhino: RhinoModule, bytes: Uint8Array, keep: Keep): Reading {
  const file = keep(rhino.File3dm.fromByteArray(bytes));
  if (!file)
    throw new UserError('the file is cut off or damaged, or comes from a Rhino newer than version 8.');
  const system = keep(file.settings()).modelUnitSystem;
  const stated = (Object.keys(MILLIMETRES) as (keyof typeof MILLIMETRES)[]).find(
    (name) => rhino.UnitSystem[name] === system,
  );
  const { unit, factor } = nearestUnit(stated ? MILLIMETRES[stated] : 1);
  const reader = new ObjectReader(rhino, file, keep);
  const placement = factor === 1 ? IDENTITY : linearAbout(ORIGIN, (axis) => scale(axis, factor));
  const document = documentOfParts({
    items: [],
    instances: [{ part: reader.read(), placement, labels: {} }],
  });
  const warnings = [...failureWarning(reader.failed), ...reader.leftOut.warnings()];
  if (!document)
    throw new UserError(['it holds no curve, surface or mesh that can be read.', ...warnings].join(' '));
  warnings.push(...meshNotice(document.meshes));
  if (reader.subdivisionCages > 0)
    warnings.push(
      `Of ${counted(reader.subdivisionCages, 'SubD object')} only the control net came in, without creases.`,
    );
  if (!stated)
    warnings.push('The file names no unit that Patchwright knows. The numbers were taken as they are.');
  else if (factor !== 1)
    warnings.push(`The file is in ${stated.toLowerCase()}, and was converted to ${unit}.`);
  return { document: { ...document, unit }, warnings, statesUnit: stated !== undefined };
}

const SIGNATURE = '3D Geometry File Format';

export function isRhinoFile(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, SIGNATURE.length)) === SIGNATURE;
}

export function readRhino(fileName: string, bytes: Uint8Array): Reading {
  try {
    return RHINO.run((rhino) => freeingAfter((keep) => readingOf(rhino, bytes, keep)));
  } catch (error) {
    throw error instanceof UserError ? new FileError(fileName, undefined, error.message) : error;
  }
}
