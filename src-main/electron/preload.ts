import { contextBridge, type IpcRendererEvent, ipcRenderer } from "electron";
import type { Connection, HostMessage } from "../../src-shared/protocol/connection";
import { Channel } from "./channels";

const connection: Connection = {
  send: (command) => ipcRenderer.invoke(Channel.request, command),
  subscribe(onMessage) {
    // The event itself stays here: it would hand the page ipcRenderer.
    const listener = (_event: IpcRendererEvent, message: HostMessage): void => onMessage(message);
    ipcRenderer.on(Channel.message, listener);
    ipcRenderer.send(Channel.attach);
    return () => {
      ipcRenderer.removeListener(Channel.message, listener);
    };
  },
};

contextBridge.exposeInMainWorld("timbrel", connection);
