import { z } from 'zod';
import { pointCount } from '../../bezier/net.ts';
import { findBodyFlaw } from '../../model/body-schema.ts';
import { findConstraintFlaw } from '../../model/constraints.ts';
import { allShapes, type ModelDocument } from '../../model/document.ts';
import type { Flaw } from '../../model/field-schemas.ts';
import { findMeshFlaw } from '../../model/meshes.ts';
import { findObjectFlaw } from '../../model/object-schema.ts';
import { flawOf, pathText } from '../../model/schema-messages.ts';
import type { Curve, Id, Patch, Shape } from '../../model/shapes.ts';
import { coordinateFault, weightFault } from '../../model/validity.ts';
import { singleLine } from '../../support/text.ts';
import { FileError } from '../../support/user-error.ts';
import type { SourceFile } from '../format.ts';
import { lineOfPath, parseJson } from '../text/json.ts';
import { fromFormat1 } from './format-1.ts';
import { fileSchema, FORMAT_NAME, FORMAT_VERSION, type StoredShape } from './schema.ts';

type Refuse = (flaw: Flaw) => never;

const headerSchema = z.object({ format: z.literal(FORMAT_NAME), version: z.int().min(1) });

export function readDocument(file: SourceFile): ModelDocument {
  const refuse: Refuse = ({ path, cause }) => {
    throw new FileError(file.name, lineOfPath(file.text, path), `${singleLine(pathText(path))}: ${cause}.`);
  };
  const json = parseJson(file);
  const version = knownVersionOf(file.name, json);
  const parsed = fileSchema.safeParse(version === 1 ? fromFormat1(json, refuse) : json);
  if (!parsed.success) refuse(flawOf(parsed.error));
  const { format: _format, version: _version, patches, curves, ...rest } = parsed.data;
  const document: ModelDocument = {
    ...rest,
    patches: patches.map((stored, at) => shapeFrom(stored, ['patches', at], refuse) as Patch),
    curves: curves.map((stored, at) => shapeFrom(stored, ['curves', at], refuse) as Curve),
  };
  const flaw = findReferenceFlaw(document);
  return flaw ? refuse(flaw) : document;
}

function knownVersionOf(name: string, json: unknown): number {
  const header = headerSchema.safeParse(json);
  if (!header.success) {
    throw new FileError(
      name,
      1,
      `this is not a Patchwright document: it lacks "format": "${FORMAT_NAME}" or a "version".`,
    );
  }
  if (header.data.version > FORMAT_VERSION) {
    throw new FileError(
      name,
      undefined,
      `it was saved by a newer Patchwright, in format ${header.data.version}; this one reads up to ${FORMAT_VERSION}. Update Patchwright to open it.`,
    );
  }
  return header.data.version;
}

function shapeFrom(stored: StoredShape, path: Flaw['path'], refuse: Refuse): Shape {
  const count = pointCount(stored);
  if (stored.points.length !== count) {
    refuse({
      path: [...path, 'points'],
      cause: `the degree needs ${count} points, not ${stored.points.length}`,
    });
  }
  const points: number[] = [];
  const weights: number[] = [];
  let rational = false;
  stored.points.forEach((point, index) => {
    const cause = pointFault(point);
    if (cause) refuse({ path: [...path, 'points', index], cause });
    const [x, y, z, weight] = point as [number, number, number, number?];
    points.push(x, y, z);
    weights.push(weight ?? 1);
    rational ||= weight !== undefined;
  });
  return { ...stored, points, ...(rational ? { weights } : {}) };
}

function pointFault(point: unknown): string | undefined {
  if (
    !Array.isArray(point) ||
    point.length < 3 ||
    point.length > 4 ||
    point.some((each) => typeof each !== 'number')
  ) {
    return 'expected the numbers [x, y, z] or [x, y, z, weight]';
  }
  const [x, y, z, weight = 1] = point as number[];
  return coordinateFault(x) ?? coordinateFault(y) ?? coordinateFault(z) ?? weightFault(weight);
}

function findReferenceFlaw(document: ModelDocument): Flaw | undefined {
  const used = new Set<Id>();
  const groups = new Set(document.groups.map(({ id }) => id));
  for (const list of ['groups', 'patches', 'curves', 'objects', 'bodies'] as const) {
    for (const [position, entry] of document[list].entries()) {
      const flaw = (key: string, cause: string): Flaw => ({ path: [list, position, key], cause });
      if (used.has(entry.id)) return flaw('id', `${entry.id} is used twice`);
      if (entry.id >= document.nextId) return flaw('id', `must be less than "nextId", ${document.nextId}`);
      if ('group' in entry && typeof entry.group === 'number' && !groups.has(entry.group)) {
        return flaw('group', `there is no group ${entry.group}`);
      }
      used.add(entry.id);
    }
  }
  const shapes = new Map(allShapes(document).map((shape) => [shape.id, shape]));
  return (
    findConstraintFlaw(document, shapes) ??
    findObjectFlaw(document, shapes) ??
    findBodyFlaw(document, shapes) ??
    findMeshFlaw(document.meshes)
  );
}
