import type { InputStep } from '../../analysis/input/index.ts';
import { stepText } from '../../analysis/input/wording.ts';
import type { Modifier, Point, Spot } from '../../format/input-marks.ts';
import { comment, indent, literal } from './literals.ts';
import { locatorOf } from './locators.ts';

type Of<Kind extends InputStep['kind']> = Extract<InputStep, { kind: Kind }>;

/** In these, the place of a click sets a caret or a value. */
const PLACE_MATTERS = /^(textbox|searchbox|spinbutton|slider)$/;
const EDITING_KEYS = /^[acxyz]$/i;
const POINTS_IN_A_LINE = 7;

/** Writes steps as Playwright's calls. */
export class StepWriter {
  /** What the code needs from `runescope/testing`. */
  readonly imports = new Set<string>();
  /** What the user has to do before the test repeats the input. */
  readonly warnings: string[] = [];
  #secrets = 0;
  #boxes = 0;

  /** `dialogs` are those that the step opened. */
  lines(step: InputStep, dialogs: Of<'dialog'>[]): string[] {
    const found = 'target' in step && step.target ? locatorOf(step.target) : undefined;
    return [...(found?.checks ?? []), ...answers(dialogs), ...this.#calls(step, found?.locator)];
  }

  #calls(step: InputStep, it: string | undefined): string[] {
    switch (step.kind) {
      case 'open':
        return [`await visit(page, ${literal(step.path)});`];
      case 'resize':
        return [`await page.setViewportSize(${literal(step.viewport)});`];
      case 'history':
        if (Math.abs(step.delta) !== 1)
          return [`await page.evaluate(() => history.go(${step.delta}));`];
        return [`await page.${step.delta < 0 ? 'goBack' : 'goForward'}();`];
      case 'click': {
        const options = literal({
          button: step.button === 'left' ? undefined : step.button,
          clickCount: step.count > 2 ? step.count : undefined,
          modifiers: step.modifiers.length > 0 ? step.modifiers : undefined,
          position: positionOf(step),
        });
        return [`await ${it}.${step.count === 2 ? 'dblclick' : 'click'}(${options});`];
      }
      case 'drag':
        return this.#drag(step, it);
      case 'hover':
        return [`await ${it}.hover(${literal({ position: positionOf(step) })});`];
      case 'scroll': {
        const to = `scrollTo(${step.to.x}, ${step.to.y})`;
        return [
          it ? `await ${it}.evaluate((it) => it.${to});` : `await page.evaluate(() => ${to});`,
        ];
      }
      case 'wheel':
        return [
          `await ${it}.hover(${literal({ position: inside(step) })});`,
          ...holding(step.modifiers, [`await page.mouse.wheel(${step.delta.x}, ${step.delta.y});`]),
        ];
      case 'type': {
        const call = it ? `${it}.pressSequentially` : 'page.keyboard.type';
        return [...caret(step, it), `await ${call}(${literal(step.text)});`];
      }
      case 'key':
        if (keyOf(step) === 'ControlOrMeta+a')
          return [`await ${it ?? 'page.keyboard'}.press('ControlOrMeta+a');`];
        return [
          ...caret(step, it),
          `await ${it ?? 'page.keyboard'}.press(${literal(keyOf(step))});`,
        ];
      case 'paste': {
        this.imports.add('paste');
        const focus = it && !step.selection ? [`await ${it}.focus();`] : caret(step, it);
        return [...focus, `await paste(page, ${literal(step.text)});`];
      }
      case 'fill':
        if (step.via.length === 0) return [`await ${it}.fill(${literal(step.value)});`];
        return [
          `for (const value of ${literal([...step.via, step.value])}) {`,
          `  await ${it}.fill(value);`,
          '}',
        ];
      case 'select': {
        const options = step.options.map(({ label, value }) => (label ? { label } : { value }));
        return [
          `await ${it}.selectOption(${literal(options.length === 1 ? options[0] : options)});`,
        ];
      }
      case 'dialog':
        return [];
      case 'unrepeatable':
        return this.#byHand(step, it);
    }
  }

