// How text is spelled in the labels of Graphviz.

/** `text` inside the quotes of a label that shows it as it is. */
export const labelText = (text: string): string =>
  text
    .replace(/["\\]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replace(/[\p{Cc}\u2028\u2029]/gu, (control) =>
      control === '\n' ? '\\n' : `&#${control.charCodeAt(0)};`,
    );

/** `text` as one field of a record's label, where more marks have a meaning and spaces at the ends have none. */
export const fieldText = (text: string): string =>
  labelText(text)
    .replace(/[{}|<>]/g, '\\$&')
    .replace(/^\s|\s$/g, (space) => `&#${space.charCodeAt(0)};`);
