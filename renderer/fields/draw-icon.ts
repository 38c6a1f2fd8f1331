import { createLucideIcon, type LucideIcon } from 'lucide-react';

/** An icon in the style of the others, from SVG paths on a 24 × 24 grid. */
export function drawIcon(name: string, ...paths: string[]): LucideIcon {
  return createLucideIcon(
    name,
    paths.map((d) => ['path', { d, key: d }]),
  );
}

/** The path of a small ring, which stands for a point. */
export function dot(x: number, y: number): string {
  return `M${x - 1.5} ${y}a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0`;
}

/** An icon of lines and filled dots. */
export function dottedIcon(
  name: string,
  paths: readonly string[],
  dots: readonly (readonly [number, number])[] = [],
): LucideIcon {
  return createLucideIcon(name, [
    ...paths.map((d): ['path', Record<string, string>] => ['path', { d, key: d }]),
    ...dots.map(([x, y]): ['circle', Record<string, string>] => [
      'circle',
      { cx: `${x}`, cy: `${y}`, r: '1.4', fill: 'currentColor', key: `${x} ${y}` },
    ]),
  ]);
}
