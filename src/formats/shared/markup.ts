/** Whether XML 1.0 has no way to write some character of `text`. */
export const hasNonXml = (text: string): boolean =>
  /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(text);

/** `text` as character data or an attribute value, in XML or HTML. */
export const escapeMarkup = (text: string): string =>
  text.replace(/[&<>"'\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** `text` with what cannot be seen, or cannot stand in XML, spelled out. */
export function visible(text: string): string {
  if (text === ' ') return '␣';
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu, (character) =>
    JSON.stringify(character).length > 3
      ? JSON.stringify(character).slice(1, -1)
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
