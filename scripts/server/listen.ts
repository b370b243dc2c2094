import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../../data/errors/errors.js";
import { type Message, msg } from "../../data/errors/message.js";
import { errorCode } from "../../data/files/system-errors.js";

/** Starts a server, and returns its address as a URL. `remedy` names the options that the user can change. */
export async function listen(server: Server, host: string, port: number, remedy: Message): Promise<string> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const cause = errorCode(error) === "EADDRINUSE" ? "it is in use" : errorCode(error);
    throw new InputError(msg`cannot listen on ${host}, port ${port} (${cause}); choose another ${remedy}`);
  }
  const { address, family, port: bound } = server.address() as AddressInfo;
  return `http://${family === "IPv6" ? `[${address}]` : address}:${bound}`;
}
