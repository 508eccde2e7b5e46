// What the compiler can tell from the rules of a lexer. Where a name is any string, it checks nothing.
import type { Rule, Rules } from './rules.js';

type RuleOf<Given> = Given extends readonly (infer Item)[]
  ? Item
  : Given[keyof Given] extends readonly (infer Item)[]
    ? Item
    : never;

/** The types of the tokens that some rules can give. */
export type TokenTypeOf<Given extends Rules> =
  RuleOf<Given> extends { readonly type: infer Type extends string } ? Type : string;

/** The names of the modes of some rules. */
export type ModeOf<Given extends Rules> = Given extends readonly unknown[]
  ? 'main'
  : `${keyof Given & (string | number)}`;

type Literal<Name> = Name extends string ? (string extends Name ? never : Name) : never;
type TargetOf<Item> = Item extends Rule
  ? Literal<Item['push' & keyof Item]> | Literal<Item['next' & keyof Item]>
  : never;
type StrayMode<Given extends Rules> = Exclude<TargetOf<RuleOf<Given>>, ModeOf<Given>>;

/** Nothing more for rules that are right. For others, a member that they lack, which names the fault. */
export type Checked<Given extends Rules> = Rules extends Given
  ? unknown
  : [StrayMode<Given>] extends [never]
    ? unknown
    : { 'there is no such mode': StrayMode<Given> };
