import { type Browser, chromium } from 'playwright-core';
import { findProgram } from './programs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** The machine's own Chromium, headless, and cut off from every host but this one. */
export function launchChromium(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM ?? findProgram(NAMES);
  if (!executablePath) throw new Error('Chromium was not found: install it, or set CHROMIUM to its path.');
  const args = ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  return chromium.launch({ executablePath, args });
}
