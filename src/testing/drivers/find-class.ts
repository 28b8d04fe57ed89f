/** Chooses the class to test, and the methods that a driver calls. */
import { languageOf } from '../../syntax/languages/table.ts';
import { lookUp } from '../../syntax/languages/scalar-types.ts';
import { slice } from '../../syntax/source/scanning.ts';
import { Source } from '../../syntax/source/source.ts';
import type { Call, ClassInfo, Declaration, DriverLanguage, Method } from './class-info.ts';
import { declarationsIn } from './declarations.ts';
import { calls, reachedCode, wordsOfName } from './methods.ts';
import { isRecursiveHelper, operationCall, setUpCall } from './roles.ts';

const LANGUAGES: Readonly<Record<string, DriverLanguage>> = {
  cpp: 'cpp',
  python: 'python',
  java: 'java',
  javascript: 'javascript',
  typescript: 'typescript',
};

const BUILD = /\b(?:build|init|initialize|construct|create|preprocess|precompute)/;
const UPDATE =
  /\b(?:upd|modif|change|assign|increase|increment|replace)|\b(?:add|inc|set|setitem|put|apply|edit|adjust)\b|update$|add$/;
const QUERY =
  /query|sum$|\b(?:qry|get|getitem|getmin|getmax|sum|range|prefix|pref|min|max|minimum|maximum|gcd|xor|prod|product|fold|ask|rsq|rmq|read|calc|at|value)\b/;
/** A method with one of these words in its name is neither an update nor a query. */
const NEITHER =
  /\b(?:bound|kth|search|rank|index|idx|pos|first|last|left|right|lowbit|lsb|parent|child|mid|middle|push|pull|lazy|tag|node|merge|combine|print|log|next|prev|size|check|validate|test|mul|multiply|block|function|fn)\b/;
const MAX_UPDATES = 4;

/** Returns the class at the cursor, or else the only class that has a query. It takes O(text + methods²) time. */
export function findClass(text: string, languageId: string, cursor: number): ClassInfo | undefined {
  const language = lookUp(LANGUAGES, languageId);
  if (!language) return undefined;
  const source = new Source(text, languageOf(language));
  const classes = declarationsIn(source, language)
    .filter(({ methods }) => methods.length > 0)
    .map((declaration) => describe(declaration, source, language));
  const plausible = classes.filter((each) => each.rangeQueries.length + each.indexQueries.length > 0);
  const atCursor = (each: ClassInfo): boolean => each.start <= cursor && cursor <= each.end;
  const isNode = ({ name }: ClassInfo): boolean => /node$/i.test(name);
  const around = plausible.filter(atCursor);
  const trees = plausible.every(isNode) ? plausible : plausible.filter((each) => !isNode(each));
  return (
    around.findLast((each) => !isNode(each)) ??
    around.at(0) ??
    (trees.length === 1 ? trees[0] : trees.find(({ name }) => name === 'NumArray')) ??
    classes.find(atCursor)
  );
}

function describe(declaration: Declaration, source: Source, language: DriverLanguage): ClassInfo {
  const { methods } = declaration;
  const own = slice(source.code, declaration);
  const code = [
    own,
    ...methods.map(({ body }) => body).filter((body) => !own.includes(body.slice(-200))),
  ].join('\n');
  const enums = Array.from(source.code.matchAll(/\benum\s+(?:class\s+)?(\w+)/g), (match) => match[1]);
  const setUp = (method: Method): Call =>
    setUpCall(method, (type) => (enums.includes(type) ? 'enum' : source.types.expand(type)));
  // A root whose range is rounded up to a power of two has an end that only the class knows.
  const isRounded = /\*=\s*2\b|<<=\s*1\b|bit_length|bit_ceil/.test(code);
  const checked = (call: Call): Call => ({
    ...call,
    roles: call.roles.map((role) => (isRounded && role === 'high' ? 'unknown' : role)),
  });
  const constructors = constructorsOf(declaration, setUp);
  const { updates, rangeQueries, indexQueries } = operationsOf(declaration);
  return {
    ...declaration,
    language,
    source,
    code,
    constructors,
    builds: buildsAfter(constructors[0], methods, setUp).map(checked),
    updates: updates.map(checked),
    rangeQueries: rangeQueries.map(checked),
    indexQueries: indexQueries.map(checked),
  };
}

/** A constructor or build method is better if it takes the array or its size, and worse with an unknown parameter. */
const suitability = ({ roles }: Call): number =>
  2 * Number(roles.includes('array')) +
    Number(roles.includes('size')) / roles.length ** 0.5 -
    4 * Number(roles.includes('unknown')) || 0;
