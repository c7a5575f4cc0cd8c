export const books = [
  { id: 'emma', title: 'Emma', author: 'Jane Austen', pages: 474 },
  { id: 'middlemarch', title: 'Middlemarch', author: 'George Eliot', pages: 880 },
  { id: 'frankenstein', title: 'Frankenstein', author: 'Mary Shelley', pages: 280 },
];

/** Takes a moment, as a request would. */
export async function daysToRead(pages, pagesADay) {
  await new Promise((resolve) => setTimeout(resolve, 50));
  return Math.ceil(pages / pagesADay);
}
