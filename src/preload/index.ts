import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../main/api/contract';

const bridge: Bridge = {
  send: (message) => ipcRenderer.send('api', message),
  listen: (listener) => void ipcRenderer.on('api', (_event, message) => listener(message)),
  // Before `webUtils`, Electron put the path on the file itself.
  pathOf: (file) => webUtils?.getPathForFile(file) ?? (file as File & { path?: string }).path ?? '',
};

contextBridge.exposeInMainWorld('sigmaline', bridge);
