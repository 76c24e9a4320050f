/** XML as a stream of opening tags. No tree is built and no entity is declared, so its depth costs nothing. */
import { Parser } from 'saxen';
import { InputError } from '../input/errors.ts';

export type Attributes = Record<string, string | undefined>;

/** A tag's name comes without its prefix. Values are as written: `decode` replaces their entities. */
export function eachTag(
  xml: string,
  read: (tag: string, attributes: Attributes, decode: (text: string) => string) => void,
): void {
  const parser = new Parser();
  for (const event of ['error', 'warn'] as const)
    parser.on(event, (error, context) => {
      throw new InputError(`its XML is broken at line ${context().line + 1}: ${error.message}`);
    });
  parser.on('openTag', (name, attributes, decode) =>
    read(name.slice(name.indexOf(':') + 1), attributes(), decode),
  );
  parser.parse(xml);
}
