/** Which products of a STEP file are assemblies, and of what. The reader flattens all but the top two levels, and may drop the names. */
import { groupBy } from '../../maths/collections.ts';

/** Its lengths are bounded, so that an entity which is never closed is given up on soon. */
const ENTITY =
  /#(\d+)\s*=\s*(PRODUCT|PRODUCT_DEFINITION(?:_FORMATION\w*)?|NEXT_ASSEMBLY_USAGE_OCCURRENCE)\s*\(((?:'[^']{0,10000}'|[^;'=]){0,1000});/g;
const TEXT = /'((?:[^']|'')*)'/g;

/** STEP writes other scripts as hexadecimal UTF-16. */
const decoded = (text: string): string =>
  text
    .replace(/\n/g, '')
    .replaceAll("''", "'")
    .replace(/\\X2\\((?:[\dA-F]{4})+)\\X0\\|\\X\\([\dA-F]{2})/g, (_, wide?: string, narrow?: string) =>
      (wide?.match(/.{4}/g) ?? [narrow ?? ''])
        .map((code) => String.fromCharCode(parseInt(code, 16)))
        .join(''),
    )
    .trim();

/** By an assembly's name, the names of its members in the file's order. */
export function assembliesIn(step: string): Map<string, string[]> {
  const entities = new Map(
    [...step.matchAll(ENTITY)].map(([, id, type, values]) => {
      const texts = [...values.matchAll(TEXT)].map(([, text]) => decoded(text));
      return [
        `#${id}`,
        { type, name: texts[1] || texts[0], references: values.replace(TEXT, '').match(/#\d+/g) ?? [] },
      ];
    }),
  );
  const firstOf = (id: string): string => entities.get(id)?.references.at(0) ?? '';
  // A definition refers to a formation, and that to the product.
  const nameOf = (definition: string): string => entities.get(firstOf(firstOf(definition)))?.name ?? '';
  const uses = [...entities.values()]
    .filter(({ type }) => type === 'NEXT_ASSEMBLY_USAGE_OCCURRENCE')
    .map(({ references }) => [...references]);
  return new Map(
    [...groupBy(uses, ([outer]) => outer)].map(([outer, own]) => [
      nameOf(outer),
      own.map(([, inner]) => nameOf(inner)),
    ]),
  );
}
