// Colours and visibility. A style points at the item that it dresses, through several levels of wrapping.
import { cleanName, type Labels } from '../../splines/model-builder.ts';
import { colorOfRgb } from '../../../model/palette.ts';
import type { Entity } from './entity.ts';
import type { StepFile } from './file.ts';

const PREDEFINED: Readonly<Record<string, readonly number[] | undefined>> = {
  black: [0, 0, 0],
  red: [1, 0, 0],
  green: [0, 1, 0],
  blue: [0, 0, 1],
  yellow: [1, 1, 0],
  magenta: [1, 0, 1],
  cyan: [0, 1, 1],
  white: [1, 1, 1],
};

/** From an assignment to a colour there are six references. */
const DEEPEST = 8;

function colorWithin(styles: readonly Entity[]): string | undefined {
  for (let level = styles, depth = 0; level.length > 0 && depth < DEEPEST; depth++) {
    for (const style of level) {
      if (style.is('COLOUR_RGB')) return colorOfRgb([-3, -2, -1].map((field) => style.number(field)));
      const named = style.is('DRAUGHTING_PRE_DEFINED_COLOUR') && PREDEFINED[style.text(0).toLowerCase()];
      if (Array.isArray(named)) return colorOfRgb(named);
    }
    level = [...new Set(level.flatMap((style) => style.references()))];
  }
  return undefined;
}

/** What programs write where there is no name. */
const NO_NAME = /^(none|unknown|unnamed|\?|)$/i;

export function nameOf(entity: Entity, field: number = 0): string | undefined {
  const name = cleanName(entity.text(field)).trim();
  return NO_NAME.test(name) ? undefined : name;
}

export class Styles {
  private readonly assigned = new Map<Entity, Entity[]>();
  private readonly hidden = new Set<Entity>();

  constructor(file: StepFile) {
    for (const styled of file.all('STYLED_ITEM', 'OVER_RIDING_STYLED_ITEM')) {
      const styles = styled.references(styled.fields[1]).flatMap((assignment) => assignment.references());
      for (const item of styled.references(styled.fields[2] ?? []))
        this.assigned.set(item, [...styles, ...(this.assigned.get(item) ?? [])]);
    }
    for (const invisibility of file.all('INVISIBILITY'))
      for (const each of invisibility.references()) this.hidden.add(each);
    // A layer hides its items, and a style the item that it dresses. The set grows as it is run through.
    for (const each of this.hidden) {
      if (each.is('PRESENTATION_LAYER_ASSIGNMENT', 'STYLED_ITEM', 'OVER_RIDING_STYLED_ITEM'))
        for (const item of each.references(each.fields[2] ?? [])) this.hidden.add(item);
    }
  }

  /** The colour of a solid's edges is not that of the solid. */
  lookOf(item: Entity, kind: 'SURFACE_STYLE_USAGE' | 'CURVE_STYLE' = 'SURFACE_STYLE_USAGE'): Labels {
    const styles = this.assigned.get(item)?.filter((style) => style.is(kind)) ?? [];
    return {
      color: styles.map((style) => colorWithin([style])).find(Boolean),
      hidden: this.hidden.has(item),
    };
  }
}
