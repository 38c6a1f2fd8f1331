import { flipped } from '../../construct/surfaces/nets.ts';
import {
  Allowance,
  mappedCurve,
  mappedSurface,
  reversedSpans,
  tooManyShapes,
} from '../../construct/surfaces/piecewise.ts';
import type { Net } from '../../bezier/net.ts';
import { determinant, IDENTITY } from '../../math/affine.ts';
import { withFields } from '../../model/edit.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { LIMITS } from '../../support/limits.ts';
import { counted } from '../../support/text.ts';
import { FileError } from '../../support/user-error.ts';
import { placedBody } from '../../topology/assemble/place.ts';
import type { Reading, SourceFile } from '../format.ts';
import { Tally } from '../left-out.ts';
import { failureWarning, type FailedFace } from '../splines/failed-faces.ts';
import {
  asCells,
  isReadable,
  needTrims,
  sortedAndSewn,
  type FileFace,
  type SortedFaces,
} from '../splines/file-faces.ts';
import { ModelBuilder, type Labels } from '../splines/model-builder.ts';
import { keptNets, type Face } from '../splines/trims.ts';
import { parseNumber } from '../text/number-scanner.ts';
import { CONSTRUCTION_TOLERANCES } from '../../construct/tolerances.ts';
import { facePartsOf, isBoundedPlane, planeHolesOf } from './boundaries.ts';
import { isCurve, readCurve } from './curves.ts';
import { readFace, turnedFace } from './faces.ts';
import { IgesFile, type Entity } from './file.ts';
import { unfold, type Occurrence } from './occurrences.ts';
import { scaling } from './placement.ts';
import { groupLabels, labelsOf, nounOf, rootsOf } from './structure.ts';
import { readSurface, type Context } from './surfaces.ts';
import { unitOf } from './units.ts';

function turnedOver({ u, nets, kept, ...rest }: Face): Face {
  const rows = nets.map((row) => row.map(flipped)).reverse();
  return { ...rest, u: reversedSpans(u), nets: rows, kept: kept && [...kept].reverse() };
}

function ownLabels({ entity, labels }: Occurrence): Labels {
  const surface = facePartsOf(entity)?.surface;
  return labelsOf(entity, surface ? labelsOf(surface, labels) : labels);
}

/** The faces that may be sewn together: those of one shell, or the loose ones that stand in the same frame. */
function sewingSets(faces: readonly Occurrence[]): Occurrence[][] {
  const keyOf = cachedByIdentity((placement: Occurrence['placement']) => placement.join());
  const shells = new Map<object | undefined, number>([[undefined, 0]]);
  const sets = new Map<string, Occurrence[]>();
  for (const face of faces) {
    if (!shells.has(face.shell)) shells.set(face.shell, shells.size);
    const key = `${shells.get(face.shell)} ${!face.labels.hidden} ${keyOf(face.placement)}`;
    if (!sets.has(key)) sets.set(key, []);
    sets.get(key)?.push(face);
  }
  return [...sets.values()];
}

const [SCALE_FIELD, RESOLUTION_FIELD] = [12, 18];

class IgesReader implements Context {
  readonly allowance = new Allowance();
  readonly approximated = new Set<Entity>();
  readonly leftOut = new Tally();
  /** By name, so that a face counts once however often it is placed. */
  readonly failed = new Map<string, FailedFace>();
  /** Nothing is placed until all is counted, so that too many instances are refused at once. */
  readonly objects: ((builder: ModelBuilder) => void)[] = [];
  private readonly file: IgesFile;
  private readonly planeHoles: ReadonlyMap<Entity, Entity[]>;
  private readonly placed = new Allowance();
  private pieces = 0;
  /** Each set of faces is sewn once, however many copies of it there are. */
  private readonly sewn = new Map<string, SortedFaces>();

  constructor(file: IgesFile) {
    this.file = file;
    this.planeHoles = new Map(
      file.entities
        .flatMap((entity) => planeHolesOf(entity) ?? [])
        .map(({ parent, holes }) => [parent, holes]),
    );
  }

  /** Undefined for what is no surface, or one of a kind that is not read. */
  private readonly faceOf = cachedByIdentity((entity: Entity): FileFace | undefined => {
    const parts = isBoundedPlane(entity)
      ? { surface: entity, loops: [entity, ...(this.planeHoles.get(entity) ?? [])], keepsRim: false }
      : facePartsOf(entity);
    if (parts) return readFace(entity, parts, this, this.file.isWhole);
    const surface = readSurface(entity, this);
    return (
      surface && {
        title: `entry ${entity.pointer}`,
        cells: () => surface,
        given: () => ({ surface, loops: [] }),
      }
    );
  });

