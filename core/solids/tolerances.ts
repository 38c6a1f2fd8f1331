export const SOLID_TOLERANCES = {
  /** The widest gap between an edge and its faces, of the inputs' size. It is a tenth of a mesh's usual deviation. */
  gap: 1e-4,
  /** Where the inputs are looser than that, as imported parts can be, their gaps may grow by this factor. */
  gapGrowth: 4,
  /** How closely volumes must add up, of the largest. */
  volume: 5e-5,
  /** How closely our volume of a solid must match the engine's, whose integrals over splines are the rougher. */
  crossing: 2e-3,
  /** Along a probing line, a stretch shorter than this share of the size is not judged: both its ends may be one face. */
  stretch: 4e-4,
} as const;
