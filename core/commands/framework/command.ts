import type { z } from 'zod';
import type { ShadedTriangles } from '../../mesh/boolean/draft-mesh.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { PointRef } from '../../model/references.ts';
import type { Selection } from '../../model/selection.ts';
import type { Id } from '../../model/shapes.ts';
import { UserError } from '../../support/user-error.ts';

/** A command's arguments as a script writes them. */
export type Arguments = Readonly<Record<string, unknown>>;

/** One entry of a script. */
export type Step = Arguments & { readonly command: string };

export interface NumberControl {
  readonly min?: number;
  readonly max?: number;
  /** What an arrow key or the slider moves by. */
  readonly step?: number;
  readonly integer?: boolean;
  /** Shows a slider over this range beside the field. */
  readonly slider?: readonly [number, number];
  /** A length is in the document's unit and takes others, as in `2in`; an angle is in degrees. */
  readonly measure?: 'length' | 'angle';
}

/** What three numbers stand for in space, if the user can point at it in place of typing them. */
export type VectorMeaning = 'point' | 'shift' | 'direction';

/** How the parameter panel edits a parameter. `none` is filled from the selection or by a custom panel. */
export type Control =
  | ({ readonly type: 'number' } & NumberControl)
  | ({
      readonly type: 'numbers';
      readonly labels: readonly string[];
      readonly means?: VectorMeaning | undefined;
    } & NumberControl)
  | { readonly type: 'choice'; readonly options: readonly { value: string | number; label: string }[] }
  | { readonly type: 'text'; readonly multiline?: boolean }
  | { readonly type: 'toggle' | 'color' }
  | { readonly type: 'none'; readonly measure?: 'length' };

/** `Written` is the argument as a script writes it, and `Value` what `run` sees. */
export interface Parameter<Value = unknown, Written = Value> {
  readonly label: string;
  /** A sentence for the tooltip and the reference. */
  readonly description: string;
  readonly control: Control;
  /** What a script may write. */
  readonly schema: z.ZodType<Written>;
  /** Used when the argument is left out. */
  readonly default?: unknown;
  /** May be left out although it has no default; `run` then sees undefined. */
  readonly optional?: boolean;
  /** What it names in the document, if anything. Shapes and edges become the inputs of a live object. */
  readonly refersTo?: 'patches' | 'curves' | 'edges' | 'edge' | 'trims' | 'other';
  /** Inputs with the same role are alternatives, and are listed together. Those without one are what it is made from. */
  readonly role?: { readonly name: string; readonly mayBeEmpty?: boolean };
  /** Turns an argument that fits the schema into what `run` sees. */
  resolve(argument: unknown, document: ModelDocument): Value;
}

export type Parameters = Readonly<Record<string, Parameter>>;
export type ValuesOf<Declared extends Parameters> = {
  readonly [Key in keyof Declared]: ReturnType<Declared[Key]['resolve']>;
};

/** The arguments of one command, with the types that its declaration gives them. */
export type ArgumentsOf<Declared extends Parameters> = {
  readonly [Key in keyof Declared]?: z.output<Declared[Key]['schema']>;
};

/** A way out that the app offers as a button: these steps run in place of the command. */
export interface Remedy {
  readonly title: string;
  readonly steps: readonly Step[];
  /** Its one step is only a first guess, so the app opens that command with a preview. */
  readonly isProposal?: boolean;
}

/** Shown with the preview; the command line prints it on standard error. */
export interface Note {
  readonly level: 'info' | 'warning';
  readonly text: string;
  readonly remedy?: Remedy;
}

export interface Outcome {
  readonly document: ModelDocument;
  /** What is selected afterwards. Without it the selection stays. */
  readonly selection?: Selection;
  readonly notes?: readonly Note[];
  /** The points that the user placed, which must stay where they are while the joins are restored. */
  readonly held?: readonly PointRef[];
  /** Live objects that must be free for this command to do its work. They are freed, and it runs again. */
  readonly frees?: readonly Id[];
  /** The live objects that the step could not rebuild. */
  readonly failures?: readonly Id[];
  /** Every constraint holds and no object's input has changed, so nothing need follow. */
  readonly settled?: boolean;
  /** Of a step that has left exact solids behind: their shapes, and what to draw for each of them. */
  readonly draft?: {
    readonly replaced: readonly Id[];
    readonly pictures: readonly (ShadedTriangles & { readonly color: string | undefined })[];
  };
}

/** A command that cannot be done. Nothing has changed. */
export class CommandError extends UserError {
  readonly remedies: readonly Remedy[];
  /** What the viewport marks as the cause. */
  readonly culprits: Selection | undefined;

  constructor(message: string, details: { remedies?: readonly Remedy[]; culprits?: Selection } = {}) {
    super(message);
    this.remedies = details.remedies ?? [];
    this.culprits = details.culprits;
  }
}

/** What must be selected for a command to run in the app, and the arguments that it stands for. */
export interface Need {
  /** "Select two edges." */
  readonly prompt: string;
  isMet(selection: Selection, document: ModelDocument): boolean;
  argumentsFor(selection: Selection, document: ModelDocument): Arguments;
}

export const COMMAND_GROUPS = [
  'Draw',
  'Create',
  'Surface',
  'Cage',
  'Points',
  'Transform',
  'Shape',
  'Solid',
  'Seams',
  'Objects',
  'Document',
] as const;
export type CommandGroup = (typeof COMMAND_GROUPS)[number];

/** The one declaration from which menus, the palette, the panel, scripts and the reference are made. */
export interface Command<Declared extends Parameters = Parameters> {
  /** As scripts write it. Names and parameters are promised to later releases. */
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly group: CommandGroup;
  readonly parameters: Declared;
  readonly needs?: Need;
  /** Left out of menus and the palette, because the app reaches it by dragging or through a field. */
  readonly unlisted?: boolean;
  /** Starting values for the panel where they depend on the model, such as the present q. */
  suggest?(selection: Selection, document: ModelDocument): Arguments;
  /** What the user must still click before there is anything to preview. */
  awaits?(given: ArgumentsOf<Declared>, document: ModelDocument): string | undefined;
  /** The parameters that the panel hides for these arguments. */
  irrelevant?(given: ArgumentsOf<Declared>, document: ModelDocument): readonly string[];
  /** Pure: the preview and the commit both call it. `written` still has the expressions. */
  run(document: ModelDocument, values: ValuesOf<Declared>, written: Arguments): Outcome;
}

export function defineCommand<Declared extends Parameters>(command: Command<Declared>): Command<Declared> {
  return command;
}
