/**
 * The script that starts a JavaScript or TypeScript program: `node launcher.cjs check|run FILE`.
 *
 * A judge has no package.json, so a file's own syntax decides whether it is a script or a module. Types are removed
 * once for each file, because loading Node's TypeScript parser takes longer than a small test does.
 */
export const LAUNCHER = String.raw`
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const url = require('node:url');
const vm = require('node:vm');

const action = process.argv[2];
const source = fs.realpathSync(process.argv[3]);
process.argv.splice(1, 3, source);

// Programs for Linux judges often read /dev/stdin, which Windows does not have.
if (process.platform === 'win32') {
  const { readFileSync, createReadStream } = fs;
  fs.readFileSync = (file, options) => readFileSync(file === '/dev/stdin' ? 0 : file, options);
  fs.createReadStream = (file, options) => {
    if (file !== '/dev/stdin') return createReadStream(file, options);
    return createReadStream(null, { ...(typeof options === 'string' ? { encoding: options } : options), fd: 0 });
  };
  Module.syncBuiltinESMExports();
}

function withoutTypes(text, file) {
  const sourceUrl = url.pathToFileURL(file).href;
  try {
    return Module.stripTypeScriptTypes(text, { sourceUrl });
  } catch (error) {
    error.stack = error.stack.replace(sourceUrl, () => file);
    // Enums and parameter properties need a transform, which moves lines.
    if (error.code !== 'ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX') throw error;
    return Module.stripTypeScriptTypes(text, { sourceUrl, mode: 'transform', sourceMap: true });
  }
}

function codeOf(file) {
  const read = () => fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  if (!/\.[cm]?ts$/.test(file)) return read();
  const saved = path.join(__dirname, require('node:crypto').createHash('sha256').update(file).digest('hex'));
  if (!fs.existsSync(saved)) {
    fs.writeFileSync(saved + process.pid, withoutTypes(read(), file));
    fs.renameSync(saved + process.pid, saved);
  }
  return fs.readFileSync(saved, 'utf8');
}

function isModule(code, file) {
  if (/\.m[jt]s$/.test(file)) return true;
  try {
    vm.compileFunction(code, ['exports', 'require', 'module'], { filename: file });
    return false;
  } catch (error) {
    if (/\b(import|export|await|require|module|exports)\b/.test(error.message) || /\bawait\b/.test(code)) return true;
    throw error;
  }
}

const loadAsUsual = Module._extensions['.js'];
for (const extension of ['.js', '.ts', '.cts']) {
  Module._extensions[extension] = (loaded, file) => {
    const code = codeOf(file);
    return isModule(code, file) ? loadAsUsual(loaded, file) : loaded._compile(code, file, 'commonjs');
  };
}

const code = codeOf(source);
if (action === 'check') {
  if (isModule(code, source)) new vm.SourceTextModule(code, { identifier: source });
} else if (isModule(code, source)) {
  // TypeScript programs often use both import and require.
  globalThis.require = Module.createRequire(source);
  Module.registerHooks?.({
    load(address, context, next) {
      if (!/^file:.*\.[cm]?[jt]s$/.test(address)) return next(address, context);
      const file = url.fileURLToPath(address);
      const text = codeOf(file);
      return { format: isModule(text, file) ? 'module' : 'commonjs', source: text, shortCircuit: true };
    },
  });
  import(url.pathToFileURL(source).href);
} else {
  Module._load(source, null, true);
}
`;
