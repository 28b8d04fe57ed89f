import { chromium } from 'playwright-core';

/** RANGE_LENS_BROWSER names a Chromium. Otherwise the one from npm serves on Linux x64, and Chrome elsewhere. */
async function locate() {
  if (process.env.RANGE_LENS_BROWSER) return { executablePath: process.env.RANGE_LENS_BROWSER };
  if (process.platform !== 'linux' || process.arch !== 'x64') return { channel: 'chrome' };
  const { default: packaged } = await import('@sparticuz/chromium');
  return { executablePath: await packaged.executablePath() };
}

export async function launchBrowser() {
  try {
    return await chromium.launch({
      ...(await locate()),
      ignoreDefaultArgs: ['--hide-scrollbars'],
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ],
    });
  } catch (cause) {
    throw new Error(
      'The window tests could not start a browser. On Linux x64, install libnss3. Elsewhere, install Chrome, or set ' +
        'RANGE_LENS_BROWSER to the path of a Chromium. "npm run test:unit" and "npm run test:desktop" need no browser.',
      { cause },
    );
  }
}
