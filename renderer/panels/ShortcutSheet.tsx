import type { ReactElement } from 'react';
import { MENUS } from '../actions/action.ts';
import { ACTIONS } from '../features/all-actions.ts';
import { shortcutText } from '../actions/shortcuts.ts';
import { modes } from '../state/modes.ts';
import { usePreferences } from '../state/preferences.ts';

type Entry = readonly [what: string, how: string];

const NAVIGATION = {
  rhino: [
    ['Orbit', 'Right-drag'],
    ['Pan', 'Middle-drag'],
    ['Zoom', 'Wheel'],
  ],
  blender: [
    ['Orbit', 'Middle-drag'],
    ['Pan', 'Shift+middle-drag'],
    ['Zoom', 'Wheel'],
  ],
  trackpad: [
    ['Orbit', 'Two fingers'],
    ['Pan', 'Shift+two fingers'],
    ['Zoom', 'Pinch'],
  ],
} as const;

const POINTER: readonly Entry[] = [
  ['Orbit, with one button', 'Alt+drag'],
  ['Pan, with one button', 'Alt+Shift+drag'],
  ['Add to the selection', 'Shift+click'],
  ['Take from the selection', 'CmdOrCtrl+click'],
  ['Snap to the grid, or not', 'CmdOrCtrl+drag'],
  ['Nudge', 'Arrows'],
  ['Nudge toward or away', 'PageUp, PageDown'],
  ['Nudge more, or less', 'Shift, Alt'],
  ['Apply, or cancel', 'Enter, Esc'],
];

export function ShortcutSheet(): ReactElement {
  const preset = usePreferences(({ navigation }) => navigation);
  const keys = MENUS.map((menu): [string, Entry[]] => [
    menu,
    ACTIONS.flatMap(({ menu: home, title, shortcuts }): Entry[] =>
      home === menu && shortcuts?.[0] ? [[title.replace(/…$/, ''), shortcuts[0]]] : [],
    ),
  ]);
  const groups: [string, readonly Entry[]][] = [
    ['Viewport', [...NAVIGATION[preset], ...POINTER]],
    ...keys,
    ...modes.map((mode): [string, readonly Entry[]] => [mode.title, mode.keys]),
  ];
  return (
    <div className="shortcut-sheet">
      {groups.map(
        ([name, entries]) =>
          entries.length > 0 && (
            <section key={name}>
              <h3>{name}</h3>
              {entries.map(([what, how]) => (
                <p key={what}>
                  {what} <kbd>{shortcutText(how)}</kbd>
                </p>
              ))}
            </section>
          ),
      )}
    </div>
  );
}
