import { app, protocol, session } from 'electron';
import { rendererFile, rendererFolder } from '../api/renderer-files';

const SCHEME = 'app';
export const PAGE_URL = `${SCHEME}://sigmaline/`;

/** Schemes whose content is already in memory. */
const INLINE_SCHEMES = ['data:', 'blob:', 'devtools:'];
const ALLOWED_PERMISSION = 'clipboard-sanitized-write';

export function isOwnAddress(url: string): boolean {
  // The slash that ends the page's address also ends its host, so no other host can start in the same way.
  return url.startsWith(PAGE_URL);
}

/** The part that has to be done before the app is ready. */
export function confineWindows(): void {
  // Chromium's own services are outside any session: they find no host, and do not search the network for a proxy.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.url !== PAGE_URL && event.preventDefault());
    contents.on('will-redirect', (event) => event.preventDefault());
    // WebRTC is held by neither the content policy nor the filter of requests.
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

/** The window can load the built renderer, and nothing else from the disk or the network. */
export function confineSession(): void {
  const { defaultSession } = session;
  protocol.handle(SCHEME, async ({ url }) => {
    const page = isOwnAddress(url) && (await rendererFile(rendererFolder(), new URL(url).pathname.slice(1)));
    return page ? new Response(page.body, { headers: page.headers }) : new Response('', { status: 404 });
  });
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !isOwnAddress(url) && !INLINE_SCHEMES.some((scheme) => url.startsWith(scheme)) }),
  );
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(permission === ALLOWED_PERMISSION),
  );
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === ALLOWED_PERMISSION);
  defaultSession.on('will-download', (event) => event.preventDefault());
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}
