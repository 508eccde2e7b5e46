// What the compiler can tell from the rules of a lexer. Where a name is any string, it checks nothing.
import type { Rule, Rules } from './rules.js';
import type { Token } from './runtime/types.js';

type RuleOf<Given> = Given extends readonly (infer Item)[]
  ? Item
  : Given[keyof Given] extends readonly (infer Item)[]
    ? Item
    : never;

/** The types of the tokens that some rules can give. */
export type TokenTypeOf<Given extends Rules> =
  RuleOf<Given> extends { readonly type: infer Type extends string } ? Type : string;

type ValueOf<Item> = Item extends { readonly value: (text: string) => infer Value }
  ? Value
  : 'value' extends keyof Item
    ? unknown
    : string;
type TokenOfRule<Item> = Item extends { readonly type: infer Type extends string }
  ? Token<Type, ValueOf<Item>>
  : Token;

/** The tokens that some rules can give, each with the value that its rule's function returns. */
export type TokenOf<Given extends Rules, ErrorType extends string = never> =
  TokenOfRule<RuleOf<Given>> | (ErrorType extends string ? Token<ErrorType, string> : never);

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
