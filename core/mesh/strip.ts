/** One side of a triangle strip: its vertices, and how far along the strip each lies, from 0 to 1. */
export interface StripSide {
  readonly vertices: readonly number[];
  readonly shares: readonly number[];
}

/** Fills the strip between two rows with triangles. They are counter-clockwise if `inner` lies to the left. */
export function fillStrip(
  outer: StripSide,
  inner: StripSide,
  add: (a: number, b: number, c: number) => void,
): void {
  const middleOf = ({ shares }: StripSide, at: number): number =>
    at + 1 < shares.length ? shares[at] + shares[at + 1] : Infinity;
  for (let a = 0, b = 0; a + 1 < outer.shares.length || b + 1 < inner.shares.length;) {
    if (middleOf(outer, a) <= middleOf(inner, b))
      add(outer.vertices[a], outer.vertices[++a], inner.vertices[b]);
    else add(outer.vertices[a], inner.vertices[b + 1], inner.vertices[b++]);
  }
}
