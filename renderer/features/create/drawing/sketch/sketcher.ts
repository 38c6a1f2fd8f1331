import { create } from 'zustand';
import type { Arguments } from '../../../../../core/commands/framework/command.ts';
import { addScaled, type Vec3 } from '../../../../../core/math/vec3.ts';
import { takeUpTool, usePointer, type Drag } from '../../../../state/pointer.ts';
import {
  cancelCommand,
  commitCommand,
  editArguments,
  hidePreview,
  revealPreview,
  useRunning,
  whenPreviewed,
  type RunningCommand,
} from '../../../../state/running-command.ts';
import { inTurn } from '../../../../state/turns.ts';
import { activePane, type Spot } from '../../../../state/view.ts';
import { showPlane } from '../plane-marks.ts';
import { coordinatesIn, groundPlane, startingPlane, type DrawingPlane } from '../planes.ts';
import { showRubberBand } from '../rubber-band.ts';
import { numberOf, pointOf, type Written, type WrittenPoint } from '../written.ts';
import { pointingAt } from './pointing.ts';
import { valueOf, type Amount, type Quantity, type Recipe, type Sketch } from './recipe.ts';

/** A press that is let go within this many pixels was a click with an unsteady hand, and no drag. */
const SHORTEST_DRAG = 8;

/** A second click within this many pixels would only make a sliver. */
const DOUBLE_CLICK = 2;

const COORDINATES: readonly Quantity[] = ['X', 'Y', 'Z'].map((name) => ({
  name,
  label: name,
  measure: 'length',
}));

/** One of the fields beside the pointer. */
export interface Entry {
  readonly quantity: Quantity;
  readonly min: number | undefined;
  readonly typed: Written | undefined;
  /** What it is unless it is typed. */
  readonly pointed: number;
}

interface Readout {
  readonly sketcher: Sketcher;
  /** How many points have been placed. */
  readonly placed: number;
  readonly spot: Spot;
  /** The first point, once it is placed. */
  readonly origin: Vec3 | undefined;
  readonly entries: readonly Entry[];
}

export const useReadout = create<{ readonly readout: Readout | undefined }>(() => ({ readout: undefined }));

/** What the pointer gave at one stage. */
interface Reading {
  readonly point: Vec3;
  readonly measured: Readonly<Record<string, number>>;
}

function pixelsBetween(a: Spot, b: Spot): number {
  return a.pane.name === b.pane.name ? Math.hypot(a.x - b.x, a.y - b.y) : Infinity;
}

/** Arguments by the names of their fields, as `radius` and `size.1`. */
function fieldsOf(given: Arguments): Map<string, unknown> {
  return new Map(
    Object.entries(given).flatMap(([key, value]): [string, unknown][] =>
      Array.isArray(value) ? value.map((part, at) => [`${key}.${at}`, part]) : [[key, value]],
    ),
  );
}

/** Fills in the arguments of the running command from clicks, drags and typed values, stage by stage. */
export class Sketcher {
  private readonly recipe: Recipe;
  private settings: Arguments;
  /** The fields of the panel that the user has typed in. */
  private readonly setInPanel = new Set<string>();
  /** What was typed beside the pointer, by the name of the quantity. */
  private readonly typed = new Map<string, Written>();
  /** Undefined until the first point is placed. */
  private begun: { readonly plane: DrawingPlane; readonly start: WrittenPoint } | undefined;
  private hovered: DrawingPlane | undefined;
  /** One for each stage that is done, and last the present one. */
  private readings: Reading[] = [];
  private spot: Spot | undefined;
  private lastSpot: Spot | undefined;
  /** The last click, until something is typed or taken back. */
  private clicked: Spot | undefined;
  private sent: Arguments = {};
  private isSending = false;
  private isOver = false;
  private putDown: (() => void) | undefined;

  constructor(recipe: Recipe, { command, given }: RunningCommand) {
    const defaults = Object.entries(command.parameters).map(([key, parameter]) => [key, parameter.default]);
    this.recipe = recipe;
    this.settings = { ...Object.fromEntries(defaults), ...given };
    this.takeUp();
  }

  get hasBegun(): boolean {
    return this.begun !== undefined;
  }

  end(): void {
    this.isOver = true;
    this.putDown?.();
    showPlane(undefined);
    showRubberBand([]);
    useReadout.setState({ readout: undefined });
  }

  /** Takes note of what the user has changed in the panel. */
  follow(now: Arguments, before: Arguments): void {
    if (this.isSending) return;
    const old = fieldsOf(before);
    const changed = [...fieldsOf(now)].filter(([field, value]) => value !== old.get(field));
    if (changed.length === 0) return;
    for (const [field, value] of changed) {
      const [key] = field.split('.');
      this.settings = { ...this.settings, [key]: now[key] };
      this.setInPanel[value === undefined ? 'delete' : 'add'](field);
      const other =
        this.recipe.alternatives?.includes(key) && this.recipe.alternatives.find((each) => each !== key);
      if (other && value !== undefined && now[other] !== undefined) editArguments({ [other]: undefined });
    }
    hidePreview(false);
    if (!this.begun) whenPreviewed(revealPreview);
  }

