// The text that a piece of HTML shows.
import { decodeHTMLStrict } from 'entities/decode';

export const decodeEntities = (text: string): string => (text.includes('&') ? decodeHTMLStrict(text) : text);

/** The tags that only style or group text. Any other word in angle brackets may be a symbol, such as `<eps>`. */
const TAG =
  /<\/?(?:b|i|u|o|s|em|strong|code|tt|sub|sup|span|font|div|p|center|table|thead|tbody|tr|td|th|hr|vr)(?:\s[^<>]*)?\/?>/gi;

export const withoutTags = (html: string, lineBreak: string): string =>
  html.replace(/<br(?:\s[^<>]*)?\/?>/gi, lineBreak).replace(TAG, '');
