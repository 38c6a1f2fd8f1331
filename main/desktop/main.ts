import { app } from 'electron';
import { z } from 'zod';
import { DocumentWindow } from './document-window.ts';
import { openGateway } from './gateway.ts';
import { filesOnCommandLine } from './launch-files.ts';
import { log } from './log.ts';
import { installMenus } from './menu.ts';
import { manageQuitting } from './quitting.ts';
import { mayStart } from './sandbox-consent.ts';
import { lockDown, serveRenderer } from './security.ts';
import { loadSettings } from './settings.ts';

function start(files: readonly string[]): void {
  process.on('uncaughtException', log);
  process.on('unhandledRejection', log);
  // Without a GPU, recent Chromium gives WebGL only when asked. Only our own shaders ever run on it.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  // Chromium would otherwise refuse WebGL for good after the driver has reset a few times.
  app.disableDomainBlockingFor3DAPIs();
  lockDown();
  manageQuitting();

  const ready = app.whenReady().then(async () => {
    await loadSettings();
    if (!(await mayStart())) return app.exit();
    serveRenderer();
    openGateway();
    installMenus();
  });
  const show = (paths: readonly string[]): void => {
    void ready.then(() => {
      for (const path of paths) DocumentWindow.open(path);
      if (paths.length === 0) ([...DocumentWindow.all].at(-1) ?? new DocumentWindow()).raise();
    });
  };

  // macOS sends the file that started the app before it is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    show([path]);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => {
    show(
      z
        .object({ files: z.array(z.string()) })
        .safeParse(data)
        .data?.files.map(decodeURIComponent) ?? [],
    );
  });
  app.on('activate', () => show([]));
  show(files);
}

const files = filesOnCommandLine();
// Names with letters beyond Latin-1 do not survive the way to the first instance unless they are escaped.
if (app.requestSingleInstanceLock({ files: files.map(encodeURIComponent) })) start(files);
else app.quit();
