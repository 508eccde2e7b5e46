// Finds what a `$ref` points to within the schema: by JSON Pointer (RFC 6901), by anchor, or by the `$id` of a subschema.
// Nothing is ever fetched.
import { NerodeError, show } from '../../../support/errors.js';
import { BYTES_PER_STEP, type SchemaBudget } from '../budget.js';
import { draftsOf, ignoresSiblingsOfRef } from './drafts.js';
import { isFields, type SchemaNode } from '../node.js';

/** Stands for the address of a schema that gives none, so that relative ones can be resolved. */
const DEFAULT_BASE = 'schema:/root';
/** The keywords whose values are data, and those whose members are schemas under names of the user's. */
const DATA = ['const', 'enum', 'default', 'examples'];
const MAPS = ['properties', 'patternProperties', 'definitions', '$defs', 'dependencies', 'dependentSchemas'];

/** The absolute address and the decoded fragment; null if the reference is malformed. */
function resolve(reference: string, base: string): [address: string, fragment: string] | null {
  const mark = reference.includes('#') ? reference.indexOf('#') : reference.length;
  try {
    return [
      mark === 0 ? base : new URL(reference.slice(0, mark), base).href,
      decodeURIComponent(reference.slice(mark + 1)),
    ];
  } catch {
    return null;
  }
}

/** Draft 4 spells `$id` without its dollar, and so may a schema that names no draft. */
function idKeywordOf(root: SchemaNode): string {
  const [draft] = draftsOf(root);
  const isOld =
    draft === undefined ? root.at('id') !== undefined && root.at('$id') === undefined : draft === 4;
  return isOld ? 'id' : '$id';
}

/** The `$id` of a subschema, unless its draft ignores that. The root's stands for the address of the document, and always counts. */
function strictIdOf(node: SchemaNode, keyword: string): unknown {
  if (node.at('$id') === undefined && node.at('id') === undefined) return undefined;
  const [draft] = draftsOf(node);
  if (node.parent !== null && typeof node.at('$ref')?.value === 'string' && ignoresSiblingsOfRef(draft))
    return undefined;
  return node.at(draft === undefined ? keyword : draft === 4 ? 'id' : '$id')?.value;
}

/** Resolves by the `$id`s that the draft obeys, and failing that by all of them. */
export class References {
  private readonly strict: Resolver;
  private readonly lenient: Resolver;

  constructor(root: SchemaNode, budget: SchemaBudget) {
    const keyword = idKeywordOf(root);
    this.strict = new Resolver(root, (node) => strictIdOf(node, keyword), budget);
    this.lenient = new Resolver(root, (node) => node.at(keyword)?.value, budget);
  }

  /** An `$id` that the draft ignores counts only where the reference would lead nowhere without it. */
  targetOf(reference: SchemaNode): SchemaNode {
    let target = this.strict.targetOf(reference);
    if (target instanceof NerodeError) target = this.lenient.targetOf(reference);
    if (target instanceof NerodeError) throw target;
    return target;
  }
}

class Resolver {
  private readonly root: SchemaNode;
  private readonly idOf: (node: SchemaNode) => unknown;
  private readonly budget: SchemaBudget;
  /** By address and by anchor. It is made when the first reference needs it. */
  private index: Map<string, SchemaNode> | undefined;

  constructor(root: SchemaNode, idOf: (node: SchemaNode) => unknown, budget: SchemaBudget) {
    this.root = root;
    this.idOf = idOf;
    this.budget = budget;
  }

  targetOf(reference: SchemaNode): SchemaNode | NerodeError {
    const text = reference.text();
    const resolved = resolve(
      text,
      reference.trail.reduce((base, node) => this.addressOf(node, base)?.[0] ?? base, DEFAULT_BASE),
    );
    if (resolved === null) return reference.malformed('a URI reference');
    const [address, fragment] = resolved;
    const isRoot = address === (this.addressOf(this.root, DEFAULT_BASE)?.[0] ?? DEFAULT_BASE);
    let target = isRoot ? this.root : this.find(address);
    if (target === undefined)
      return reference.error(
        'UNSUPPORTED',
        `${show(text)} is in another document, which is never fetched; copy it into $defs`,
      );
    if (fragment !== '' && !fragment.startsWith('/')) target = this.find(`${address}#${fragment}`);
    else
      for (const key of fragment.split('/').slice(1))
        target = target?.at(key.replaceAll('~1', '/').replaceAll('~0', '~'));
    if (target === undefined) return reference.error('INVALID_ARGUMENT', `${show(text)} points to nothing`);
    return target;
  }

  private addressOf(node: SchemaNode, base: string): [address: string, fragment: string] | null {
    const id = this.idOf(node);
    return typeof id === 'string' ? resolve(id, base) : null;
  }

  private find(name: string): SchemaNode | undefined {
    return (this.index ??= this.makeIndex()).get(name);
  }

  private makeIndex(): Map<string, SchemaNode> {
    const index = new Map<string, SchemaNode>();
    const seen = new Set<unknown>();
    const queue: [SchemaNode, base: string][] = [[this.root, DEFAULT_BASE]];
    for (const [node, outer] of queue) {
      if (typeof node.value !== 'object' || seen.has(node.value)) continue;
      seen.add(node.value);
      const [base, fragment] = this.addressOf(node, outer) ?? [outer, ''];
      const anchors = [fragment, node.at('$anchor')?.value, node.at('$dynamicAnchor')?.value];
      for (const name of [
        base,
        ...anchors.flatMap((anchor) => (typeof anchor === 'string' && anchor ? `${base}#${anchor}` : [])),
      ])
        if (!index.has(name)) index.set(name, node);
      const members = Array.isArray(node.value) ? node.items() : isFields(node.value) ? node.members() : [];
      for (const member of members) {
        if (DATA.includes(member.key)) continue;
        for (const child of MAPS.includes(member.key) && isFields(member.value)
          ? member.members()
          : [member]) {
          this.budget.spend(BYTES_PER_STEP);
          queue.push([child, base]);
        }
      }
    }
    return index;
  }
}
