// As much of ESTree and of ESLint's interface for rules as the plugin reads. Its users need no types of ESLint's for it.

/** Offsets in the text of a file. */
export type Range = readonly [start: number, end: number];

interface Located {
  readonly range: Range;
}

export interface Literal extends Located {
  readonly type: 'Literal';
  readonly value: unknown;
  readonly regex?: { readonly pattern: string; readonly flags: string };
}

export interface Identifier extends Located {
  readonly type: 'Identifier';
  readonly name: string;
}

export interface TemplateElement extends Located {
  readonly type: 'TemplateElement';
  readonly value: { readonly raw: string; readonly cooked: string | null };
}

export interface TemplateLiteral extends Located {
  readonly type: 'TemplateLiteral';
  readonly quasis: readonly TemplateElement[];
  readonly expressions: readonly Node[];
}

export interface Call extends Located {
  readonly type: 'CallExpression' | 'NewExpression';
  readonly callee: Node;
  readonly arguments: readonly Node[];
}

/** Nodes of other types occur too, and are never looked into. */
export type Node =
  | Literal
  | Identifier
  | TemplateElement
  | TemplateLiteral
  | Call
  | (Located &
      (
        | { readonly type: 'TaggedTemplateExpression'; readonly tag: Node; readonly quasi: TemplateLiteral }
        | {
            readonly type: 'BinaryExpression';
            readonly operator: string;
            readonly left: Node;
            readonly right: Node;
          }
        | {
            readonly type: 'MemberExpression';
            readonly object: Node;
            readonly property: Node;
            readonly computed: boolean;
          }
        | { readonly type: 'TSAsExpression' | 'TSSatisfiesExpression'; readonly expression: Node }
      ));

/** Of the declarations of a name, only that of a variable has `id` and `init`, and a parent with a `kind`. */
export interface Definition {
  readonly node: { readonly id?: Node | null; readonly init?: Node | null };
  readonly parent?: { readonly kind?: string } | null;
}

export interface Scope {
  readonly upper: Scope | null;
  readonly set: ReadonlyMap<string, { readonly defs: readonly Definition[] }>;
}

interface Position {
  readonly line: number;
  readonly column: number;
}

export interface SourceCode {
  readonly text: string;
  getScope(node: Node): Scope;
  getLocFromIndex(offset: number): Position;
}

export interface RuleContext<Options> {
  readonly options: readonly [Options?];
  readonly sourceCode: SourceCode;
  report(problem: {
    loc: { start: Position; end: Position };
    messageId: string;
    data: Record<string, string>;
  }): void;
}
