import { app, protocol, session } from 'electron';
import { rendererFile, rendererFolder } from '../api/renderer-files';

const SCHEME = 'app';
export const PAGE_URL = `${SCHEME}://sigmaline/`;

const LOCAL = [PAGE_URL, 'data:', 'blob:', 'devtools:'];
const ALLOWED_PERMISSION = 'clipboard-sanitized-write';

/** The part that has to be done before the app is ready. */
export function confineWindows(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event, url) => url !== PAGE_URL && event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

/** The window can load the built renderer, and nothing else from the disk or the network. */
export function confineSession(): void {
  const { defaultSession } = session;
  protocol.handle(SCHEME, async ({ url }) => {
    const page = await rendererFile(rendererFolder(), new URL(url).pathname.slice(1));
    return page ? new Response(page.body, { headers: page.headers }) : new Response('', { status: 404 });
  });
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !LOCAL.some((start) => url.startsWith(start)) }),
  );
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(permission === ALLOWED_PERMISSION),
  );
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === ALLOWED_PERMISSION);
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}
