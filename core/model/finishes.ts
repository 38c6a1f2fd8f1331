/** How a surface takes the light in the presentation view. A shape without a finish has the first. */
export const FINISHES = ['satin', 'matte', 'gloss', 'metal', 'chrome'] as const;
export type Finish = (typeof FINISHES)[number];

export const FINISH_NAMES: Readonly<Record<Finish, string>> = {
  satin: 'Satin',
  matte: 'Matte',
  gloss: 'Gloss',
  metal: 'Metal',
  chrome: 'Chrome',
};
