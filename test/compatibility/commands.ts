/** The command line as a program sees it: its commands and flags, and the keys and types of its JSON. */
import { join } from 'node:path';
import { RESOURCES } from '../support/paths.ts';

/** Each command with its flags, from `--help`. */
export function flagsOf(cde, command: string[] = []) {
  const [options, commands = ''] = cde(...command, '--help').stdout.split(/^Commands:$/m);
  const within = [...commands.matchAll(/^ {2}(?!help)([a-z]+)/gm)].map(([, name]) =>
    flagsOf(cde, [...command, name]),
  );
  return Object.assign(
    { [['cde', ...command].join(' ')]: options.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm) },
    ...within,
  );
}

/** Such as `sheets[].operations[].rpm: number`. */
export function shapeOf(value, path = ''): string[] {
  if (value === null) return [];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  const inner = Array.isArray(value)
    ? value.flatMap((item) => shapeOf(item, `${path}[]`))
    : Object.entries(value).flatMap(([key, item]) => shapeOf(item, path ? `${path}.${key}` : key));
  return [...new Set(inner)].sort();
}

/** `@name` is an example. */
export const argumentsOf = (line) =>
  line.split(' ').map((word) => (word.startsWith('@') ? join(RESOURCES, 'examples', word.slice(1)) : word));
