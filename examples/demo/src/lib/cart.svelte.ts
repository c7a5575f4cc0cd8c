import type { Product } from './products.ts';

export interface Line {
  id: string;
  name: string;
  price: number;
  quantity: number;
}

export const FREE_SHIPPING_FROM = 50;
const SHIPPING = 6;
const COUPONS = new Map([['EMBER10', 0.1]]);

class Cart {
  lines = $state<Line[]>([{ id: 'huila', name: 'Huila', price: 16, quantity: 1 }]);
  discountRate = $state(0);

  count = $derived(this.lines.reduce((sum, line) => sum + line.quantity, 0));
  subtotal = $derived(this.lines.reduce((sum, line) => sum + line.price * line.quantity, 0));
  discount = $derived(this.subtotal * this.discountRate);
  shipsFree = $derived(this.subtotal >= FREE_SHIPPING_FROM);
  shipping = $derived(this.count === 0 || this.shipsFree ? 0 : SHIPPING);
  total = $derived(this.subtotal - this.discount + this.shipping);

  add({ id, name, price }: Product) {
    const line = this.lines.find((line) => line.id === id);
    if (line) line.quantity += 1;
    else this.lines.push({ id, name, price, quantity: 1 });
  }

  setQuantity(id: string, quantity: number) {
    const index = this.lines.findIndex((line) => line.id === id);
    if (quantity > 0) this.lines[index].quantity = quantity;
    else this.lines.splice(index, 1);
  }

  /** Returns whether the code is a known one. */
  redeem(code: string) {
    const rate = COUPONS.get(code.trim().toUpperCase());
    if (rate) this.discountRate = rate;
    return rate !== undefined;
  }

  empty() {
    this.lines = [];
    this.discountRate = 0;
  }
}

export const cart = new Cart();
