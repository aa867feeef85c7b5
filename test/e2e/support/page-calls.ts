import type { Page } from '@playwright/test';
import type { Bridge, ClientMessage, ServerMessage } from '../../../src/main/api/contract';
import { errorOf } from '../../../src/main/failure';
import type { Client } from '../../support/served-app';

/** Above any that the page gives to its own calls. */
const FIRST_ID = 1e6;

/** Calls main over the desktop page's own bridge. */
export async function callsFrom(page: Page): Promise<Client['call']> {
  const send = await page.evaluateHandle(() => {
    const bridge: Bridge = Reflect.get(window, 'sigmaline');
    const waiting = new Map<number, (answer: ServerMessage) => void>();
    bridge.listen((message) => ('output' in message || 'failure' in message) && waiting.get(message.id)?.(message));
    return (message: ClientMessage) =>
      new Promise<ServerMessage>((resolve) => {
        waiting.set(message.id, resolve);
        bridge.send(message);
      });
  });
  let id = FIRST_ID;
  return async (method, input) => {
    const answer = await send.evaluate((inPage, message) => inPage(message), { id: id++, method, input });
    if ('failure' in answer) throw errorOf(answer.failure);
    return Reflect.get(answer, 'output');
  };
}
