import assert from 'node:assert/strict';
import { Refusal } from '../../../src/core/refusal.ts';
import { commentLinesAfter } from '../../../src/syntax/checks/comment-place.ts';
import { languageOf } from '../../../src/syntax/languages/table.ts';
import { Source } from '../../../src/syntax/source/source.ts';

/** The array is the one that ends with a 7. */
function place(languageId, text, lines = ['check']) {
  const after = text.indexOf('7') + 2;
  return commentLinesAfter(new Source(text, languageOf(languageId)), after, after, lines);
}

/** By language: what stands in the way, and a text in which § marks the first safe line end. */
const PLACES = {
  python: {
    'nothing, at the end of the text': 'a = [7]§',
    'a remark that ends in a backslash': 'a = [7] # C:\\§\nb = 1',
    'continued lines': 'a = [7] \\\n  if x \\\n  else y§\nb = 1',
    'a long string': 'a = [7]; s = """\nx\n"""§\n',
    'a continued string': 'a = [7]; s = "x\\\ny"; t = """\n"""§\n',
    'a field of an f-string': 'a = [7]; s = f"{\nd["k"]\n}"§\n',
    'formats that look like comments': 's = f"{{{x:#x}"\na = [7]§\n',
  },
  cpp: {
    'a macro': '#define A int a[] = {7}; \\\n  f(a); \\ \n  g(a)§\nint b;',
    'a macro that ends with an empty line': '#define A {7} \\\n§\nint b;',
    'a continued remark': 'int a[] = {7}; // C:\\\nnot code§\nint b;',
    'a trigraph': '#define A {7} ??/\n  x§\n',
    'a block comment': 'int a[] = {7}; /* x\n*/§\n',
    'a raw string': 'int a[] = {7}; auto s = R"x(\n)"\n)x";§\n',
  },
  javascript: {
    'nested templates': 'f([7], `${g({}, `\n`)}\n`);§\n',
    'a backtick in a regular expression': 'function f() { return /[/`]/; }\na = [7];§\nb = `\n`;',
    'a division': 'a = [7]; b = c / 2 + `/\n`;§\n',
    'comparisons and shifts': 'a = [7]; b = i++<n && (1<<k) <m;§\n',
    'JSX text': 'x = <p>{f([7])}\n  text\n</p>;§\n',
  },
  javascriptreact: {
    'nested elements and fragments': 'x = <><b a={[7]} />\n<b>\n</b>\n</>;§\n',
    'an element after a comment': 'x = ( // remark\n<p>{[7]}\n</p>§\n);',
    'text that looks like code': "x = <p>it's ` // /* {[7]}\n</p>;§\n",
    'nothing, between attributes': 'x = <A\n  a={[7]}§\n/>;',
    'nothing, in code among children': 'x = <p>\n{[7].map((n) =>§\n n)}\n</p>;',
    'an attribute string': 'x = <A a={[7]} b="\\" c="\n>" />;§\n',
    'text that starts with a parenthesis': 'x = <B>(a): {[7]}\n</B>;§\n',
  },
  typescriptreact: {
    'type parameters': 'const f = <T,>(x: T) => x;\ntype F = <T>(x: T) => T;\na = [7];§\n',
    'type arguments': 'x = <A<() => B<C>> a={[7]}>\n</A>;§\n',
  },
  typescript: { 'a cast': 'a = <number[]>[7];§\n' },
  ruby: {
    'a continued line': 'a = [7] \\\n  + b§\n',
    'two heredocs': "f([7], <<A, <<~'A')\n  A\nit's\nA\ny\n  A§\nb = 1",
    'a shift': 'a = [7]; a <<b§\nc = 1\n',
    'a string with code in it': 'a = [7]; s = "#{h["\n"]}\n"§\n',
    'a percent literal': 'a = [7]; s = %w[a [b]\nc]§\n',
    'a regular expression': 'a = [7]; s = /a\nb/x§\n',
    'a division and a remainder': 'a = [7]; s = x / 2 % (y)§\n',
    'a chain of calls': 'a = [7]\n  .sort§\n',
  },
  php: {
    'printed text': "it's\n<?php $a = [7]; ?>\n<p>\n<?php f();§\n",
    'a closing tag in a remark': '<?php $a = [7]; // x ?>\n<?php§\n',
    'a heredoc': '<?php f([7], <<<A\n AB\n A);§\n',
    'a string': "<?php $a = [7]; $s = '\n\n';§\n",
  },
  matlab: { 'a continued line': 'a = [7] ... any text\n  + 1;§\n' },
  lua: { 'a long string': 'a = {7}; s = [=[\n]]\n]=]§\n', 'skipped space': 'a = {7}; s = "\\z\n\n x"§\n' },
  r: { 'a string': 'a <- c(7); s <- "\n\n"§\n', 'a raw string': 'a <- c(7); s <- r"-(")"\n)-"§\n' },
  julia: { 'a command': 'a = [7]; c = `ls\n`§\n', 'a string': 'a = [7]; s = "$(f("\n"))\n"§\n' },
  java: { 'a text block': 'int[] a = {7}; String s = """\n\\"""\n""";§\n' },
  kotlin: { 'nested strings': 'f(listOf(7), """${g("""\n""")}\n""")§\n' },
  csharp: {
    'a verbatim string': 'F([7], @"a""\n\n");§\n',
    'a raw string': 'F([7], """"\n"""\n"""");§\n',
  },
  go: { 'a raw string': 'f([]int{7}, `\n`)§\n' },
  rust: {
    'a quote as a byte': 'let q = b\'"\';\nf([7], "\n");§\n',
    'a raw byte string': 'f([7], br#""\n"#);§\n',
    'nested comments': 'f([7]); /* /* */\n*/§\n',
  },
  swift: { 'a raw string': 'f([7], #"""\n"""\n"""#)§\n' },
  jsonc: { nothing: '{ "a": [7],§\n"b": 1 }' },
};

