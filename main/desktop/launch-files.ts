import { app } from 'electron';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A Linux launcher may pass a file as a URL, since the desktop entry has `%U`. */
function pathOf(word: string): string {
  try {
    return /^file:\//i.test(word) ? fileURLToPath(word) : resolve(word);
  } catch {
    // It names another computer, or is malformed. Opening it then fails with a message that shows it.
    return word;
  }
}

/** `electron FOLDER FILE` names the app's folder before the files. */
export function filesOnCommandLine(): string[] {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  const paths = words.map(pathOf);
  return process.defaultApp ? paths.slice(paths.indexOf(resolve(app.getAppPath())) + 1) : paths;
}
