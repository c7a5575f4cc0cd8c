import type { ProxyParts } from './preview.ts';
import { Stamp } from './stamp.ts';

class Known extends Stamp {
  readonly #parts: ProxyParts;

  constructor(proxy: object, parts: ProxyParts) {
    super(proxy);
    this.#parts = parts;
  }

  static of(value: object): ProxyParts | undefined {
    return #parts in value ? value.#parts : undefined;
  }
}

/** The `$state` proxies of this copy of Svelte. Asking runs no trap. */
export class Proxies {
  set(proxy: object, parts: ProxyParts): void {
    void new Known(proxy, parts);
  }

  get(value: object): ProxyParts | undefined {
    return Known.of(value);
  }

  has(value: object): boolean {
    return Known.of(value) !== undefined;
  }
}