const NO_PLACE = [
  ['c', '#define A {7} \\'],
  ['python', 'a = [7]; s = """\n'],
  ['php', '<?php $a = [7]; ?>\n<p>\n'],
  ['php', '<p>[7]\n</p><?php f(); ?>'],
  ['php', '$a = [7];\n'],
  ['ruby', '__END__\n[7]\n'],
  ['javascriptreact', 'x = <p>{[7]}\n'],
];

const refusal = (pattern) => (error) => error instanceof Refusal && pattern.test(error.message);

describe('the place of new comment lines', () => {
  for (const [languageId, cases] of Object.entries(PLACES)) {
    for (const [obstacle, marked] of Object.entries(cases)) {
      it(`is found in ${languageId}, given ${obstacle}`, () => {
        for (const text of [marked, marked.replaceAll('\n', '\r\n')]) {
          assert.equal(place(languageId, text.replace('§', '')).at, text.indexOf('§'));
        }
      });
    }
  }

  it('is refused when no later line end is safe', () => {
    for (const [languageId, text] of NO_PLACE) {
      assert.throws(() => place(languageId, text), refusal(/on line \d .* Declare the array/), text);
    }
  });

  it('is refused in a language with no known line comment', () => {
    for (const languageId of ['json', 'markdown', 'html', 'shellscript', 'vue']) {
      assert.throws(() => place(languageId, 'a = [7]\n'), refusal(/not know how to write a comment.* Copy/));
    }
  });

  it("comes with the statement's indent and the language's comment mark", () => {
    const text = 'do\n\t a = {\n      7}\nend';
    const source = new Source(text, languageOf('lua'));
    assert.deepEqual(commentLinesAfter(source, text.indexOf('}') + 1, text.indexOf('a'), ['x', 'y']), {
      at: text.indexOf('\nend'),
      text: '\n\t -- x\n\t -- y',
    });
  });

  it('keeps CRLF, also on the last line and after a comment that ends between CR and LF', () => {
    assert.equal(place('python', 'b = 1\r\na = [7]', ['x', 'y']).text, '\r\n# x\r\n# y');
    const text = 'a = [7] # x\r\nb = 1';
    const source = new Source(text, languageOf('python'));
    assert.deepEqual(commentLinesAfter(source, text.indexOf('\n'), 0, ['y']), {
      at: text.indexOf('\r'),
      text: '\r\n# y',
    });
  });
});