  type(name: string, value: Written | undefined): void {
    this.clicked = undefined;
    if (value === undefined) this.typed.delete(name);
    else this.typed.set(name, value);
    this.refresh();
  }

  /** Ends the present stage. A click must give it a size; with `takesUsual` one that has none gets the usual. */
  accept(takesUsual: boolean): void {
    if (this.isOver) return;
    if (!this.begun) this.begun = this.opening();
    else if (!this.isSized(this.readings.length - 1, takesUsual)) return;
    const { stages } = this.recipe;
    const { plane } = this.begun;
    const reached = this.readings.length;
    while (this.readings.length < stages.length) {
      const at = this.readings.length;
      this.readings.push({ point: this.footOf(at, plane), measured: {} });
      if (this.isGiven(at)) continue;
      this.takeUp();
      return this.refresh();
    }
    this.send(this.recipe.argumentsFor(this.sketch(this.begun)));
    commitCommand();
    // A shape that is refused can be mended from the stage that was last pointed at.
    this.readings.length = Math.max(1, reached);
  }

  /** Takes the last point back. */
  back(): void {
    const { stages } = this.recipe;
    const reopened = stages
      .slice(Math.max(0, this.readings.length - 2))
      .flatMap(({ quantities }) => quantities);
    for (const { name } of [...reopened, ...COORDINATES]) this.typed.delete(name);
    this.clicked = undefined;
    this.readings.pop();
    if (this.readings.length === 0) {
      this.begun = undefined;
      this.send(Object.fromEntries(Object.keys(this.sent).map((key) => [key, this.settings[key]])));
    }
    this.takeUp();
    this.hover(this.spot);
  }

  private takeUp(): void {
    const hint = this.begun
      ? `${this.recipe.stages[this.readings.length - 1].hint} Backspace goes back.`
      : `Click or drag from ${this.recipe.first}, on the grid or a flat face. Or type values, and press Enter.`;
    this.putDown = takeUpTool({
      hint,
      hover: (spot) => this.hover(spot),
      click: (spot) => this.click(spot),
      drag: (spot) => this.drag(spot),
    });
  }

  private hover(spot: Spot | undefined): void {
    if (this.isOver) return;
    [this.spot, this.lastSpot] = [spot, spot ?? this.lastSpot];
    if (!spot) usePointer.setState({ snap: undefined });
    if (!this.begun) this.hovered = spot && startingPlane(spot);
    else if (spot) {
      const at = this.readings.length - 1;
      const [stage, { plane }] = [this.recipe.stages[at], this.begun];
      const pointing = pointingAt(spot, stage, plane, this.footOf(at, plane));
      if (pointing)
        this.readings[at] = {
          point: pointing.point,
          measured: stage.measure(pointing, this.sketch(this.begun)),
        };
    }
    this.refresh();
  }

  private click(spot: Spot): void {
    const isDouble = this.clicked !== undefined && pixelsBetween(spot, this.clicked) < DOUBLE_CLICK;
    this.hover(spot);
    if (isDouble || !(this.begun ?? this.hovered)) return;
    this.clicked = spot;
    this.accept(false);
  }

  /** The press places the first point if there is none yet, and letting go ends the stage. */
  private drag(start: Spot): Drag {
    const begins = !this.begun;
    if (begins) this.click(start);
    const stage = this.readings.length;
    return {
      move: (spot) => this.hover(spot),
      finish: (spot) => {
        const isShort = begins && pixelsBetween(spot, start) < SHORTEST_DRAG;
        if (!isShort && stage > 0 && stage === this.readings.length) this.click(spot);
      },
      cancel: cancelCommand,
    };
  }

  /** The first point as it is pointed at and typed. One that is typed off its face is not on that face. */
  private opening(): { plane: DrawingPlane; start: WrittenPoint } {
    const ground = groundPlane((this.lastSpot?.pane ?? activePane()).projector);
    const pointed = this.hovered ?? ground;
    const start = COORDINATES.map(({ name }, axis) => this.typed.get(name) ?? pointed.origin[axis]);
    const origin = pointOf(start);
    const staysOn = !pointed.face || Math.abs(coordinatesIn(pointed, origin)[2]) <= pointed.face.tolerance;
    return { plane: { ...(staysOn ? pointed : ground), origin }, start };
  }

  /** Where the stage before this one ended, laid into the plane. */
  private footOf(at: number, plane: DrawingPlane): Vec3 {
    const point = this.readings[at - 1]?.point ?? plane.origin;
    return addScaled(point, plane.axes[2], -coordinatesIn(plane, point)[2]);
  }

  private typedFor({ name, field }: Quantity, plane: DrawingPlane): Written | undefined {
    const key = field?.(plane);
    const inPanel =
      key !== undefined && this.setInPanel.has(key) ? fieldsOf(this.settings).get(key) : undefined;
    return this.typed.get(name) ?? (inPanel as Written | undefined);
  }

