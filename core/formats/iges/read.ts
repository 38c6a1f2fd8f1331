import { flipped } from '../../construct/surfaces/nets.ts';
import {
  Allowance,
  mappedCurve,
  mappedSurface,
  reversedSpans,
  tooManyShapes,
} from '../../construct/surfaces/piecewise.ts';
import { composed, determinant, IDENTITY, type Affine } from '../../math/affine.ts';
import { withFields } from '../../model/edit.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { LIMITS } from '../../support/limits.ts';
import { counted } from '../../support/text.ts';
import { FileError } from '../../support/user-error.ts';
import type { Reading, SourceFile } from '../format.ts';
import { Tally } from '../left-out.ts';
import { cleanName, ModelBuilder, type Labels } from '../splines/model-builder.ts';
import type { Face } from '../splines/trims.ts';
import { parseNumber } from '../text/number-scanner.ts';
import { isCurve, readCurve } from './curves.ts';
import { facePartsOf, readBoundedPlane, readFace } from './faces.ts';
import { IgesFile, type Entity } from './file.ts';
import { instancesOf, isFigure } from './instances.ts';
import { placementOf, scaling } from './placement.ts';
import { flaggedParts, groupLabels, labelsOf, rootsOf } from './structure.ts';
import { readSurface, type Context } from './surfaces.ts';
import { unitOf } from './units.ts';

/** Entities that are no shape: empty entries, directions, matrices, definitions, properties, views and lists. */
const SILENT = new Set([
  0, 123, 124, 302, 304, 306, 308, 310, 312, 314, 316, 320, 322, 402, 404, 406, 410, 422, 502, 504,
]);

const NOUNS: Readonly<Record<number, string | undefined>> = {
  106: 'point set',
  108: 'plane',
  110: 'endless line',
  116: 'point',
  130: 'offset curve',
  140: 'offset surface',
  416: 'external reference',
};

function nounOf({ type }: Entity): string {
  return type >= 202 && type <= 230 ? 'annotation' : (NOUNS[type] ?? `type ${type} element`);
}

function turnedOver({ u, nets, kept, ...rest }: Face): Face {
  const rows = nets.map((row) => row.map(flipped)).reverse();
  return { ...rest, u: reversedSpans(u), nets: rows, kept: kept && [...kept].reverse() };
}

interface Setting {
  readonly placement: Affine;
  readonly labels: Labels;
  /** The faces of a shell face against their surfaces. */
  readonly turned?: boolean;
}

class IgesReader implements Context {
  readonly allowance = new Allowance();
  readonly approximated = new Set<Entity>();
  readonly leftOut = new Tally();
  /** Nothing is placed until all is counted, so that too many instances are refused at once. */
  readonly objects: ((builder: ModelBuilder) => void)[] = [];
  private readonly placed = new Allowance();
  private pieces = 0;

  private readonly faceOf = cachedByIdentity((entity: Entity): Face | undefined => {
    const parts = facePartsOf(entity);
    return parts
      ? readFace(entity, parts, this)
      : (readSurface(entity, this) ?? readBoundedPlane(entity, this));
  });

  add(entity: Entity, { placement, labels, turned }: Setting): void {
    if (SILENT.has(entity.type)) return;
    if (instancesOf(entity)) return this.addCopies(entity, { placement, labels });
    if ([186, 514].includes(entity.type)) return this.addMembers(entity, { placement, labels, turned });
    const surface = facePartsOf(entity)?.surface;
    const face = entity.blamed(() => this.faceOf(entity));
    const curve = readCurve(entity, this.allowance);
    const nets =
      face?.nets.flatMap((row, i) => row.filter((_, j) => face.kept?.[i][j] ?? true)) ?? curve?.nets;
    if (!nets) return this.leftOut.add(nounOf(surface ?? entity));
    entity.blamed(() => {
      if ((this.pieces += nets.length) > LIMITS.shapes) throw tooManyShapes();
      this.placed.spend(face ? face.u.length * face.v.length : nets.length, nets[0].points.length / 3);
    });
    this.objects.push((builder) =>
      entity.blamed(() => {
        const own = labelsOf(entity, surface ? labelsOf(surface, labels) : labels);
        if (curve) builder.addCurve(mappedCurve(curve, placement), own);
        const moved = face && { ...face, ...mappedSurface(face, placement) };
        if (moved) builder.addFace(turned ? turnedOver(moved) : moved, own);
      }),
    );
  }

