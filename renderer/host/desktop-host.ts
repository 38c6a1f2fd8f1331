import { UserError } from '../../core/support/user-error.ts';
import type { Blocks, Host } from './host.ts';
import type { Bridge, Method, Payload, Result } from './protocol.ts';

const LONGEST_LOG_ENTRY = 10_000;

export function createDesktopHost(bridge: Bridge): Host {
  async function call<Name extends Method>(method: Name, payload: Payload<Name>): Promise<Result<Name>> {
    const reply = await bridge.request(method, payload);
    if ('error' in reply) throw new UserError(reply.error);
    return reply.value;
  }

  async function stream(write: string, blocks: Blocks): Promise<void> {
    try {
      for await (const bytes of blocks) await call('writeBlock', { write, bytes });
    } catch (error) {
      await call('endWrite', { write, commit: false });
      throw error;
    }
    await call('endWrite', { write, commit: true });
  }

  return {
    kind: 'desktop',
    isMac: bridge.platform === 'darwin',
    recovery: {
      write: async (name, file, blocks) =>
        stream(await call('beginRecovery', { name, token: file?.token }), blocks),
      clear: () => call('clearRecovery', undefined),
      list: () => call('listRecoveries', undefined),
      take: (id) => call('takeRecovery', { id }),
      discard: (id) => call('discardRecovery', { id }),
    },
    listen(listener) {
      bridge.listen(listener);
      void call('ready', undefined);
    },
    chooseFile: (title, filters) => call('chooseFile', { title, filters }),
    async acceptDropped(file) {
      const granted = await bridge.grantDropped(file);
      if (!granted)
        throw new UserError(`${file.name}: it is not a file on this computer. Save it to a folder first.`);
      return granted;
    },
    readFile: ({ token }) => call('readFile', { token }),
    recentFiles: () => call('recentFiles', undefined),
    chooseTarget: (title, suggestedName, filters) => call('chooseTarget', { title, suggestedName, filters }),
    async writeFile({ token }, role, blocks) {
      const write = await call('beginWrite', { token, role });
      if (write !== undefined) await stream(write, blocks);
      return write !== undefined;
    },
    describeDocument: (state) => void call('describeDocument', state),
    native: {
      setMenus: (menus) => void call('setMenus', menus),
      setTyping: (isTyping) => void call('setTyping', isTyping),
      askToSave: (name) => call('askToSave', { name }),
      openWindow: (file) => void call('openWindow', { token: file?.token }),
      answerClose: (close) => void call('answerClose', { close }),
      editText: (verb) => void call('editText', verb),
      showLog: () => void call('showLog', undefined),
    },
    log: (text) => void bridge.request('log', { text: text.slice(0, LONGEST_LOG_ENTRY) }),
  };
}
