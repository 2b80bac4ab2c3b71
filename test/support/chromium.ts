import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Playwright launch options for the system's Chromium: $CHROMIUM, or the first on the PATH. */
export function chromiumOptions(): { executablePath?: string; args: string[] } {
  const onPath = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  return { executablePath: process.env.CHROMIUM ?? onPath, args: ['--disable-gpu', '--disable-quic'] };
}
