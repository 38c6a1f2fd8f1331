import type { ExactFormat } from './format.ts';
import { readIges } from './iges/read.ts';
import { writeIges } from './iges/write/write.ts';
import { readObj } from './obj/read.ts';
import { writeObj } from './obj/write.ts';
import { isRhinoFile, readRhino } from './rhino/read.ts';
import { writeRhino } from './rhino/write/write.ts';
import { readStep } from './step/read/read.ts';
import { writeStep } from './step/write.ts';

export const STEP: ExactFormat = {
  title: 'STEP',
  extensions: ['step', 'stp', 'p21'],
  recognises: (head) => /^\s*ISO-10303-21/i.test(head.replaceAll('\n', '')),
  read: readStep,
  write: writeStep,
};

export const RHINO_3DM: ExactFormat = {
  title: 'Rhino',
  extensions: ['3dm'],
  binary: { recognises: isRhinoFile, read: readRhino },
  write: writeRhino,
};

export const IGES: ExactFormat = {
  title: 'IGES',
  extensions: ['igs', 'iges'],
  recognises: (head) => /^(?:.{80})?.{24,72}[SG][ 0]{6}1(?:[ \t]*$|.{72}[SG][ 0]{6}[12])/m.test(head),
  read: readIges,
  write: writeIges,
};

export const OBJ: ExactFormat = {
  title: 'OBJ free-form',
  extensions: ['obj'],
  recognises: (head) => /^[ \t]*v(?:[ \t]+[-+.\d]\S*){2}[ \t]+[-+.\d].*\n[ \t]*v[ \t]/m.test(head),
  read: readObj,
  write: writeObj,
};
