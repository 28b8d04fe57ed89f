import { chromium } from 'playwright-core';

/** RANGE_LENS_BROWSER names a Chromium. Otherwise the one from npm serves on Linux x64, and Chrome elsewhere. */
async function locate() {
  if (process.env.RANGE_LENS_BROWSER) return { executablePath: process.env.RANGE_LENS_BROWSER };
  if (process.platform !== 'linux' || process.arch !== 'x64') return { channel: 'chrome' };
  const { default: packaged } = await import('@sparticuz/chromium');
  return { executablePath: await packaged.executablePath() };
}

export const launchBrowser = async () =>
  chromium.launch({
    ...(await locate()),
    ignoreDefaultArgs: ['--hide-scrollbars'],
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