  /** Whether a stage need not be pointed at, because all that the pointer would give was set in the panel. */
  private isGiven(at: number): boolean {
    const plane = this.begun?.plane;
    return this.recipe.stages[at].quantities.every(
      (quantity) => quantity.isSetting || (plane && this.typedFor(quantity, plane) !== undefined),
    );
  }

  private isSized(at: number, takesUsual: boolean): boolean {
    if (!this.begun) return false;
    const { amounts } = this.sketch(this.begun);
    return this.recipe.stages[at].quantities.every(({ name, mayBeZero, isSetting }) => {
      const isStated = amounts[name].isTyped || takesUsual || isSetting;
      return mayBeZero || (isStated ? valueOf(amounts[name]) : (this.readings[at].measured[name] ?? 0)) !== 0;
    });
  }

  private sketch({ plane, start }: { readonly plane: DrawingPlane; readonly start: WrittenPoint }): Sketch {
    const amounts: Record<string, Amount> = {};
    const points = this.readings.map(({ point }) => point);
    const sketch = { plane, start, points, amounts, settings: this.settings };
    const fields = fieldsOf(this.settings);
    this.recipe.stages.forEach(({ quantities }, at) => {
      for (const quantity of quantities) {
        const [typed, measured] = [
          this.typedFor(quantity, plane),
          this.readings[at]?.measured[quantity.name],
        ];
        const usual = (): Written =>
          quantity.usual?.(sketch) ?? (fields.get(quantity.field?.(plane) ?? '') as Written | undefined) ?? 0;
        amounts[quantity.name] = {
          written:
            typed ?? (measured !== undefined && (measured !== 0 || quantity.mayBeZero) ? measured : usual()),
          sense: typed !== undefined && quantity.followsSide ? Math.sign(measured ?? 0) || 1 : 1,
          isTyped: typed !== undefined,
        };
      }
    });
    return sketch;
  }

  private send(changes: Arguments): void {
    if (JSON.stringify(changes) === JSON.stringify(this.sent)) return;
    this.sent = changes;
    inTurn(() => {
      if (this.isOver) return;
      this.isSending = true;
      editArguments(changes);
      this.isSending = false;
    });
  }

  /** The preview shows once the pointer gives the last size, and whenever it is away, as on its way to Apply. */
  private refresh(): void {
    if (this.isOver) return;
    const { begun, spot, recipe } = this;
    const at = this.readings.length - 1;
    if (!begun) {
      const { plane } = this.opening();
      showPlane(this.hovered && plane, true);
      showRubberBand([]);
      hidePreview(spot !== undefined);
      return this.showEntries(
        spot && this.hovered ? spot : undefined,
        COORDINATES,
        (_, axis) => plane.origin[axis],
      );
    }
    const sketch = this.sketch(begun);
    const isSized = this.isSized(at, false);
    const isWhole = isSized && recipe.stages.every((_, later) => later <= at || this.isGiven(later));
    if (this.isSized(at, true)) this.send(recipe.argumentsFor(sketch));
    hidePreview(!isWhole && spot !== undefined);
    showPlane(begun.plane);
    const drawn = recipe.stages.slice(0, isSized ? at + 1 : at);
    showRubberBand(
      [begun.plane.origin],
      isWhole ? [] : drawn.flatMap(({ outline }) => outline?.(sketch) ?? []),
    );
    const { measured } = this.readings[at];
    this.showEntries(
      this.lastSpot,
      recipe.stages[at].quantities,
      ({ name, followsSide, isSetting }) => {
        const value =
          measured[name] ?? numberOf((isSetting && this.sent[name]) || sketch.amounts[name].written);
        return followsSide ? Math.abs(value) : value;
      },
      sketch,
    );
  }

  private showEntries(
    spot: Spot | undefined,
    quantities: readonly Quantity[],
    pointed: (quantity: Quantity, at: number) => number,
    sketch?: Sketch,
  ): void {
    const entries = quantities.map((quantity, at) => ({
      quantity,
      min: sketch && quantity.least?.(sketch),
      typed: sketch ? this.typedFor(quantity, sketch.plane) : this.typed.get(quantity.name),
      pointed: pointed(quantity, at),
    }));
    useReadout.setState({
      readout: spot && {
        sketcher: this,
        placed: this.readings.length,
        spot,
        origin: sketch?.plane.origin,
        entries,
      },
    });
  }
}

/** Gives each run of a command with a recipe its sketcher. */
export function sketchCommands(recipes: Readonly<Record<string, Recipe | undefined>>): void {
  let sketcher: Sketcher | undefined;
  useRunning.subscribe(({ running }, { running: before }) => {
    if (running && running.command === before?.command) return sketcher?.follow(running.given, before.given);
    sketcher?.end();
    const recipe = running && recipes[running.command.name];
    sketcher = recipe && new Sketcher(recipe, running);
  });
}
