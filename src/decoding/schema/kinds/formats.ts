// The formats of strings, as patterns. Validators differ at the edges of most, so a format has two: what all take, which is
// written, and what any may take, which is kept out where the format is negated.
const { raw } = String;

export interface Format {
  readonly certain: string;
  /** The default is `certain`. */
  readonly possible?: string;
}

const [ALPHANUMERIC, HEX] = ['[a-zA-Z0-9]', '[0-9a-fA-F]'];

// RFC 3339.
const LEAP_YEAR = raw`(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)`;
const MONTH_AND_DAY = raw`(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const DATE = raw`(?:\d{4}-${MONTH_AND_DAY}|${LEAP_YEAR}-02-29)`;
const HOUR_AND_MINUTE = raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const LOCAL_TIME = raw`${HOUR_AND_MINUTE}:[0-5]\d(?:\.\d{1,12})?`;
const ZONED_TIME = `${LOCAL_TIME}(?:[zZ]|[+-]${HOUR_AND_MINUTE})`;
const LEAP_SECOND = raw`23:59:60(?:\.\d{1,12})?[zZ]`;
const TIME = `(?:${ZONED_TIME}|${LEAP_SECOND})`;
/** A leap second ends a month, and so far only June or December. */
const dateTime = (separator: string, time: string): string =>
  raw`${DATE}${separator}(?:${time})|\d{4}-(?:06-30|12-31)${separator}${LEAP_SECOND}`;
const LIKE_TIME = raw`\d\d:\d\d:\d\d.*`;
const TIME_SPAN = raw`T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S)`;
const DATE_SPAN = raw`(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)`;

// RFC 3986.
const OCTET = raw`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const IPV4 = raw`${OCTET}(?:\.${OCTET}){3}`;
const GROUP = `${HEX}{1,4}`;
const groups = (count: number): string =>
  count < 2 ? GROUP.repeat(count) : `(?:${GROUP}:){${count - 2}}(?:${GROUP}:${GROUP}|${IPV4})`;
/** Eight groups, or up to seven around `::`. */
const IPV6 = `(?:${groups(8)}|${Array.from({ length: 8 }, (_, after) =>
  after === 7 ? `::${groups(7)}` : `(?:(?:${GROUP}:){0,${6 - after}}${GROUP})?::${groups(after)}`,
).join('|')})`;
const SCHEME = '[a-zA-Z][a-zA-Z0-9+.-]';
const ESCAPE = `%${HEX}{2}`;
/** RFC 3987 adds these to the letters of a URI. */
const INTERNATIONAL = raw`\u00a0-\ud7ff\uf900-\ufdcf\ufdf0-\uffef\u{10000}-\u{1fffd}\u{20000}-\u{2fffd}\u{30000}-\u{3fffd}`;

/**
 * An absolute reference, and with `mayBeRelative` any. A host in brackets must come right after a short scheme: its hundreds
 * of states would otherwise be needed at every count of a `maxLength`.
 */
function reference(letters: string, mayBeRelative: boolean): string {
  const plainOr = (others: string): string => raw`(?:[\w.~!$&'()*+,;=${letters}${others}\-]|${ESCAPE})`;
  const segments = `(?:/${plainOr(':@')}*)*`;
  const afterHost = raw`(?::\d*)?${segments}`;
  const rooted = `//(?:${plainOr(':')}*@)?${plainOr('')}*${afterHost}|/(?:${plainOr(':@')}+${segments})?`;
  const bracketed = raw`(?:${SCHEME}{0,15}:)${mayBeRelative ? '?' : ''}//\[${IPV6}\]${afterHost}`;
  const absolute = `${SCHEME}*:(?:${rooted}|${plainOr(':@')}+${segments})`;
  const relative = mayBeRelative ? `|${rooted}|(?:${plainOr('@')}+${segments})?` : '';
  return raw`(?:${bracketed}|${absolute}${relative})(?:\?${plainOr(':@/?')}*)?(?:#${plainOr(':@/?')}*)?`;
}

