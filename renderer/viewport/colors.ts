import type { Vec3 } from '../../core/math/vec3.ts';
import { rgbOf } from '../../core/model/palette.ts';
import { useTheme } from '../state/preferences.ts';

/** Colours that follow the theme. Each is the CSS variable `--view-NAME` of styles/theme.css. */
export type ColorName =
  | 'background'
  | 'grid'
  | 'surface'
  | 'back-face'
  | 'edge'
  | 'curve'
  | 'net'
  | 'point'
  | 'point-rim'
  | 'selected'
  | 'hover'
  | 'danger'
  | 'good'
  | 'guide'
  | 'crease'
  | 'x'
  | 'y'
  | 'z';

export type ViewColor = ColorName | `#${string}`;

const known = new Map<string, Vec3>();

export function rgb(color: ViewColor): Vec3 {
  if (color.startsWith('#')) return rgbOf(color);
  const key = `${useTheme.getState().theme} ${color}`;
  let found = known.get(key);
  if (!found) {
    const text = getComputedStyle(document.documentElement).getPropertyValue(`--view-${color}`).trim();
    // The CSS minifier shortens #ffffff to #fff.
    found = rgbOf(text.length === 4 ? text.replace(/\w/g, '$&$&') : text);
    known.set(key, found);
  }
  return found;
}
