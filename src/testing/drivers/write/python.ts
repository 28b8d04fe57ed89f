import { combined, type DriverDialect, identityOf, indent } from './dialect.ts';

/** LeetCode imports these for a solution. `builtins` comes last, so that `pow` is not the one of `math`. */
const IMPLICIT = '"typing", "collections", "itertools", "functools", "bisect", "heapq", "math", "builtins"';

export const PYTHON: DriverDialect = {
  comment: '#',
  end: '',
  read: 'next(numbers)',
  fileName: (stem) => `${stem}_driver.py`,
  program: (body, { userFile }) => [
    'import math, os, pathlib, sys, types',
    '',
    'output, sys.stdout = sys.stdout, open(os.devnull, "w")  # Ignore what your file prints.',
    'numbers = map(int, sys.stdin.read().split())',
    `path = pathlib.Path(__file__).with_name(${JSON.stringify(userFile)})`,
    'module = sys.modules["tested"] = types.ModuleType("tested")',
    'module.__file__ = str(path)',
    `for name in (${IMPLICIT}):`,
    '    exec(f"import {name}; from {name} import *", vars(module))',
    'exec(compile(path.read_bytes(), str(path), "exec"), vars(module))',
    '',
    'def show(answer):',
    '    is_whole = isinstance(answer, float) and answer.is_integer()',
    '    print(int(answer) if is_whole else answer, file=output, flush=True)',
    '',
    ...body,
  ],
  declare: (name, value) => `${name} = ${value}`,
  newArray: (name, _type, length) => [`${name} = [0] * (${length})`],
  repeat: (counter, count, body) => [`for ${counter} in range(${count}):`, ...indent(body)],
  when: (test, body) => [`if ${test}:`, ...indent(body)],
  number: (text) => text,
  array: (name) => name,
  combine: (_, { policy }) =>
    ({ min: 'min', max: 'max', gcd: 'math.gcd' })[policy] ?? `lambda u, v: ${combined(policy, String)}`,
  identity: (_, { policy }) => identityOf(policy, '-math.inf', 'math.inf'),
  create: (name, creator, args, _size, { library }) =>
    `${name} = ${['module', ...library.scopes, library.name, ...(creator?.kind === 'factory' ? [creator.name] : [])].join('.')}(${args})`,
  outer: ({ name }, { library }) =>
    ['module', ...(library.name === '' ? library.scopes : []), name].join('.'),
  print: (number) => `show(${number})`,
};
