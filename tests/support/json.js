import { jsonPieces } from '../../shared/text/json-pieces.ts';

/** What a program gets that parses a command's JSON, whose lists are made as they are printed. */
export const asPrinted = (data) => JSON.parse([...jsonPieces(data)].join(''));
