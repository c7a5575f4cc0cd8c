import { signal, type Signal } from '@preact/signals';

const settings = new Map<string, Signal<number | undefined>>();

/** A number that outlasts the panel, where the browser allows storage. */
export function remembered(name: string): Signal<number | undefined> {
  const known = settings.get(name);
  if (known) return known;
  const key = `runescope:${name}`;
  const stored = Number.parseFloat(withStorage((storage) => storage.getItem(key)) ?? '');
  const setting = signal(Number.isFinite(stored) ? stored : undefined);
  setting.subscribe((value) =>
    withStorage((storage) =>
      value === undefined ? storage.removeItem(key) : storage.setItem(key, String(value)),
    ),
  );
  settings.set(name, setting);
  return setting;
}

/** Makes a switch start as it was left, and remembers its changes. */
export function rememberSwitch(name: string, isOn: Signal<boolean>): void {
  const setting = remembered(name);
  isOn.value = setting.peek() === 1;
  isOn.subscribe((value) => (setting.value = value ? 1 : undefined));
}

/** The same for a set of texts, which are stored one to a line. */
export function rememberSet(name: string, texts: Signal<ReadonlySet<string>>): void {
  const key = `runescope:${name}`;
  const stored = withStorage((storage) => storage.getItem(key));
  texts.value = new Set(stored ? stored.split('\n') : []);
  texts.subscribe((value) =>
    withStorage((storage) =>
      value.size === 0 ? storage.removeItem(key) : storage.setItem(key, [...value].join('\n')),
    ),
  );
}

function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    // Storage is blocked or full. The setting then lasts as long as the panel.
    return undefined;
  }
}
