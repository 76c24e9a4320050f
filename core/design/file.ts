/** Reads and writes `.cde` text. Every refusal names the line, the column and the place in the design. */
import stringify from 'json-stringify-pretty-compact';
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import type { z } from 'zod';
import { didYouMean, InputError, lineAndColumn, type Place } from '../input/errors.ts';
import { parseJson } from '../input/json.ts';
import { brokenReferences } from './references.ts';
import { designSchema, FORMAT_VERSION, type Design, type Path } from './schema.ts';

/** Only the first fault is told, and a file may have millions. */
const FIRST_FAULT: z.core.ParseContextInternal<z.core.$ZodIssue> = { abortEarly: true };

const LIST_ITEM: Record<string, string> = {
  parts: 'part',
  features: 'feature',
  assembly: 'instance',
  subassemblies: 'subassembly',
};

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (value, key) => (typeof value === 'object' && value ? Reflect.get(value, key) : undefined),
    root,
  );
}

/** `part "bracket", feature "cable", at[1]` */
export function describePath(design: unknown, path: Path): string {
  const steps: string[] = [];
  path.forEach((key, depth) => {
    const list = steps[steps.length - 1];
    if (typeof key === 'string') steps.push(key);
    else if (Object.hasOwn(LIST_ITEM, list)) {
      const id = valueAt(design, [...path.slice(0, depth + 1), 'id']);
      steps[steps.length - 1] = `${LIST_ITEM[list]} ${typeof id === 'string' ? `"${id}"` : key + 1}`;
    } else steps[steps.length - 1] += `[${key}]`;
  });
  return steps.join(', ');
}

/** Where `path`, or the nearest value above it that exists, stands in the file's text. */
export function locate(text: string, path: Path): Place {
  const tree = parseTree(text);
  const where = describePath(JSON.parse(text), path);
  for (let depth = path.length; tree && depth >= 0; depth--) {
    const node = findNodeAtLocation(tree, path.slice(0, depth));
    if (node) return { ...lineAndColumn(text, node.offset), where };
  }
  return { where };
}

function explain(issue: z.core.$ZodIssue, found: unknown): string {
  if (found === undefined) return 'is missing';
  if (issue.code === 'too_big' && Array.isArray(found) && issue.message.startsWith('Too big'))
    return `may have at most ${issue.maximum} entries, and has ${found.length}`;
  const allowed =
    'options' in issue ? issue.options : issue.code === 'invalid_value' ? issue.values : undefined;
  const shown = JSON.stringify(found).slice(0, 60);
  if (Array.isArray(allowed)) {
    const names = allowed.map(String);
    return `${shown} is not one of ${names.join(', ')}${didYouMean(shown.slice(1, -1), names)}`;
  }
  return issue.message.replace(/^Invalid input: /, '').replace(/, received \w+$/, '') + `, found ${shown}`;
}

export function readDesign(text: string): Design {
  if (!text.trim()) throw new InputError('the file is empty');
  const json = parseJson(text);
  if (valueAt(json, ['format']) !== 'cde') {
    throw new InputError('this is not a CDE Studio design: "format" must be "cde"', locate(text, ['format']));
  }
  const version = valueAt(json, ['version']);
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    const reason = `a newer CDE Studio saved this design (version ${version}); this one reads ${FORMAT_VERSION}`;
    throw new InputError(reason, locate(text, ['version']));
  }
  const parsed = designSchema.safeParse(json, FIRST_FAULT);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    const path = issue.path.filter((key) => typeof key !== 'symbol');
    throw new InputError(explain(issue, valueAt(json, path)), locate(text, path));
  }
  const [broken] = brokenReferences(parsed.data);
  if (broken) throw new InputError(broken[1], locate(text, broken[0]));
  return parsed.data;
}

/** Keys come in the schema's order and short values share a line, so that a saved design diffs well. */
export function writeDesign(design: Design): string {
  return `${stringify(designSchema.parse(design), { maxLength: 120 })}\n`;
}
