export type Roast = 'light' | 'medium' | 'dark';

export interface Product {
  id: string;
  name: string;
  notes: string;
  roast: Roast;
  /** In US dollars. */
  price: number;
  color: string;
}

export const products: Product[] = [
  {
    id: 'guji',
    name: 'Guji',
    notes: 'Peach, jasmine',
    roast: 'light',
    price: 19,
    color: '#e09a5b',
  },
  {
    id: 'nyeri',
    name: 'Nyeri',
    notes: 'Blackcurrant, lime',
    roast: 'light',
    price: 21,
    color: '#a8476b',
  },
  {
    id: 'huila',
    name: 'Huila',
    notes: 'Toffee, red apple',
    roast: 'medium',
    price: 16,
    color: '#c8553d',
  },
  {
    id: 'antigua',
    name: 'Antigua',
    notes: 'Cocoa, orange peel',
    roast: 'medium',
    price: 17,
    color: '#4f8a7b',
  },
  {
    id: 'gayo',
    name: 'Gayo',
    notes: 'Cedar, molasses',
    roast: 'dark',
    price: 15,
    color: '#59683b',
  },
  {
    id: 'cerrado',
    name: 'Cerrado',
    notes: 'Hazelnut, dark sugar',
    roast: 'dark',
    price: 14,
    color: '#44506b',
  },
];
