import type { ReactElement } from 'react';
import { Choice, Row } from '../../fields/controls.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import { usePreferences, type Preferences } from '../../state/preferences.ts';

const CHOICES = [
  { key: 'theme', label: 'Theme', options: { system: 'System', light: 'Light', dark: 'Dark' } },
  {
    key: 'navigation',
    label: 'Navigation',
    options: { rhino: 'Rhino', blender: 'Blender', trackpad: 'Trackpad' },
  },
  { key: 'quality', label: 'Display quality', options: { coarse: 'Coarse', normal: 'Normal', fine: 'Fine' } },
] as const;

const NUDGE_SIZES = ['Alt', 'Plain', 'Shift'] as const;

export function PreferencesDialog(): ReactElement {
  const preferences = usePreferences();
  const setNudge = (size: number, value: number): unknown =>
    usePreferences.setState({
      nudge: preferences.nudge.map((old, at) => (at === size ? value : old)) as Preferences['nudge'],
    });
  return (
    <div className="fields preferences">
      {CHOICES.map(({ key, label, options }) => (
        <Row key={key} label={label}>
          <Choice<string>
            label={label}
            value={preferences[key]}
            options={Object.entries(options).map(([value, name]) => ({ value, label: name }))}
            onChange={(value) => usePreferences.setState({ [key]: value })}
          />
        </Row>
      ))}
      <Row label="Arrow-key steps" hint="In the document's unit.">
        {NUDGE_SIZES.map((name, size) => (
          <NumberField
            key={name}
            label={`${name} step`}
            prefix={name}
            above={0}
            value={preferences.nudge[size]}
            onChange={(value) => setNudge(size, value)}
          />
        ))}
      </Row>
    </div>
  );
}
