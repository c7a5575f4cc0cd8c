import { error } from '@sveltejs/kit';
import { books } from '../../../lib/books.js';

export function load({ params }) {
  return { book: books.find(({ id }) => id === params.id) ?? error(404, 'No such book') };
}
