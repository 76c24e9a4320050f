/** JSON, with the line and column of a mistake. */
import { parse, printParseErrorCode, visit, type ParseOptions } from 'jsonc-parser';
import { InputError, lineAndColumn } from './errors.ts';

const MAX_NESTING = 64;

/** Stops at the first fault, so that nothing which builds values meets it. */
function check(text: string, options: ParseOptions): void {
  let depth = 0;
  function open(offset: number): void {
    if (++depth > MAX_NESTING)
      throw new InputError(`values are nested over ${MAX_NESTING} deep`, lineAndColumn(text, offset));
  }
  function close(): void {
    depth--;
  }
  visit(
    text,
    {
      onArrayBegin: open,
      onObjectBegin: open,
      onArrayEnd: close,
      onObjectEnd: close,
      onError(code, offset) {
        const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        throw new InputError(`not valid JSON: ${cause.toLowerCase()}`, lineAndColumn(text, offset));
      },
    },
    options,
  );
}

export function parseJson(text: string): unknown {
  check(text, { disallowComments: true });
  return JSON.parse(text);
}

/** For other programs' files: comments and trailing commas are passed over. */
export function parseLooseJson(text: string): unknown {
  const options = { allowTrailingComma: true };
  check(text, options);
  return parse(text, [], options);
}
