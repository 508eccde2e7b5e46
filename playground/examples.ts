/** The values of the page's fields, by their ids. One that is left out has its default. */
export type Inputs = Readonly<Record<string, string | undefined>>;

export const EXAMPLES: Readonly<Record<string, Inputs>> = {
  'Words that end in abb': {
    first: '     a  b\n->A  B  C\n  B  B  D\n  C  B  C\n  D  B  E\n *E  B  C',
    second: '/(a|b)*bb/',
    word: 'aabb',
  },
  'A list of arcs': {
    first: 'start: q0\naccept: q3\nq0 -0-> q1\nq0 -1-> q2\nq1 -0,1-> q3\nq2 -0-> q3\nq2 -1-> q3\nq3 -0-> q4',
    'first-options': '{"lists":true}',
    second: '/[01]{2}/',
    word: '10',
  },
  'A regex from a textbook': { first: '(0+1)*01', second: '(1*0)*01', word: '1101', syntax: 'textbook' },
  'Two ways to write a number': {
    first: '/\\d+\\.\\d+|\\d+|\\.\\d+/',
    second: '/\\d*\\.?\\d+/',
    word: '3.14',
  },
  'Anchors in a search': { first: '/^\\d+$/', second: '/\\d+/', word: 'route 66', match: 'search' },
  'An NFA with epsilon': {
    first: '     a      b  ε\n->p  {p,q}  -  r\n  q  -      r  -\n *r  -      r  -',
    second: '/a*b*/',
    word: 'aab',
  },
  'A regex that can be slow': { first: '/^(a+b?)+$/', second: '/a(a|ba)*b?/', word: 'aab' },
  'Taps and tops': { first: '/tap|taps|top|tops/', second: '/t[ao]ps*/', word: 'tops' },
};