  add(occurrences: readonly Occurrence[]): void {
    const faces = occurrences.filter(({ entity }) => this.faceOf(entity));
    if (faces.length > LIMITS.shapes) throw faces[LIMITS.shapes].entity.error(tooManyShapes().message);
    const isTrimmed =
      needTrims(faces.map(({ entity }) => this.faceOf(entity) as FileFace)) || this.hasCavity(faces);
    const cells = new Map<Occurrence, Face>();
    for (const set of isTrimmed ? sewingSets(faces) : [faces]) {
      const sorted = isTrimmed
        ? this.sew(set)
        : asCells(set.map(({ entity }) => this.faceOf(entity) as FileFace));
      for (const [at, face] of sorted.loose) cells.set(set[at], face);
      for (const face of sorted.failed) this.failed.set(face.name, face);
      for (const { body, sources } of sorted.bodies) {
        const patches = body.faces.flatMap(({ surface }) => surface.nets.flat());
        this.addObject(
          set[sources[0]].entity,
          patches,
          body.edges.flatMap(({ path }) => path.nets),
          (builder) =>
            builder.addBody(
              placedBody(body, set[0].placement),
              sources.map((source) => ownLabels(set[source])),
            ),
        );
      }
    }
    for (const occurrence of occurrences) {
      const face = cells.get(occurrence);
      if (face) this.addCells(occurrence, face);
      else if (!this.faceOf(occurrence.entity)) this.addCurve(occurrence);
    }
  }

  /** Ordinary patches cannot hold one. Bare surfaces are not asked: one within another need not be a solid's. */
  private hasCavity(faces: readonly Occurrence[]): boolean {
    return sewingSets(faces).some(
      (set) =>
        set.length > 1 &&
        set.some(({ entity }) => facePartsOf(entity)) &&
        this.sew(set).bodies.some(({ body }) => body.shells.length > 1),
    );
  }

  private sew(set: readonly Occurrence[]): SortedFaces {
    const key = set.map(({ entity, turned }) => (turned ? -entity.pointer : entity.pointer)).join();
    const faces = set.map(({ entity, turned }) => {
      const face = this.faceOf(entity) as FileFace;
      return turned && isReadable(face) ? { ...face, given: () => turnedFace(face.given()) } : face;
    });
    const resolution = parseNumber(this.file.globals[RESOLUTION_FIELD] ?? '') || 0;
    if (!this.sewn.has(key)) this.sewn.set(key, sortedAndSewn(faces, resolution, set[0].shell !== undefined));
    return this.sewn.get(key) as SortedFaces;
  }

  private addCells(occurrence: Occurrence, face: Face): void {
    const { entity, placement, turned = false, shell } = occurrence;
    // A mirror turns a shell inside out.
    const isTurned = turned !== (shell !== undefined && determinant(placement) < 0);
    const dropped = face.nets.flatMap((row, i) => row.filter((_, j) => face.kept?.[i][j] === false));
    this.addObject(entity, keptNets(face), dropped, (builder) => {
      const moved = { ...face, ...mappedSurface(face, placement) };
      builder.addFace(isTurned ? turnedOver(moved) : moved, ownLabels(occurrence));
    });
  }

  private addCurve(occurrence: Occurrence): void {
    const { entity, placement } = occurrence;
    const curve = readCurve(entity, this.allowance);
    if (!curve) return this.leftOut.add(nounOf(entity));
    this.addObject(entity, curve.nets, [], (builder) =>
      builder.addCurve(mappedCurve(curve, placement), ownLabels(occurrence)),
    );
  }

  /** `others` are the nets that have to be placed too, but become no shapes. */
  private addObject(
    entity: Entity,
    shapes: readonly Net[],
    others: readonly Net[],
    addTo: (builder: ModelBuilder) => void,
  ): void {
    entity.blamed(() => {
      if ((this.pieces += shapes.length) > LIMITS.shapes) throw tooManyShapes();
      this.placed.spend(
        1,
        [...shapes, ...others].reduce((sum, { points }) => sum + points.length / 3, 0),
      );
    });
    this.objects.push((builder) => entity.blamed(() => addTo(builder)));
  }
}

export function readIges(source: SourceFile): Reading {
  const file = new IgesFile(source);
  const unit = unitOf(file.globals);
  const placement = unit?.foreign ? scaling(unit.foreign[1]) : IDENTITY;
  const reader = new IgesReader(file);
  const groups = groupLabels(file.entities);
  const occurrences: Occurrence[] = [];
  for (const root of rootsOf(file.entities)) {
    if (isCurve(root) && root.auxiliary) reader.leftOut.add('auxiliary curve');
    else unfold(root, { placement, labels: { ...groups.get(root), hidden: root.blanked } }, occurrences);
  }
  reader.add(occurrences);
  const [warnings, leftOut] = [failureWarning([...reader.failed.values()]), reader.leftOut.warnings()];
  if (reader.objects.length === 0)
    throw new FileError(
      file.name,
      undefined,
      ['it holds no curve or surface that can be read.', ...warnings, ...leftOut].join(' '),
    );
  const builder = new ModelBuilder();
  for (const addTo of reader.objects) addTo(builder);
  const document = builder.finish();
  const [ruled, offsets] = [118, 140].map(
    (kind) => [...reader.approximated].filter(({ type }) => type === kind).length,
  );
  if (ruled > 0)
    warnings.push(
      `Approximated ${counted(ruled, 'ruled surface')} between rails that do not keep pace. The rails are exact.`,
    );
  if (offsets > 0)
    warnings.push(
      `Approximated ${counted(offsets, 'offset surface')}, to ${CONSTRUCTION_TOLERANCES.offset.toExponential()} of the size of each.`,
    );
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
