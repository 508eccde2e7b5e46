// What `$schema` changes. A draft ignores the keywords of other drafts, and up to draft 7 all that stands beside `$ref`.
// Common validators enforce them all the same. So a subschema may have several readings, and a text must be valid in each.
import type { Fields, SchemaNode } from '../node.js';

/** A draft's number, or its year. */
export type Draft = number;

/** By draft, the keywords that it added. */
const ADDED: ReadonlyMap<Draft, readonly string[]> = new Map([
  [6, ['const', 'contains', 'propertyNames']],
  [7, ['if', 'then', 'else']],
  [
    2019,
    [
      'dependentRequired',
      'dependentSchemas',
      'minContains',
      'maxContains',
      'unevaluatedItems',
      'unevaluatedProperties',
    ],
  ],
]);

/** The drafts that `$schema` names on the way to a subschema, the nearest first. */
export function draftsOf(schema: SchemaNode): Draft[] {
  const drafts: Draft[] = [];
  for (let node: SchemaNode | null = schema; node !== null; node = node.parent) {
    const dialect = node.at('$schema');
    // Below the root it may be the name of a property.
    if (dialect === undefined || (node.parent !== null && typeof dialect.value !== 'string')) continue;
    const draft = Number(/json-schema\.org\/draft[-/](\d+)/.exec(dialect.text())?.[1]);
    if (draft < 4 && node.parent === null)
      throw dialect.error('UNSUPPORTED', 'drafts before the fourth are not supported');
    if (draft >= 4) drafts.push(draft);
  }
  return drafts;
}

export const ignoresSiblingsOfRef = (draft: Draft): boolean => draft <= 7;

/** The first draft with the keyword under which `parent` holds `subschema`, or 0 if all drafts have it. */
export function firstDraftToRead(subschema: SchemaNode, parent: SchemaNode): Draft {
  let keyword = subschema;
  while (keyword.parent !== null && keyword.parent.value !== parent.value) keyword = keyword.parent;
  return [...ADDED].find(([, added]) => added.includes(keyword.key))?.[0] ?? 0;
}

/**
 * The subschema as it stands, and then without each set of keywords that one of the drafts, or a later one, would ignore.
 * No draft before `first` comes to the subschema. So a `const` inside an `if` is never ignored, even in draft 4.
 */
export function readingsOf(schema: SchemaNode, drafts: readonly Draft[], first: Draft): SchemaNode[] {
  if (drafts.length === 0) return [schema];
  const fields = schema.value as Fields;
  const keys = Object.keys(fields);
  const readings = [keys];
  for (const [draft, added] of [...ADDED].reverse()) {
    const previous = readings[readings.length - 1];
    const kept = previous.filter((key) => !added.includes(key));
    if (draft > Math.max(first, Math.min(...drafts)) && kept.length < previous.length) readings.push(kept);
  }
  if (Math.max(...drafts) >= 2019 && keys.includes('dependencies'))
    readings.push(keys.filter((key) => key !== 'dependencies'));
  if (drafts.some(ignoresSiblingsOfRef) && keys.includes('$ref') && keys.length > 1) readings.push(['$ref']);
  return readings.map((kept) => (kept === keys ? schema : schema.only(kept)));
}
