/** For each language, the text in which a new comment line would not be a comment, or would cut a line in two. */
import type { Region } from './language.ts';
import { escapeRegExp } from './patterns.ts';

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const NEVER = /(?!)/;

const lastCharacter = (opener: string): string => escapeRegExp(opener.slice(-1));
const closerOf = (opener: string): string => escapeRegExp(CLOSERS[opener.slice(-1)] ?? opener.slice(-1));
const quotesOf = (opener: string): string => opener.replace(/[^"'`]/g, '');
const hashesOf = (opener: string): string => opener.replace(/[^#]/g, '');

export const ESCAPE: Region = { open: /\\(?:\r\n|[^])/ };

/** A backslash that joins the next line to this one. */
export const CONTINUATION: Region = { open: /\\[ \t]*(?=\r?\n|$)/, close: /\n/ };

/** Returns a region that ends at the bracket that matches the last character of `open`. It counts nested pairs. */
const bracketed = (open: RegExp): Region => ({ open, close: closerOf, reopen: lastCharacter });

/** Code inside a string, as in `${…}`. */
const interpolation = (open: RegExp): Region => ({ ...bracketed(open), holdsCode: true });

/** A string that may run over several lines, and ends with the quotes that it starts with. */
const string = (open: RegExp, ...inner: Region[]): Region => ({ open, close: quotesOf, inner });

/** A backslash continues even a line comment. The trigraph ??/ is a backslash. */
const C_CONTINUATIONS = [CONTINUATION, { open: /\?\?\/(?=\r?\n|$)/, close: /\n/ }];

export const C: readonly Region[] = [
  { open: /\/\//, close: /(?=\n)|$/, inner: C_CONTINUATIONS, isComment: true },
  { open: /u8'"'/ },
  ...C_CONTINUATIONS,
];

export const JAVA: readonly Region[] = [string(/"""/, ESCAPE)];

export const KOTLIN: readonly Region[] = [
  { open: /"""/, close: /"{3,}/, inner: [interpolation(/\$\{/)] },
  string(/"/, ESCAPE, interpolation(/\$\{/)),
];

/** A format such as {x:#x} is not code, so only strings are looked for inside the braces. */
const FORMAT_FIELDS: readonly Region[] = [
  { open: /\{\{/ },
  { ...bracketed(/\{/), inner: [string(/"""|'''/, ESCAPE), { open: /"[^"\n]*"|'[^'\n]*'/ }] },
];
const FORMAT_ESCAPE: Region = { open: /\\(?:\r\n|[^{])/ };

/** In C#'s verbatim strings, two quotes mean one quote. */
const verbatim = (open: RegExp, ...inner: Region[]): Region => ({
  open,
  close: /"(?!")/,
  inner: [{ open: /""/ }, ...inner],
});

export const CSHARP: readonly Region[] = [
  string(/\$*"{3,}/),
  verbatim(/@"/),
  verbatim(/(?:\$@|@\$)"/, ...FORMAT_FIELDS),
  string(/\$"/, FORMAT_ESCAPE, ...FORMAT_FIELDS),
];

export const RUST: readonly Region[] = [
  { open: /\b[bc]r#*"/, close: (opener) => `"${hashesOf(opener)}` },
  { open: /\bb'\\?.'/ },
];

export const SWIFT: readonly Region[] = [
  { open: /#+(?:"""(?=\s)|["/])/, close: (opener) => opener.replaceAll('#', '') + hashesOf(opener) },
  string(/"""|"/, interpolation(/\\\(/), ESCAPE),
];

export const PYTHON: readonly Region[] = [
  string(/\b(?:[rR]?[fFtT]|[fFtT][rR])(?:"""|'''|["'])/, FORMAT_ESCAPE, ...FORMAT_FIELDS),
];

export const TYPESCRIPT: readonly Region[] = [
  string(/`/, ESCAPE, interpolation(/\$\{/)),
  // A regular expression literal, such as /[/]\//.
  { open: /\/(?![/*])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/[\\\n])+\//, isValue: true },
];

const JSX_CODE: Region = { ...interpolation(/\{/), allowsComments: true };

/** From `<name` to the end of the closing tag. Comments may stand between attributes, but not among children. */
const JSX_ELEMENT: Region = {
  open: /<(?=[a-zA-Z_$>\u00c0-\uffff])/,
  close: /\/\s*>|<\/[^>]*>/,
  allowsComments: true,
  inner: [
    JSX_CODE,
    string(/["']/),
    { open: /\/\/[^\n]*/ },
    { open: /\/\*/, close: /\*\// },
    { ...bracketed(/</), inner: [{ open: /=>/ }] },
    {
      open: />/,
      close: /(?=<\/)/,
      get inner() {
        return [JSX_CODE, JSX_ELEMENT];
      },
    },
  ],
};

export const JSX: readonly Region[] = [
  ...TYPESCRIPT,
  // A shift, and type parameters as in `<T,>(x) => x`.
  { open: /<<|<(?:const\s+)?[\w$]+(?:\s*[,=]|\s+extends\s)/ },
  // Without a closing tag, `<T>(` starts a function's type.
  { ...JSX_ELEMENT, open: /<[\w$]+(?=>\s*\()/, isValue: true, needs: (opener) => `</${opener.slice(1)}` },
  { ...JSX_ELEMENT, isValue: true },
];

const RUBY_CONTENT = [ESCAPE, interpolation(/#\{/)];

/** In Ruby, / and % start a literal where a value is expected, or after a space if no space follows. */
const rubyLiteral = (mark: string, rest = ''): RegExp =>
  new RegExp(
    String.raw`${mark}(?:(?<=(?:^|[\n=(,;[{|&!~?:<>+*-]|\b(?:if|unless|when|and|or|not|return|then))[ \t]*.)|(?<=[a-zA-Z_][ \t]+.)(?![\s=]))${rest}`,
  );

export const RUBY: readonly Region[] = [
  // Global variables such as $', character literals such as ?", and operators as method names.
  { open: /\$["'`/\\]|(?<![\w)\]])\?["'`#/](?!\w)|(?:\bdef |\.|(?<![\w:]):)[/%`]/ },
  string(/["`]/, ...RUBY_CONTENT),
  string(/'/, ESCAPE),
  { open: rubyLiteral('/'), close: /\//, inner: RUBY_CONTENT },
  { ...bracketed(rubyLiteral('%', String.raw`[qwis][^\w\s]`)), inner: [ESCAPE] },
  { ...bracketed(rubyLiteral('%', String.raw`[QWIrx]?[^\w\s=]`)), inner: RUBY_CONTENT },
  {
    open: /<<(?<![\d)\]]<<)[~-]?(?:\w+|"[^"\n]+"|'[^'\n]+'|`[^`\n]+`)/,
    close: (opener) =>
      `\n${/^<<[~-]/.test(opener) ? '[ \t]*' : ''}${escapeRegExp(opener.replace(/^<<[~-]?["'`]?|["'`]$/g, ''))}(?=\r?\n|$)`,
    isHeredoc: true,
  },
  // Before Ruby 2.7, a comment line ends a chain of calls.
  { open: /\n(?=[ \t]*&?\.\w)/ },
  { open: /(?<=^|\n)__END__(?=\r?\n|$)/, close: NEVER },
];

export const PHP: readonly Region[] = [
  // What stands outside the PHP tags is printed.
  { open: /\?>|^/, close: /<\?(?:php\b|=|(?=\s))/ },
  { open: /\/\/|#(?!\[)/, close: /(?=\n|\?>)|$/, isComment: true },
  string(/["`]/, ESCAPE, interpolation(/\{(?=\$)/)),
  string(/'/, ESCAPE),
  { open: /<<<[ \t]*["']?\w+/, close: (opener) => String.raw`\n[ \t]*${opener.replace(/\W/g, '')}\b` },
  { open: /\b__halt_compiler\b/, close: NEVER },
];

export const LUA: readonly Region[] = [string(/["']/, ESCAPE)];

export const R: readonly Region[] = [
  {
    open: /\b[rR]["']-*[([{]/,
    close: (opener) => closerOf(opener) + opener.slice(2, -1) + quotesOf(opener),
  },
  string(/["'`]/, ESCAPE),
];

export const JULIA: readonly Region[] = [
  // A prefix, as in raw"…", turns interpolation off.
  string(/(?<=\w)(?:"""|")/, ESCAPE),
  string(/"""|"|```|`/, ESCAPE, interpolation(/\$\(/)),
];

export const MATLAB: readonly Region[] = [{ open: /\.\.\./, close: /\n/ }];
