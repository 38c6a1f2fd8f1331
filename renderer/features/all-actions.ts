import { COMMANDS } from '../../core/commands/catalog.ts';
import type { Command, CommandGroup } from '../../core/commands/framework/command.ts';
import { contribution, FEATURES } from './all.ts';
import type { MenuItemModel, MenuModel } from '../host/protocol.ts';
import { startCommand, useRunning } from '../state/running-command.ts';
import { MENUS, type Action } from '../actions/action.ts';

const HOMES: Readonly<Record<CommandGroup, Pick<Action, 'menu' | 'tool'>>> = {
  Draw: { menu: 'Create', tool: 'Draw' },
  Surface: { menu: 'Create', tool: 'Surface' },
  Create: { menu: 'Create', tool: 'Create' },
  Transform: { menu: 'Transform', tool: 'Transform' },
  Points: { menu: 'Transform', tool: 'Points' },
  Shape: { menu: 'Shape', tool: 'Shape' },
  Cage: { menu: 'Cage', tool: 'Cage' },
  Solid: { menu: 'Solid', tool: 'Solid' },
  Seams: { menu: 'Seams', tool: 'Seams' },
  Objects: { menu: 'Edit' },
  Document: { menu: 'Edit' },
};

function commandAction({ name, title, description, group }: Command): Action {
  const shortcut = contribution('shortcuts', name);
  return {
    id: name,
    title,
    description,
    ...HOMES[group],
    section: group,
    icon: contribution('icons', name),
    shortcuts: shortcut === undefined ? [] : [shortcut],
    isRunning: () => useRunning.getState().running?.command.name === name,
    run: () => startCommand(name),
  };
}

const featureActions = FEATURES.flatMap(({ actions = [] }) => actions);
const commandActions = COMMANDS.filter(({ unlisted }) => !unlisted).map(commandAction);
const isEditing = ({ menu }: Action): boolean => menu === 'Edit';

/** Undo leads the Edit menu; everywhere else the commands come first. */
export const ACTIONS: readonly Action[] = [
  ...featureActions.filter(isEditing),
  ...commandActions,
  ...featureActions.filter((action) => !isEditing(action)),
];

export function findAction(id: string): Action | undefined {
  return ACTIONS.find((action) => action.id === id);
}

function menuItem({ id, title, shortcuts, isEnabled, isChecked }: Action): MenuItemModel {
  return {
    type: 'action',
    id,
    label: title,
    shortcut: shortcuts?.[0],
    enabled: isEnabled?.() ?? true,
    checked: isChecked?.(),
  };
}

function buildMenus(): MenuModel[] {
  return MENUS.map((label) => {
    const actions = ACTIONS.filter(({ menu }) => menu === label);
    const items = [...new Set(actions.map(({ section }) => section))].flatMap((section): MenuItemModel[] => [
      { type: 'separator' },
      ...actions.filter((action) => action.section === section).map(menuItem),
      ...(label === 'File' && section === 'open' ? [{ type: 'recent' } as const] : []),
    ]);
    return { label, items: items.slice(1) };
  }).filter(({ items }) => items.length > 0);
}

let menus: MenuModel[] = [];
let fingerprint = '';

/** The same object for as long as nothing in it changes. */
export function currentMenus(): MenuModel[] {
  const now = ACTIONS.map(({ isEnabled, isChecked }) => `${isEnabled?.()}${isChecked?.()}`).join();
  if (now !== fingerprint) [menus, fingerprint] = [buildMenus(), now];
  return menus;
}
