// Reads STEP (AP203, AP214 and AP242), which share their geometry, topology and assemblies.
import { unitFactor } from '../../../model/units.ts';
import { expectSteps } from '../../../support/progress.ts';
import { counted, roundedNumber } from '../../../support/text.ts';
import { FileError, UserError } from '../../../support/user-error.ts';
import type { Reading, SourceFile } from '../../format.ts';
import { failureWarning } from '../../splines/failed-faces.ts';
import { documentOfParts, nearestUnit } from '../../splines/part-tree.ts';
import { AssemblyReader, shapeRepresentations, unitsOfRepresentation } from './assembly.ts';
import { EntityError } from './entity.ts';
import { FACES } from './faces.ts';
import { StepFile } from './file.ts';
import { ItemReader } from './items.ts';
import { mendingWarning } from './splines.ts';
import { Styles } from './styles.ts';

function readingOf(file: StepFile): Reading {
  expectSteps(file.all(...FACES).length);
  const stated = shapeRepresentations(file)
    .flatMap((each) => unitsOfRepresentation(each).millimetres ?? [])
    .at(0);
  const { unit, factor } = nearestUnit(stated ?? 1);
  const styles = new Styles(file);
  const items = new ItemReader(styles);
  const root = new AssemblyReader(file, items, styles, unitFactor(unit, 'mm')).read();
  const warnings = [...failureWarning(items.failed), ...items.leftOut.warnings(), ...mendingWarning(file)];
  const others = file.all('DOCUMENT_FILE').length;
  if (others > 0)
    warnings.push(
      `It refers to ${counted(others, 'other file')}, whose parts are missing here. Import them too.`,
    );
  const document = documentOfParts(root);
  if (!document)
    throw new UserError(['it holds no curve or surface that can be read.', ...warnings].join(' '));
  if (stated === undefined) warnings.push('The file names no unit. The numbers were taken as they are.');
  if (factor !== 1)
    warnings.push(`The file's unit is ${roundedNumber(factor)} mm, and was converted to ${unit}.`);
  return { document: { ...document, unit }, warnings, statesUnit: stated !== undefined };
}

export function readStep(source: SourceFile): Reading {
  const file = new StepFile(source);
  try {
    return readingOf(file);
  } catch (error) {
    if (error instanceof EntityError) throw file.errorAt(error.offset, `${error.message}.`);
    throw error instanceof UserError ? new FileError(source.name, undefined, error.message) : error;
  }
}