  /** The copies form a group, named after the entity that places them or else after their subfigure. */
  private addCopies(entity: Entity, outer: Setting): void {
    const { name, ...labels } = labelsOf(entity, outer.labels);
    const frame = composed(outer.placement, placementOf(entity));
    for (const [base, place] of instancesOf(entity)?.copies() ?? []) {
      const placement = composed(frame, place);
      if (!isFigure(base)) {
        this.add(base, { placement, labels: { ...labels, group: name ?? labels.group } });
        continue;
      }
      const group = name ?? (cleanName(base.fields[2] ?? '') || labels.group);
      // The members of a subfigure are objects, and may be blanked. Mere parts often are, which means nothing.
      for (const member of base.parts(3)) {
        this.add(member, {
          placement: composed(placement, placementOf(base)),
          labels: { ...labels, group, hidden: labels.hidden || member.blanked },
        });
      }
    }
  }

  /** Of a solid or a shell, whose name becomes that of a group. */
  private addMembers(entity: Entity, outer: Setting): void {
    const { name, ...labels } = labelsOf(entity, outer.labels);
    const placement = composed(outer.placement, placementOf(entity));
    const group = entity.type === 514 ? (labels.group ?? name) : (name ?? labels.group);
    const members: [Entity, boolean][] =
      entity.type === 514
        ? flaggedParts(entity, 1)
        : [[entity.part(1), entity.number(2) !== 0], ...flaggedParts(entity, 3)];
    // A mirror turns a shell inside out.
    const mirrored = entity.type === 514 && determinant(placement) < 0;
    for (const [member, agrees] of members) {
      this.add(member, {
        placement,
        labels: { ...labels, group },
        turned: (!outer.turned !== agrees) !== mirrored,
      });
    }
  }
}

const SCALE_FIELD = 12;

export function readIges(source: SourceFile): Reading {
  const file = new IgesFile(source);
  const unit = unitOf(file.globals);
  const placement = unit?.foreign ? scaling(unit.foreign[1]) : IDENTITY;
  const reader = new IgesReader();
  const groups = groupLabels(file.entities);
  for (const root of rootsOf(file.entities)) {
    if (isCurve(root) && root.auxiliary) reader.leftOut.add('auxiliary curve');
    else reader.add(root, { placement, labels: { ...groups.get(root), hidden: root.blanked } });
  }
  const leftOut = reader.leftOut.warnings();
  if (reader.objects.length === 0)
    throw new FileError(
      file.name,
      undefined,
      ['it holds no curve or surface that can be read.', ...leftOut].join(' '),
    );
  const builder = new ModelBuilder();
  for (const addTo of reader.objects) addTo(builder);
  const { document, warnings } = builder.finish();
  if (reader.approximated.size > 0) {
    warnings.push(
      `Approximated ${counted(reader.approximated.size, 'ruled surface')} between rails that do not keep pace. The rails are exact.`,
    );
  }
  if (!unit) warnings.push('The file names no unit. The numbers were taken as they are.');
  if (unit?.foreign) warnings.push(`The file is in ${unit.foreign[0]}, and was converted to ${unit.unit}.`);
  const modelScale = parseNumber(file.globals[SCALE_FIELD] ?? '');
  if (modelScale > 0 && modelScale !== 1)
    warnings.push(`The file gives a model scale of ${modelScale}. The numbers were taken as they are.`);
  if (!file.isWhole) warnings.push('The file lacks its last line, and may have been cut off.');
  return {
    document: unit ? withFields(document, { unit: unit.unit }) : document,
    warnings: [...warnings, ...leftOut],
    statesUnit: unit !== undefined,
  };
}
