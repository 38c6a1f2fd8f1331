import { distance, type Vec3 } from '../math/vec3.ts';

/** The colours offered for objects, muted enough to show shading. */
export const PALETTE: readonly { readonly name: string; readonly color: string }[] = [
  { name: 'Sand', color: '#d9b779' },
  { name: 'Moss', color: '#8fb47c' },
  { name: 'Sky', color: '#7fa9d6' },
  { name: 'Clay', color: '#d08770' },
  { name: 'Heather', color: '#ab93c9' },
  { name: 'Teal', color: '#6fb8b2' },
  { name: 'Porcelain', color: '#ece9e2' },
  { name: 'Graphite', color: '#5d636d' },
];

/** Red, green and blue from 0 to 1. */
export function rgbOf(color: string): Vec3 {
  const channel = (at: number): number => parseInt(color.slice(at, at + 2), 16) / 255;
  return [channel(1), channel(3), channel(5)];
}

/** The colour of a file, from 0 to 1. Pure black is what programs write for none, and would hide all shading. */
export function colorOfRgb(channels: readonly number[]): string | undefined {
  const bytes = channels.map((channel) => Math.round(255 * Math.min(1, Math.max(0, channel))));
  return channels.some((channel) => channel > 0)
    ? `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`
    : undefined;
}

export function nearestPaletteIndex(color: string): number {
  const distances = PALETTE.map((entry) => distance(rgbOf(entry.color), rgbOf(color)));
  return distances.indexOf(Math.min(...distances));
}