const label = (count: string): string => `${ALPHANUMERIC}(?:[a-zA-Z0-9-]${count}${ALPHANUMERIC})?`;
/** What follows `xn--` must be Punycode, which no small automaton can check. */
const HOST_LABEL = `(?![xX][nN]--)${label('{0,61}')}`;
const ATOM = raw`[\w!#$%&'*+/=?^\x60{|}~-]+`;
const POINTER = '(?:/(?:[^~/]|~[01])*)*';
const UUID = `${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`;
const VARIABLE = raw`(?:\w|${ESCAPE})+(?::[1-9]\d{0,3}|\*)?`;
const BASE64 = '(?:[a-zA-Z0-9+/]{4})*(?:[a-zA-Z0-9+/]{2}(?:==|[a-zA-Z0-9+/]=))?';
const WITH_SCHEME = `${SCHEME}*:[^]*`;

export const FORMATS: ReadonlyMap<string, Format> = new Map(
  Object.entries({
    date: { certain: DATE },
    time: { certain: TIME, possible: LIKE_TIME },
    'date-time': { certain: dateTime('[tT]', ZONED_TIME), possible: `${DATE}[^]${LIKE_TIME}` },
    'iso-time': { certain: `${TIME}|${LOCAL_TIME}`, possible: LIKE_TIME },
    'iso-date-time': {
      certain: dateTime('[tT ]', `${ZONED_TIME}|${LOCAL_TIME}`),
      possible: `${DATE}[^]${LIKE_TIME}`,
    },
    duration: { certain: raw`P(?:${DATE_SPAN}(?:${TIME_SPAN})?|${TIME_SPAN}|\d+W)`, possible: '[pP].+' },
    email: { certain: raw`${ATOM}(?:\.${ATOM})*@${label('*')}(?:\.${label('*')})+`, possible: '.+@.+' },
    hostname: {
      certain: raw`(?=.{1,253}$)${HOST_LABEL}(?:\.${HOST_LABEL})*`,
      possible: raw`[\w.-]+`,
    },
    ipv4: { certain: IPV4 },
    ipv6: { certain: IPV6, possible: '[0-9a-fA-F.]*:[0-9a-fA-F.:]*' },
    uri: { certain: reference('', false), possible: `${SCHEME}*:[!-~]*` },
    'uri-reference': { certain: reference('', true), possible: '[!-~]*' },
    iri: { certain: reference(INTERNATIONAL, false), possible: WITH_SCHEME },
    'iri-reference': { certain: reference(INTERNATIONAL, true), possible: '[^]*' },
    url: {
      certain: raw`(?:https?|ftp)://(?:${ALPHANUMERIC}+(?:-${ALPHANUMERIC}+)*\.)+[a-zA-Z]{2,}(?::\d{2,5})?(?:/[!-~]*)?`,
      possible: '[^]+:[^]*',
    },
    'uri-template': {
      certain: raw`(?:[\w!#$&(-/:;=?@[\]~${INTERNATIONAL}]|${ESCAPE}|\{[+#./;?&]?${VARIABLE}(?:,${VARIABLE})*\})*`,
      possible: raw`[^\0- ]*`,
    },
    uuid: { certain: UUID, possible: `(?:[a-zA-Z:]{9})?${UUID}` },
    'json-pointer': { certain: POINTER },
    'relative-json-pointer': { certain: raw`(?:0|[1-9]\d*)(?:#|${POINTER})`, possible: raw`\d[^]*` },
    byte: { certain: BASE64, possible: raw`${BASE64}|[^]*\s[^]*` },
  }),
);

/** Formats that validators know, but that have no pattern here. Any other name is only an annotation. */
export const UNENFORCED_FORMATS: readonly string[] = [
  'regex',
  'idn-email',
  'idn-hostname',
  'json-pointer-uri-fragment',
];
