// The ways in which people mark starts, accepting states and missing arcs.

const ARROW = '-+>|=>|[→⟶➔➜➝➞⇒⟹▶►>]';
const FINAL_MARK = '[*∗★☆✱⋆]|<-+(?![->])|[←⟵]';
const BOTH_MARK = '<-+>|[↔⟷⇄]';
export const MARKS = String.raw`(?:(?:${BOTH_MARK}|${ARROW}|${FINAL_MARK})\s*)`;
export const LEADING_MARKS = new RegExp(`^${MARKS}+`);

export const START_WORD = 'start(?:ing)?|init(?:ial)?';
export const FINAL_WORD = 'final|accept(?:ing|ed|s)?';
const ROLE = `(?:${START_WORD}|${FINAL_WORD})(?: state)?`;
/** As in `q0 (start, final)`. */
export const ROLES = String.raw`[([]${ROLE}(?:(?:\s*[,/&+]\s*| and )${ROLE})?[)\]]`;
const ROLES_AT_ENDS = new RegExp(String.raw`^(?:${ROLES}|${ROLE}:)\s*|\s+${ROLES}$`, 'gi');
export const [SAYS_START, SAYS_FINAL] = [START_WORD, FINAL_WORD].map(
  (words) => new RegExp(String.raw`\b(?:${words})\b`, 'i'),
);

const START_MARK = new RegExp(
  String.raw`^[\s|│,;"'\\*∗$` +
    '`' +
    String.raw`]*(?:${BOTH_MARK}|${ARROW}|rightarrow|&rarr;)[\s|│,;*∗]*[^\s|,;<=>*]|^(?:[^"]*?[\s|,;])?[([](?:${START_WORD})\b`,
  'i',
);
export const hasStartMark = (text: string): boolean => START_MARK.test(text);

export interface Head {
  /** The name as it is written, without its marks. */
  readonly spelling: string;
  readonly starts: boolean;
  readonly accepts: boolean;
}

/** Reads the cell that names a state. */
export function headOf(cell: string): Head {
  let marks = '';
  const take = (mark: string): string => ((marks += ` ${mark}`), '');
  const spelling = cell
    .replace(LEADING_MARKS, take)
    .replace(ROLES_AT_ENDS, take)
    .replace(/(?<=\S)\s*\^?[*∗]$/, take)
    .replace(/^\(\((.+)\)\)$/, (_, name: string) => take('*') + name);
  return {
    spelling,
    starts: /[→⟶➔➜➝➞⇒⟹▶►>↔⟷⇄]/.test(marks) || SAYS_START.test(marks),
    accepts: /[*∗★☆✱⋆<←⟵↔⟷⇄]/.test(marks) || SAYS_FINAL.test(marks),
  };
}

/** What people put in the corner of a table. */
export const isCorner = (cell: string): boolean =>
  /^(((present|current)\s+)?states?|delta|[δΔ]|(q|states?) ?[\\/] ?(Σ|inputs?|symbols?))?$/i.test(cell);

export const isNoArc = (cell: string): boolean =>
  /^([-–—−]+|[∅⌀Øϕφ/]|phi|none|null|nil|n\/a|empty|\{\s*\}|\[\s*\])?$/i.test(cell);

/** The heading of a column that says which states start or accept. */
export const isRoleHeading = (cell: string): boolean =>
  new RegExp(`^((is )?${ROLE}|f|type|role|status) ?\\??$`, 'i').test(cell);

/** A heading that is more likely to be about the states than to be a symbol. */
export const isDoubtfulSymbol = (cell: string): boolean =>
  (cell.length > 1 && isRoleHeading(cell)) || /^outputs?$/i.test(cell);

export const isNotesHeading = (cell: string): boolean =>
  /^(meaning|notes?|description|comments?|remarks?|explanation|#|no\.|row|index)$/i.test(cell);

const COLUMN_WORDS = [
  /^((from|source|src|origin|old|current|present|start|tail)( ?(state|node))?|state|q|p)$/,
  /^((input|read|on|transition)( ?(symbol|char|label))?|symbol|sym|label|char(acter)?|letter|event|action|trigger|via|token|σ)$/,
  /^((to|target|dst|dest|destination|next|new|end|head)( ?(states?|node))?|goes to|goto|q')$/,
];
export const [SOURCE, SYMBOL, TARGET] = [0, 1, 2];

/** If these are the headings of a list of arcs, the columns of the source, the symbol and the target. */
export function arcColumnsOf(headings: readonly string[]): number[] | null {
  const words = headings.map((cell) =>
    cell
      .toLowerCase()
      .replace(/\(.*\)|[*`]/g, '')
      .replace(/[_-]/g, ' ')
      .trim(),
  );
  const columns = COLUMN_WORDS.map((pattern) => words.findIndex((word) => pattern.test(word)));
  return columns.includes(-1) ? null : columns;
}
