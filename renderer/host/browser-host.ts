import { requireReadableSize } from '../../core/formats/file-size.ts';
import { materialsFileName, stemOf } from '../../core/formats/file-names.ts';
import { FileError } from '../../core/support/user-error.ts';
import { blobOf, createBrowserRecovery } from './browser-recovery.ts';
import type { Host } from './host.ts';
import type { FileFilter, FileRef } from './protocol.ts';

/** How long a download has to start before its data is let go. */
const DOWNLOAD_GRACE_MS = 60_000;

/** Files come in through the browser's picker and go out as downloads. */
export function createBrowserHost(): Host {
  const files = new Map<string, File>();
  let unsaved = false;

  function grant(file: File): FileRef {
    const token = crypto.randomUUID();
    files.set(token, file);
    return { token, name: file.name };
  }

  window.addEventListener('beforeunload', (event) => {
    if (unsaved) event.preventDefault();
  });

  return {
    kind: 'browser',
    isMac: navigator.userAgent.includes('Mac'),
    recovery: createBrowserRecovery(),
    listen(listener) {
      void launchFile().then((file) => file && listener({ type: 'open', file: grant(file) }));
    },
    async chooseFile(_title, filters) {
      const file = await pickFile(filters);
      return file && grant(file);
    },
    acceptDropped: async (file) => grant(file),
    async readFile({ token, name }) {
      requireReadableSize(name, files.get(token)?.size ?? 0);
      const buffer = await files
        .get(token)
        ?.arrayBuffer()
        .catch(() => undefined);
      if (!buffer) throw new FileError(name, undefined, 'it cannot be read. Choose it again.');
      return new Uint8Array(buffer);
    },
    recentFiles: async () => [],
    chooseTarget: async (_title, name) => ({ token: crypto.randomUUID(), name }),
    async writeFile({ name }, role, blocks) {
      download(role === 'materials' ? materialsFileName(stemOf(name)) : name, await blobOf(blocks));
      return true;
    },
    describeDocument({ name, modified }) {
      unsaved = modified;
      document.title = `${modified ? '• ' : ''}${name} – Patchwright`;
    },
    log: (text) => console.error(text),
  };
}

/** The file that `patchwright web FILE` was started with. */
async function launchFile(): Promise<File | undefined> {
  const response = await fetch('launch-file').catch(() => undefined);
  const name = response?.headers.get('X-File-Name');
  return response && name ? new File([await response.blob()], decodeURIComponent(name)) : undefined;
}

/** One that is not in the page can be collected as garbage while its picker opens, and then never answers. */
function fileInput(): HTMLInputElement {
  document.querySelector('body > input[type="file"]')?.remove();
  return document.body.appendChild(
    Object.assign(document.createElement('input'), { type: 'file', hidden: true }),
  );
}

function pickFile(filters: readonly FileFilter[]): Promise<File | undefined> {
  const extensions = filters.flatMap((filter) => filter.extensions);
  const input = fileInput();
  if (!extensions.includes('*')) input.accept = extensions.map((extension) => `.${extension}`).join(',');
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve(input.files?.[0]));
    input.addEventListener('cancel', () => resolve(undefined));
    input.click();
  });
}

function download(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_GRACE_MS);
}
