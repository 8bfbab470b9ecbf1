// The operating system holds a folder's lock, and lets go of it when the process ends in any way.
// A lock file would outlive a process that was killed.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { closeSync, constants, openSync, realpathSync } from "node:fs";
import { createServer } from "node:net";
import { refusal } from "../../inputs/faults.js";

export type Unlock = () => Promise<unknown> | void;

/** This is O_EXLOCK of macOS and the BSDs, which Node does not name. */
const OPEN_LOCKED = 0x20;
/** Some versions of Node pad the name of a socket to this length and others do not, so it is given in full. */
const SOCKET_NAME_LENGTH = 108;

/** Only one process can listen under a name. Such a socket has no file and no port, and nothing is ever read from it. */
async function holdName(path: string): Promise<Unlock> {
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen({ path, exclusive: true }), "listening");
  return () => once(server.close(), "close");
}

async function takeLock(folder: string): Promise<Unlock> {
  const name = `fairpath-${createHash("sha256").update(folder).digest("hex")}`;
  if (process.platform === "linux") return holdName(`\0${name}`.padEnd(SOCKET_NAME_LENGTH, "-"));
  if (process.platform === "win32") return holdName(`\\\\.\\pipe\\${name}`);
  const descriptor = openSync(folder, constants.O_RDONLY | constants.O_NONBLOCK | OPEN_LOCKED);
  return () => closeSync(descriptor);
}

/** Locks a folder against the other commands on this machine, or refuses it if one of them has it. */
export async function lockFolder(folder: string): Promise<Unlock> {
  return takeLock(realpathSync.native(folder)).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EADDRINUSE" && error.code !== "EAGAIN") throw error;
    throw refusal({ file: folder }, "is being written by another command. Wait until it ends, or name another folder.");
  });
}
