import { decode, encode } from '../../main/api/codec';
import type { Bridge, ServerMessage } from '../../main/api/contract';

declare global {
  interface Window {
    sigmaline?: Bridge;
  }
}

export type Transport = Pick<Bridge, 'send' | 'listen'>;

/** The page's own path holds the server's token. */
export function socketTransport(): Transport {
  const socket = new WebSocket(new URL('api', `ws://${location.host}${location.pathname}`));
  socket.binaryType = 'arraybuffer';
  const opened = new Promise((resolve) => socket.addEventListener('open', resolve));
  return {
    send: (message) => {
      const bytes = encode(message);
      void opened.then(() => socket.send(bytes));
    },
    listen: (listener) => {
      socket.addEventListener('message', ({ data }) => listener(decode(new Uint8Array(data)) as ServerMessage));
      socket.addEventListener('close', () => listener({ event: 'disconnected', data: null }));
    },
  };
}
