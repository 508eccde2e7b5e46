// Finds what a `$ref` points to within the schema: by JSON Pointer (RFC 6901), by anchor, or by the `$id` of a subschema.
// Nothing is ever fetched.
import { show } from '../../support/errors.js';
import { BYTES_PER_STEP, type Meter } from './meter.js';
import { isFields, type Place } from './place.js';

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

export class References {
  private readonly root: Place;
  private readonly meter: Meter;
  /** Draft 4 spells `$id` without its dollar. */
  private readonly idKeyword: string;
  /** By address and by anchor. It is made when the first reference needs it. */
  private index: Map<string, Place> | undefined;

  constructor(root: Place, isDraft4: boolean, meter: Meter) {
    this.root = root;
    this.meter = meter;
    this.idKeyword = isDraft4 ? 'id' : '$id';
  }

  targetOf(reference: Place): Place {
    const text = reference.text();
    const resolved = resolve(
      text,
      reference.trail.reduce((base, place) => this.idOf(place, base)?.[0] ?? base, DEFAULT_BASE),
    );
    if (resolved === null) throw reference.malformed('a URI reference');
    const [address, fragment] = resolved;
    const isRoot = address === (this.idOf(this.root, DEFAULT_BASE)?.[0] ?? DEFAULT_BASE);
    let target = isRoot ? this.root : this.find(address);
    if (target === undefined)
      throw reference.error(
        'UNSUPPORTED',
        `${show(text)} is in another document, which is never fetched; copy it into $defs`,
      );
    if (fragment !== '' && !fragment.startsWith('/')) target = this.find(`${address}#${fragment}`);
    else
      for (const key of fragment.split('/').slice(1))
        target = target?.at(key.replaceAll('~1', '/').replaceAll('~0', '~'));
    if (target === undefined) throw reference.error('INVALID_ARGUMENT', `${show(text)} points to nothing`);
    return target;
  }

  private idOf(place: Place, base: string): [address: string, fragment: string] | null {
    const id = place.at(this.idKeyword)?.value;
    return typeof id === 'string' ? resolve(id, base) : null;
  }

  private find(name: string): Place | undefined {
    return (this.index ??= this.makeIndex()).get(name);
  }

  private makeIndex(): Map<string, Place> {
    const index = new Map<string, Place>();
    const seen = new Set<unknown>();
    const queue: [Place, base: string][] = [[this.root, DEFAULT_BASE]];
    for (const [place, outer] of queue) {
      if (typeof place.value !== 'object' || seen.has(place.value)) continue;
      seen.add(place.value);
      const [base, fragment] = this.idOf(place, outer) ?? [outer, ''];
      const anchors = [fragment, place.at('$anchor')?.value, place.at('$dynamicAnchor')?.value];
      for (const name of [
        base,
        ...anchors.flatMap((anchor) => (typeof anchor === 'string' && anchor ? `${base}#${anchor}` : [])),
      ])
        if (!index.has(name)) index.set(name, place);
      const members = Array.isArray(place.value)
        ? place.items()
        : isFields(place.value)
          ? place.members()
          : [];
      for (const member of members) {
        if (DATA.includes(member.key)) continue;
        for (const child of MAPS.includes(member.key) && isFields(member.value)
          ? member.members()
          : [member]) {
          this.meter.spend(BYTES_PER_STEP);
          queue.push([child, base]);
        }
      }
    }
    return index;
  }
}
