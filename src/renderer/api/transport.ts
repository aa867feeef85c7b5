import { decode, encode } from '../../main/api/codec';
import type { Bridge, ServerMessage } from '../../main/api/contract';

declare global {
  interface Window {
    sigmaline?: Bridge;
  }
}

export type Transport = Pick<Bridge, 'send' | 'listen'>;

/** The token comes in the address's fragment, and is moved out of sight to where a reload still finds it. */
function takeToken(): string {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given) {
    sessionStorage.setItem('token', given);
    history.replaceState(null, '', location.pathname);
  }
  return sessionStorage.getItem('token') ?? '';
}

export function socketTransport(): Transport {
  const socket = new WebSocket(`ws://${location.host}/api?token=${encodeURIComponent(takeToken())}`);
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
