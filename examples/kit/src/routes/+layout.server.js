import { books } from '../lib/books.js';

export const load = () => ({ titles: books.map(({ id, title }) => ({ id, title })) });
