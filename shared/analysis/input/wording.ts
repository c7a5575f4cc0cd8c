import type { InputAction, Target, Unrepeatable } from '../../format/input-marks.ts';

/** Why a step cannot be repeated. */
export const UNREPEATABLE_TEXTS: Readonly<Record<Unrepeatable, string>> = {
  secret:
    'a password, a one-time code or card details were entered, and what is typed into such a field is not kept as input',
  file: 'a file was chosen or pasted, or something was dropped from outside the page',
  'too-long': 'the text that was entered is too long to record',
  edit: 'rich text was edited in a way that is not recorded',
  touch: 'several fingers were used at once',
  history: 'Back or Forward was used, and this browser does not say which',
  paused: 'there was input while recording was paused',
  dropped: 'earlier input was cleared, or dropped with older events',
  unknown: 'the trace has a step that this release of Runescope cannot read',
};

const MAX_QUOTED = 60;

/** Like `button "Delete" in the row of "Ada"`. */
export function targetText({ by, tag, testId, id, role, name, row, nth, of }: Target): string {
  const key = by === 'id' ? `#${id}` : by === 'testId' ? `[data-testid=${quoted(testId)}]` : '';
  const own = name ? `${role ?? `<${tag}>`} ${quoted(name)}` : key || (role ?? `<${tag}>`);
  if (row) return `${own} in the row of ${quoted(row.text)}`;
  return nth ? `${own} (${nth} of ${of})` : own;
}

/** Like `click button "Save"`. It has the app's text in it, so make it printable first. */
export function stepText(step: InputAction & { path: string }): string {
  const target = 'target' in step && step.target ? targetText(step.target) : '';
  const inside = target && ` in ${target}`;
  switch (step.kind) {
    case 'open':
      return `open ${step.path}`;
    case 'resize':
      return `resize the window to ${step.viewport.width} × ${step.viewport.height}`;
    case 'history':
      return `go ${step.delta < 0 ? 'back' : 'forward'} to ${step.to}`;
    case 'click': {
      const how = [...step.modifiers, ...(step.button === 'left' ? [] : [step.button]), 'click'];
      return `${how.join('-')} ${target}${step.count > 1 ? ` ${step.count} times` : ''}`;
    }
    case 'drag':
      return `drag ${target}${step.drop ? ` to ${targetText(step.drop.target)}` : ''}`;
    case 'hover':
      return `hover over ${target}`;
    case 'scroll':
      return `scroll ${target || 'the page'}`;
    case 'wheel':
      return `turn the wheel over ${target}`;
    case 'type':
    case 'paste':
      return `${step.kind} ${quoted(step.text)}${inside}`;
    case 'key':
      return `press ${[...step.modifiers, step.key === ' ' ? 'Space' : step.key].join('+')}${inside}`;
    case 'fill':
      return `set ${target} to ${quoted(step.value)}`;
    case 'select':
      return `choose ${step.options.map(({ label }) => quoted(label)).join(', ') || 'nothing'}${inside}`;
    case 'dialog':
      return `${step.isAccepted ? 'accept' : 'dismiss'} the dialog`;
    case 'unrepeatable':
      return `${UNREPEATABLE_TEXTS[step.reason]}${target && ` (${target})`}`;
  }
}

function quoted(text = ''): string {
  const characters = [...text];
  const start = characters.slice(0, MAX_QUOTED).join('');
  return JSON.stringify(characters.length > MAX_QUOTED ? `${start}…` : start);
}
