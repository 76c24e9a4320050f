/** Reads a design from the text of a file: one of ours, or a BCAPP design. */
import { readDesign } from '../design/file.ts';
import type { Design } from '../design/schema.ts';
import { formatOf } from './names.ts';
import { readSetsDesign } from './sets/read.ts';

export const isSetsFile = (name: string): boolean => formatOf(name, ['sets']) !== undefined;

export const readDesignFile = (name: string, text: string): Design =>
  isSetsFile(name) ? readSetsDesign(text) : readDesign(text);
