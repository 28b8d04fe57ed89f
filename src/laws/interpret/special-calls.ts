import { F64 } from '../../syntax/languages/scalar-types.ts';
import { lastName, type NodeOf, pathOf } from '../../syntax/programs/tree.ts';
import { truthOf } from './arithmetic.ts';
import { libraryFunction } from './library.ts';
import { blank, copy, repeated, store } from './objects.ts';
import { binaryOperator, isTrue } from './operators.ts';
import { always, type Code, type Context } from './runtime.ts';
import { type Datum, isCompound, isNumber, itemsOf, LIST, VOID } from './values.ts';
import { asTupleIndex, compileIndex, libraryConstant, placeOrRefusal } from './variables.ts';

type Call = NodeOf<'call'>;

/** Compiles the library calls whose arguments are not plain values, such as `swap(a, b)` and `get<0>(t)`. */
export function specialCall(node: Call, context: Context): Code | undefined {
  const { run, scope } = context;
  const { callee, args } = node;
  const [name, [first, second]] = [lastName(callee), args];
  if (run.names.entries(callee, scope).length > 0) return undefined;
  if (name === 'float' && first?.kind === 'string' && /^.[-+]?inf(?:inity)?.$/i.test(first.text))
    return always({ value: first.text[1] === '-' ? -Infinity : Infinity, type: F64 });
  const limit = callee.kind === 'member' && args.length === 0 ? libraryConstant(callee, context) : undefined;
  if (limit) return always(limit);
  const element = asTupleIndex(node);
  if (element) return compileIndex(element, context);
  if (pathOf(callee) === 'Default.default') return () => ({ type: { kind: 'braces' }, items: [] });
  if (name === 'memset' && args.length === 3) return compileMemset(node, context);
  if (args.length !== 2) return undefined;
  const listType = name === 'make' ? run.types.find(first, scope) : undefined;
  if (listType?.kind === 'list') {
    const count = run.compile(second, context);
    return (frame) => repeated(run, listType, blank(run, listType.item, true), count(frame));
  }
  if (
    name === 'sorted' &&
    second.kind === 'named' &&
    second.name === 'reverse' &&
    lastName(second.value) === 'True'
  ) {
    const [list, sorted] = [run.compile(first, context), libraryFunction(run, name, 1)];
    // Equal elements keep their order.
    const reversed = (datum: Datum): Datum => ({ type: LIST, items: itemsOf(datum).toReversed() });
    return sorted && ((frame) => reversed(sorted([reversed(list(frame))])));
  }
  if (name === 'swap') {
    const [left, right] = args.map((argument) => placeOrRefusal(argument, context));
    return (frame) => {
      const [a, b] = [left(frame), right(frame)];
      const kept = copy(run, a.cells[a.index]);
      store(run, a, b.cells[b.index]);
      store(run, b, kept);
      return VOID;
    };
  }
  if (!/^chm(?:in|ax)!?$/.test(name)) return undefined;
  const [target, value, less] = [
    placeOrRefusal(first, context),
    run.compile(second, context),
    binaryOperator(run, '<'),
  ];
  return (frame) => {
    const [place, offered] = [target(frame), value(frame)];
    const old = place.cells[place.index];
    const isBetter = isTrue(run, name.startsWith('chmin') ? less(offered, old) : less(old, offered));
    if (isBetter) store(run, place, offered);
    return truthOf(isBetter);
  };
}

function zeroed(datum: Datum): Datum {
  if (isCompound(datum)) return { type: datum.type, items: datum.items.map(zeroed) };
  return isNumber(datum) ? { type: datum.type, value: 0 } : datum;
}

/** Compiles `memset(a, 0, sizeof a)`. No other use of `memset` is supported. */
function compileMemset({ args: [target, byte, size] }: Call, context: Context): Code | undefined {
  const isWhole =
    size.kind === 'call' &&
    lastName(size.callee) === 'sizeof' &&
    pathOf(size.args[0] ?? size) === pathOf(target);
  if (!isWhole || !pathOf(target) || byte.kind !== 'number' || byte.text !== '0') return undefined;
  const place = placeOrRefusal(target, context);
  return (frame) => {
    const { cells, index } = place(frame);
    store(context.run, { cells, index }, zeroed(cells[index]));
    return VOID;
  };
}
