// What fillets, shells and offsets share: each makes one object over, by a size that can be too large.
import type { ModelDocument } from '../../model/document.ts';
import { touchedShapes, type Selection } from '../../model/selection.ts';
import { appearanceOf, type Patch } from '../../model/shapes.ts';
import { SolidFault } from '../../solids/checks.ts';
import type { Reworked } from '../../solids/fillet.ts';
import { operandsOf, wholesOf } from '../../solids/operands.ts';
import { boundsOfShapes } from '../../model/measures.ts';
import { diagonalOf } from '../../math/bounds.ts';
import { attempted } from '../objects/attempt.ts';
import { CommandError, type Arguments, type Need, type Outcome } from '../framework/command.ts';
import { shapeArguments } from '../framework/needs.ts';
import { patchesParameter } from '../framework/targets.ts';
import { addObject, type Disposal } from '../objects/define-object.ts';
import type { Built } from '../objects/kind.ts';
import { withFaceNames, type NamedSolid } from './picks.ts';
import { builtBodies, solidsAmong } from './results.ts';

function touchedWholes(selection: Selection, document: ModelDocument): Patch[] {
  const patches = touchedShapes(selection, document).filter((shape) => shape.kind !== 'curve');
  return wholesOf(document, patches).flat();
}

/** Any part of an object stands for all of it. */
export function needsObject(prompt: string): Need {
  return {
    prompt,
    isMet: (selection, document) => touchedShapes(selection, document).some(({ kind }) => kind !== 'curve'),
    argumentsFor: (selection, document) => ({
      object: shapeArguments(touchedWholes(selection, document), document).patch,
    }),
  };
}

export function namedSolids(document: ModelDocument, patches: readonly Patch[]): NamedSolid[] {
  return withFaceNames(document, solidsAmong(document, patches));
}

export function solidsIfAny(document: ModelDocument, patches: readonly Patch[]): NamedSolid[] {
  return attempted(() => namedSolids(document, patches)) ?? [];
}

/** For the app: the solids of an `object` argument, or none where it is refused. */
export function solidsGiven(document: ModelDocument, object: unknown): NamedSolid[] {
  return attempted(() => namedSolids(document, patchesParameter.resolve(object, document))) ?? [];
}

export function selectedBodies(selection: Selection, document: ModelDocument): NamedSolid[] {
  return withFaceNames(document, operandsOf(document, touchedWholes(selection, document)));
}

/** The first size that is offered, of the object's diagonal. */
const USUAL_SIZE = 0.02;

export function usualSize(selection: Selection, document: ModelDocument): number {
  const bounds = boundsOfShapes(touchedWholes(selection, document));
  return Number((USUAL_SIZE * (bounds ? diagonalOf(bounds) : 0)).toPrecision(1)) || 1;
}

/** An old face keeps its name and colour. `newName` names the others. */
export function builtOver(
  solids: readonly NamedSolid[],
  results: readonly Reworked[],
  newName: (solid: number, face: number) => string,
): Built {
  return builtBodies(
    results.map(({ body }) => body),
    (at, face) => {
      const [{ faceNames, patches }, origin] = [solids[at], results[at].origins[face]];
      return {
        key: faceNames[origin] ?? newName(at, face),
        look: appearanceOf((patches[origin] ?? patches[0])[0]),
      };
    },
  );
}

export function unchanged({ body }: NamedSolid): Reworked {
  return { body, origins: [...body.faces.keys()] };
}

class TooLarge extends CommandError {
  readonly largest: number;

  constructor(message: string, largest: number) {
    super(message);
    this.largest = largest;
  }
}

const SEARCH = { halvings: 5, bisections: 5, milliseconds: 5000 };

/** Sizes often fail by a hair, as a radius of just half the wall does. So this share is tried first. */
const NEARLY = 0.98;

/** To two digits, or three. Each trial runs the engine, so a slow search ends early with the best so far. */
function largestBelow(size: number, works: (size: number) => boolean): number | undefined {
  const end = Date.now() + SEARCH.milliseconds;
  const nearly = Number((NEARLY * size).toPrecision(3));
  if (works(nearly)) return nearly;
  let [good, bad] = [0, nearly];
  for (let halvings = 0, bisections = 0; halvings < SEARCH.halvings && bisections < SEARCH.bisections;) {
    const trial = Number(((good + bad) / 2).toPrecision(2));
    if (trial <= good || trial >= bad) break;
    if (works(trial)) good = trial;
    else bad = trial;
    if (good > 0) bisections++;
    else halvings++;
    if (Date.now() > end && (good > 0 || halvings > 1)) break;
  }
  return good || undefined;
}

/** Does work at a size. Where that fails it says where, and which size works. */
export function atSize<Value>(
  what: string,
  size: number,
  wayOut: string,
  work: (size: number) => Value,
): Value {
  try {
    return work(size);
  } catch (error) {
    if (!(error instanceof SolidFault)) throw error;
    const largest = largestBelow(size, (trial) => attempted(() => work(trial)) !== undefined);
    if (largest === undefined) throw new CommandError(`${what}: ${error.message}. ${wayOut}`);
    throw new TooLarge(
      `${what}: ${error.message}. The largest that was found to work is ${largest}.`,
      largest,
    );
  }
}

/** Adds the object with its picks remembered. A size that is too large gets a remedy. */
export function addReworked(
  command: string,
  sizeKey: string,
  document: ModelDocument,
  [values, written]: readonly [Disposal, Arguments],
  picks: Arguments,
): Outcome {
  try {
    return addObject(command, document, { ...values, ...picks }, { ...written, ...picks });
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const step = { ...written, command, [sizeKey]: error.largest };
    throw new CommandError(error.message, { remedies: [{ title: `Use ${error.largest}`, steps: [step] }] });
  }
}
