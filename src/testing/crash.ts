/** Reads the error output of a program that has crashed. */
const LONGEST_SUMMARY = 240;
/** Patterns are tried only on the start of a line, since a program can print very long ones. */
const LONGEST_LINE = 2000;

interface ReportPattern {
  /** Its groups, joined by colons, say what went wrong. */
  readonly reason: RegExp;
  /** Captures a file and a line. It is searched for in the text that starts at the reason. */
  readonly place?: RegExp;
}

/** The user's files have full paths. The C library's files have relative ones. */
const NATIVE_FRAME = /^ *#\d+ 0x\w+ in .*? ((?:\/|[A-Za-z]:[\\/]).*?):(\d+)(?::\d+)?$/gm;
const GO_FRAME = /^main\..*\n\t(.+):(\d+)/gm;
/** A frame of Java's own library starts with its module or its package. */
const JAVA_FRAME = /^\tat (?!javax?\.|jdk\.|sun\.)[^(\n]+\((.+):(\d+)\)$/gm;
const NODE_FRAME = /^ +at (?:.*? \()??((?:\/|file:|[A-Za-z]:\\).*):(\d+):\d+\)?(?: \{)?$/gm;

/** This starts a line that is added to the error output of a program that was stopped for its time. */
export const GROWING_MEMORY = 'Its memory was still growing, and had reached ';

const STOPPED = /^(It (?:printed|used) more than .+)/m;
const JAVA_EXCEPTION =
  /^(?:Exception in thread "[^"]*" |(?=[\w.$]+(?:Exception|Error)\b.*\n\tat ))(?:java\.\w+\.)?(.+)/m;

/** The first report that matches is used. A signed overflow is not here, since it does not end a program. */
const REPORTS: readonly ReportPattern[] = [
  { reason: STOPPED },
  {
    reason: /^.*:\d+:\d+: runtime error: (index .+|execution reached .+)/m,
    place: /^(.*):(\d+):\d+: runtime error/gm,
  },
  { reason: /^.*:\d+: .*: (Assertion `.+' failed)/m, place: /^[^:\n]*: (.+?):(\d+): .*: Assertion/gm },
  { reason: /^.*(Assertion '.+' failed|Assertion failed: .+|assertion .+ failed: .+)/m, place: NATIVE_FRAME },
  {
    reason: /^terminate called after throwing an instance of '(.+)'(?:\n +what\(\): +(.+))?/m,
    place: NATIVE_FRAME,
  },
  { reason: /terminating (?:due to|with) uncaught exception of type (.+)/, place: NATIVE_FRAME },
  {
    reason:
      /AddressSanitizer: (attempting [\w-]+|requested allocation size|allocator is out of memory|[\w-]+)/,
    place: NATIVE_FRAME,
  },
  { reason: /panicked at '(.+)', .+:\d+:\d+$/m, place: /', (.+):(\d+):\d+$/gm },
  { reason: /panicked at .+:\n(.+)/, place: /panicked at (.+):(\d+):\d+:$/gm },
  {
    reason: /^(?:panic|fatal error|fatal runtime error): (?:runtime error: )?(.+?)(?:, aborting)?$/m,
    place: GO_FRAME,
  },
  { reason: JAVA_EXCEPTION, place: JAVA_FRAME },
  { reason: /^FATAL ERROR: .*(JavaScript heap out of memory)/m },
  { reason: /^(\w*Error\b.*)(?=(?:\n.*){0,20}?\n +at )/m, place: NODE_FRAME },
  // Node prints no stack for a thrown value that is not an Error.
  { reason: /^.+:\d+\n.*\n *\^+\n+(.+)/m, place: /^(.+):(\d+)$/gm },
];

const PYTHON_FRAME = /^ {2}File "(.+)", line (\d+)/gm;
const LIBRARY =
  /^\/usr\/(?:local\/)?(?:include|lib)|\/include\/c\+\+\/|\/(?:libsanitizer|compiler-rt|sysdeps|node_modules|site-packages)\/|\/rustc\/\w{40}\/|\/rustlib\/|\/lib\/(?:python|pypy)\d|\/(?:Python|pypy|\w+conda)[^/]*\d[^/]*\/[Ll]ib\/|^<|range-lens-launcher/;

const isInLibrary = (file: string): boolean => LIBRARY.test(file.replaceAll('\\', '/'));

/** Replaces the technical name of a reason with words that a contest programmer knows. */
const PLAIN_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^Assertion '__\w+ (?:<=?) (?:this->)?(?:size\(\)|_Nm)' failed/, 'an index is out of bounds'],
  [/^Assertion '!(?:this->)?empty\(\)' failed/, 'it used an element of an empty container'],
  [/^[\w-]+-buffer-(?:over|under)flow$/, 'an access is out of bounds ($&)'],
  [/^SEGV$/, 'it used an invalid address (SIGSEGV)'],
  [/^FPE$/, 'it divided by zero, or a division overflowed (SIGFPE)'],
  [/^ILL$/, 'a run-time check failed (SIGILL)'],
  [/^ABRT$/, 'it was aborted (SIGABRT)'],
  [/^stack-overflow$/, 'stack overflow'],
  [
    /^(?:allocator is out of memory|requested allocation size|JavaScript heap out of memory)$/,
    'it used too much memory',
  ],
  [/^(?:OutOfMemoryError|MemoryError|std::bad_alloc)\b.*/, 'it used too much memory ($&)'],
  [/^It /, 'it '],
];

/** Whether a program has reported an exception. If that ends only one thread, the exit code is still 0. */
export const reportsException = (stderr: string): boolean =>
  /^Traceback \(most recent call last\):|^thread '.*'.* panicked at /m.test(stderr) ||
  JAVA_EXCEPTION.test(stderr.replaceAll('\r\n', '\n'));

/** Summarizes a crash in one line, with the reason and the innermost place in the user's own code. */
export function crashSummary(stderr: string): string {
  const lines = stderr
    .trim()
    .split(/\r?\n/)
    .map((line) => line.slice(0, LONGEST_LINE));
  const text = lines.join('\n');
  const { reason, places } = pythonReport(text) ?? otherReport(text) ?? { reason: lines.at(-1), places: [] };
  const place = places.find(([, file]) => !isInLibrary(file));
  const words = PLAIN_WORDS.reduce(
    (said, [from, to]) => said.replace(from, to),
    reason?.trim() || 'it gave no message',
  );
  return (
    words.slice(0, LONGEST_SUMMARY).replace(/\.$/, '') +
    (place ? `, at line ${place[2]} of ${nameOf(place[1])}` : '')
  );
}

/** Returns the first place in the user's own C or C++ code at which the sanitizer reported a signed overflow. */
export function placeOfOverflow(stderr: string): string | undefined {
  for (const line of stderr.split('\n')) {
    const place = /^(.*):(\d+):\d+: runtime error: signed integer overflow/.exec(line.slice(0, LONGEST_LINE));
    if (place && !isInLibrary(place[1])) return `line ${place[2]} of ${nameOf(place[1])}`;
  }
  return undefined;
}

interface CrashCause {
  readonly reason: string;
  /** The places of the call stack, with the innermost first. */
  readonly places: readonly RegExpExecArray[];
}

/** Python lists the innermost call last, and the reason after it. */
function pythonReport(text: string): CrashCause | undefined {
  const start = text.lastIndexOf('Traceback (most recent call last):');
  if (start < 0 || STOPPED.test(text)) return undefined;
  const report = text.slice(start);
  const reason = /\n(\S.*)/.exec(report)?.[1];
  return reason ? { reason, places: [...report.matchAll(PYTHON_FRAME)].toReversed() } : undefined;
}

function otherReport(text: string): CrashCause | undefined {
  for (const { reason, place } of REPORTS) {
    const match = reason.exec(text);
    if (!match) continue;
    const places = place ? [...text.slice(match.index).matchAll(place)] : [];
    return { reason: match.slice(1).filter(Boolean).join(': '), places };
  }
  return undefined;
}

function nameOf(file: string): string {
  const name = file.replace(/.*[\\/]/, '');
  try {
    return file.startsWith('file:') ? decodeURIComponent(name) : name;
  } catch {
    return name;
  }
}