const bestFirst = (candidates: readonly Call[]): Call[] =>
  candidates.toSorted((a, b) => suitability(b) - suitability(a));

function constructorsOf({ name, methods }: Declaration, setUp: (method: Method) => Call): Call[] {
  const declared = methods.filter(({ isConstructor, isPublic }) => isConstructor && isPublic);
  const implicit = { name, parameters: [], returnType: '', body: '', isConstructor: true, isPublic: true };
  return bestFirst((declared.length > 0 ? declared : [implicit]).map(setUp));
}

/** Returns the build methods that a driver must call after the constructor, in order. */
function buildsAfter(constructor: Call, methods: readonly Method[], setUp: (method: Method) => Call): Call[] {
  const candidates = bestFirst(
    methods
      .filter((each) => each.isPublic && !each.isConstructor && BUILD.test(wordsOfName(each.name)))
      .map(setUp),
  );
  const isCalledBy = ({ method: caller }: Call, { method }: Call): boolean =>
    calls({ ...caller, body: reachedCode(caller, methods) }, method);
  const entries = candidates.filter(
    (each) => !candidates.some((other) => other !== each && isCalledBy(other, each)),
  );
  const steps = [constructor];
  const has = (role: 'array' | 'size'): boolean => steps.some(({ roles }) => roles.includes(role));
  const sizing = entries.find(({ roles }) => roles.includes('size') && !roles.includes('array'));
  const filling = entries.find(({ roles }) => roles.includes('array'));
  if (sizing && !has('array') && !has('size') && !filling?.roles.includes('size')) steps.push(sizing);
  const hasBuilt = steps.some((step) => candidates.some((each) => each !== step && isCalledBy(step, each)));
  const hasLoop = /\b(?:for|while|forEach)\b/.test(reachedCode(constructor.method, methods));
  let last: Call | undefined;
  if (!has('array')) last = filling ?? (hasBuilt ? undefined : entries.find(isRecursiveHelper));
  else if (!hasBuilt && !(hasLoop && filling)) last = entries.at(0);
  return [...steps.slice(1), ...(last ? [last] : [])];
}

function operationsOf({
  methods,
}: Declaration): Pick<ClassInfo, 'updates' | 'rangeQueries' | 'indexQueries'> {
  const isUpdate = ({ name }: Method): boolean => UPDATE.test(wordsOfName(name)) && !/query|^get/i.test(name);
  const readsState = (method: Method): boolean =>
    /\[|->|\.(?!min|max)[a-z_#]/.test(method.body) ||
    methods.some((other) => other !== method && calls(method, other));
  const usable = methods.filter(
    (each) =>
      each.isPublic && !each.isConstructor && !NEITHER.test(wordsOfName(each.name)) && readsState(each),
  );
  // A method that `push` calls changes only one node, unless it is recursive.
  const isPushed = (method: Method): boolean =>
    !calls(method, method) &&
    methods.some((each) => /push|propagate/i.test(each.name) && calls(each, method));
  const updates = usable
    .filter((each) => isUpdate(each) && !isPushed(each))
    .flatMap((each) => operationCall(each, true) ?? []);
  const queries = usable
    .filter(
      (each) =>
        !isUpdate(each) &&
        QUERY.test(wordsOfName(each.name)) &&
        !/^(?:void|bool|boolean|None)$/.test(each.returnType),
    )
    .flatMap((each) => operationCall(each, false) ?? []);
  const isRange = ({ roles }: Call): boolean => roles.includes('l');
  // A method that another one calls may count its indices differently, so only the caller is used.
  const entries = (all: readonly Call[], callers: readonly Method[]): Call[] =>
    all.filter((call) => {
      const isWrapper = (caller: Method): boolean =>
        isRange(call) &&
        !isRecursiveHelper(call) &&
        all.some((each) => each.method === caller && !isRange(each));
      return !callers.some(
        (caller) => caller !== call.method && calls(caller, call.method) && !isWrapper(caller),
      );
    });
  const outerQueries = entries(
    queries,
    queries.map(({ method }) => method),
  );
  const rangeQueries = outerQueries.filter(isRange);
  return {
    updates: entries(updates, methods.filter(isUpdate)).slice(0, MAX_UPDATES),
    rangeQueries,
    indexQueries: outerQueries
      .filter((each) => !isRange(each))
      .filter(
        ({ method }) =>
          rangeQueries.length === 0 || !methods.some((other) => other !== method && calls(other, method)),
      )
      .slice(0, 2),
  };
}