  #drag(step: Of<'drag'>, it: string | undefined): string[] {
    const { drop, points, modifiers } = step;
    if (drop) {
      const { locator, checks } = locatorOf(drop.target);
      const options = literal({ sourcePosition: inside(step), targetPosition: inside(drop) });
      return [...checks, ...holding(modifiers, [`await ${it}.dragTo(${locator}, ${options});`])];
    }
    const box = numbered('box', ++this.#boxes);
    const button = literal({ button: step.button === 'left' ? undefined : step.button });
    return [
      `await ${it}.hover(${literal({ position: inside(step) })});`,
      `const ${box} = (await ${it}.boundingBox())!;`,
      ...holding(modifiers, [
        `await page.mouse.down(${button});`,
        'for (const [x, y] of [',
        ...indent(pointLines(points)),
        '] as const) {',
        `  await page.mouse.move(${box}.x + x, ${box}.y + y);`,
        '}',
        `await page.mouse.up(${button});`,
      ]),
    ];
  }

  #byHand(step: Of<'unrepeatable'>, it: string | undefined): string[] {
    if (step.reason === 'secret' && it) {
      const name = `TEST_SECRET_${++this.#secrets}`;
      const advice = `Set ${name} in the test's environment: ${stepText(step)}.`;
      this.warnings.push(advice);
      return [
        `if (!process.env.${name}) {`,
        `  throw new Error(${literal(advice)});`,
        '}',
        `await ${it}.fill(process.env.${name});`,
      ];
    }
    if (step.reason === 'dropped') {
      const advice = `The test may need more set-up: ${stepText(step)}.`;
      this.warnings.push(advice);
      return [...comment(advice), `await visit(page, ${literal(step.path)});`];
    }
    const advice = `Write this step by hand: ${stepText(step)}.`;
    this.warnings.push(advice);
    return [`throw new Error(${literal(advice)});`];
  }
}

export function numbered(name: string, number: number): string {
  return number === 1 ? name : `${name}${number}`;
}

function answers([first, ...rest]: Of<'dialog'>[]): string[] {
  if (!first) return [];
  const text = first.text === undefined ? '' : literal(first.text);
  const answer = first.isAccepted ? `dialog.accept(${text})` : 'dialog.dismiss()';
  if (rest.length === 0) return [`page.once('dialog', (dialog) => ${answer});`];
  return [
    "page.once('dialog', (dialog) => {",
    ...indent([...answers(rest), `return ${answer};`]),
    '});',
  ];
}

/** A button or a word is hit anywhere, so its step outlives a change of its size. */
function positionOf(spot: Spot): Point | undefined {
  const { by, tag, role } = spot.target;
  const matters = role ? PLACE_MATTERS.test(role) : by !== 'text' && tag !== 'label';
  return matters ? inside(spot) : undefined;
}

function inside({ position, size }: Spot): Point {
  const clamp = (at: number, length: number): number => Math.max(0, Math.min(at, length - 2));
  return { x: clamp(position.x, size.width), y: clamp(position.y, size.height) };
}

function caret({ selection }: Of<'type' | 'key' | 'paste'>, it: string | undefined): string[] {
  if (!selection || !it) return [];
  const select = `(field: HTMLInputElement) => field.setSelectionRange(${selection.join(', ')})`;
  return [`await ${it}.focus();`, `await ${it}.evaluate(${select});`];
}

/** The test may run on another system than the one that recorded it. */
function keyOf({ key, modifiers }: Of<'key'>): string {
  const held = modifiers.map((name) =>
    EDITING_KEYS.test(key) && (name === 'Control' || name === 'Meta') ? 'ControlOrMeta' : name,
  );
  return [...held, key === ' ' ? 'Space' : key].join('+');
}

function holding(modifiers: Modifier[], lines: string[]): string[] {
  const all = (way: string): string[] =>
    modifiers.map((name) => `await page.keyboard.${way}(${literal(name)});`);
  return [...all('down'), ...lines, ...all('up')];
}

function pointLines(points: Point[]): string[] {
  return Array.from({ length: Math.ceil(points.length / POINTS_IN_A_LINE) }, (_, line) =>
    points
      .slice(line * POINTS_IN_A_LINE, (line + 1) * POINTS_IN_A_LINE)
      .map(({ x, y }) => `[${x}, ${y}],`)
      .join(' '),
  );
}
