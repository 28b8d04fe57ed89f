import type { ClassInfo, Parameter } from '../class-info.ts';
import { takesCombine } from '../questions.ts';
import { parameterFor, setUpCalls, setUpPasses } from '../roles.ts';
import {
  bracedBranches,
  combined,
  identityOf,
  indent,
  scriptOf,
  TODO,
  when,
  type Writer,
} from '../script.ts';

const HEADERS =
  'algorithm array cassert climits cmath cstdint cstdio cstring functional iostream limits map numeric set string unordered_map vector';
const COMBINE_NAME = /^(?:f|fn|func|op|merge|combine)$/i;

export const CPP: Writer = {
  comment: '//',
  fileName: (stem) => `${stem}.driver.cpp`,
  write(plan, userFile) {
    const { info, policy, problem } = plan;
    const { code } = info.source;
    const value = valueType(info);
    const { array, constructorArguments, builds, fill, branches } = scriptOf(plan, {
      combine: 'driver_combine',
      identity: 'driver_identity()',
      convert: (argument, role, { type }) => (role === 'array' && /[*[]/.test(type) ? 'a.data()' : argument),
    });
    const typeArguments = info.typeParameters
      .filter(({ isOptional }) => !isOptional)
      .map((each, i) => typeArgument(info, each, i, Number(problem.limits.n.high)));
    const type =
      [...info.scopes, info.name].join('::') +
      (info.typeParameters.length > 0 ? `<${typeArguments.join(', ')}>` : '');
    const byReference = setUpCalls(info).some((call) =>
      /\(\s*const/.test(parameterFor(call, 'combine')?.type ?? ''),
    );
    const operand = byReference ? 'const DriverValue&' : 'DriverValue';
    const limits = 'std::numeric_limits<DriverValue>';
    return [
      '#if __has_include(<bits/stdc++.h>)',
      '#include <bits/stdc++.h>',
      '#else',
      ...HEADERS.split(' ')
        .filter(
          (name) =>
            /^(?:algorithm|cstdio|iostream|limits|numeric|vector)$/.test(name) || !code.includes('#include'),
        )
        .map((name) => `#include <${name}>`),
      '#endif',
      ...when(!(code.includes('#include') && code.includes('std::')), 'using namespace std;'),
      '#define main tested_main',
      `#include "${userFile}"`,
      '#undef main',
      '',
      `using DriverValue = ${value};`,
      ...when(
        takesCombine(info),
        `DriverValue driver_combine(${operand} u, ${operand} v) { return ${combined(policy, (name) => `std::${name}`)}; }`,
      ),
      ...when(
        takesCombine(info) || setUpPasses(info, 'identity'),
        `DriverValue driver_identity() { return ${identityOf(policy, `${limits}::lowest()`, `${limits}::max()`)}; }`,
      ),
      'long long driver_read() { long long number; std::cin >> number; return number; }',
      '',
      'signed main() {',
      ...indent([
        'std::cout.setstate(std::ios::failbit); // Ignore what your class prints to cout.',
        'int n = driver_read(), q = driver_read();',
        ...when(
          array,
          `std::vector<DriverValue> a(${array?.end});`,
          `for (int k = ${array?.first}; k < ${array?.end}; k++) a[k] = driver_read();`,
        ),
        `static ${type} tested${constructorArguments && `(${constructorArguments})`}; // BUILD`,
        ...builds.map((call) => `${call}; // BUILD`),
        ...when(fill, `for (int k = 0; k < n; k++) ${fill}; // BUILD`),
        'while (q--) {',
        ...indent([
          'int code = driver_read();',
          ...bracedBranches(
            branches,
            (variables) => [
              `int ${variables
                .filter((name) => name !== 'x')
                .map((name) => `${name} = driver_read()`)
                .join(', ')};`,
              ...when(variables.includes('x'), 'DriverValue x = driver_read();'),
            ],
            (call) => `std::printf("%lld\\n", (long long)${call})`,
          ),
        ]),
        '}',
      ]),
      '}',
    ];
  },
};

/** The type of the array's values, or else of an update's value. */
function valueType(info: ClassInfo): string {
  const parameters = [
    ...setUpCalls(info).map((call) => parameterFor(call, 'array')),
    ...info.updates.map((call) => parameterFor(call, 'x')),
  ];
  const written = parameters.find(Boolean)?.type ?? info.rangeQueries.at(0)?.method.returnType ?? '';
  const expanded = info.source.types.expand(written);
  if (info.typeParameters.some(({ name }) => expanded.match(/\w+/g)?.includes(name))) {
    const fallback = /^template\s*<\s*\w+\s+\w+\s*=([^,>]+)/.exec(info.head)?.[1];
    return fallback?.trim() ?? 'long long';
  }
  const element = (/<(.*)>/s.exec(expanded)?.[1] ?? expanded).replace(/\bconst\b|[&*]|\[.*\]/g, '').trim();
  const candidates = [element, info.rangeQueries.at(0)?.method.returnType ?? ''];
  return candidates.find((type) => info.source.typeNamed(type)) ?? 'long long';
}

function typeArgument({ code }: ClassInfo, { name, type }: Parameter, i: number, length: number): string {
  if (/^(?:class|typename)$/.test(type)) {
    if (COMBINE_NAME.test(name)) return 'decltype(&driver_combine)';
    const isNumber = i === 0 && !/node|info|monoid/i.test(name) && !code.includes(`${name}::`);
    return isNumber ? 'long long' : TODO;
  }
  if (/auto|\(/.test(type))
    return COMBINE_NAME.test(name)
      ? 'driver_combine'
      : /^(?:e|id|identity|unit)$/.test(name)
        ? 'driver_identity'
        : TODO;
  // A power of two suits every kind of tree.
  return /^(?:n|sz|size|max_?n)$/i.test(name) ? String(2 ** Math.ceil(Math.log2(length + 2))) : TODO;
}
