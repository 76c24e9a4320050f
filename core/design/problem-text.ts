/** A problem in the words of the window, which shows features and fields, and no file. */
import { describePath } from './file.ts';
import type { Problem } from './resolve.ts';
import type { Design } from './schema.ts';

const FIELDS: Record<string, string> = { at: 'position', on: 'face', of: 'what it copies', in: 'hole' };

/** "hole3, counterbore depth: must be less than the hole's depth" */
export function describeProblem(
  design: Design,
  { path, feature, instance, message }: Problem,
  named = true,
): string {
  const [owner, key] = [feature ?? instance, path.at(-1)];
  if (owner === undefined) return `${describePath(design, path)}: ${message}`;
  const field =
    typeof key === 'string' &&
    (FIELDS[key] ?? key.replaceAll(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
  const place = [named && owner, field].filter(Boolean).join(', ');
  return place ? `${place}: ${message}` : message;
}
