import { combined, identityOf, indent, scriptOf, when, type Writer } from '../script.ts';

/** LeetCode imports these for a solution. `builtins` comes last, so that `pow` is not the one of `math`. */
const IMPLICIT = '"typing", "collections", "itertools", "functools", "bisect", "heapq", "math", "builtins"';

export const PYTHON: Writer = {
  comment: '#',
  fileName: (stem) => `${stem}_driver.py`,
  write(plan, userFile) {
    const { info, policy } = plan;
    const { array, constructorArguments, builds, fill, branches } = scriptOf(plan, {
      combine:
        { min: 'min', max: 'max', gcd: 'math.gcd' }[policy] ?? `lambda u, v: ${combined(policy, String)}`,
      identity: identityOf(policy, '-math.inf', 'math.inf'),
    });
    const hasFloats = /\b\d+\.0\b|\bzeros\(/.test(info.code);
    return [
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
      'n, q = next(numbers), next(numbers)',
      ...when(array, `a = ${array?.first ? '[0] + ' : ''}[next(numbers) for _ in range(n)]`),
      `tested = module.${[...info.scopes, info.name].join('.')}(${constructorArguments})  # BUILD`,
      ...builds.map((call) => `${call}  # BUILD`),
      ...when(fill, 'for k in range(n):', `    ${fill}  # BUILD`),
      'for _ in range(q):',
      ...indent([
        'code = next(numbers)',
        ...branches.flatMap(({ code, variables, isQuery, call, comment }) => [
          `${code === 1 ? 'if' : 'elif'} code == ${code}:`,
          `    ${variables.join(', ')} = ${variables.map(() => 'next(numbers)').join(', ')}`,
          `    ${isQuery ? `print(${hasFloats ? `int(${call})` : call}, file=output)` : call}  # ${comment}`,
        ]),
      ]),
      'output.flush()',
    ];
  },
};
