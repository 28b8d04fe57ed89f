import type { Span } from '../input-error.ts';
import type { BinaryOperator, ScalarType } from '../languages/language.ts';

type ExpressionFields =
  | { readonly kind: 'number' }
  | { readonly kind: 'string' }
  /** With its namespace or owner: `std::max`, `Integer.MAX_VALUE`. */
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'group'; readonly inner: Expression }
  | { readonly kind: 'prefix'; readonly operator: Prefix; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'conditional';
      readonly test: Expression;
      readonly yes: Expression;
      readonly no: Expression;
    }
  | { readonly kind: 'cast'; readonly type: ScalarType; readonly operand: Expression }
  /** A method's receiver is its first argument. */
  | { readonly kind: 'call'; readonly name: string; readonly args: Expression[]; readonly method?: boolean };

export type Prefix = 'plus' | 'negate' | 'complement' | 'not';

export type Expression = Span & ExpressionFields;

export type ExpressionOf<Kind extends ExpressionFields['kind']> = Extract<Expression, { kind: Kind }>;
