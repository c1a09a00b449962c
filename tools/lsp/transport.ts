// The connection to a client, with the rules that hold for every message.

import type { Readable, Writable } from "node:stream";
import {
  type Connection,
  createConnection,
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage,
  ShutdownRequest,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { wellFormed } from "../../bindings/core/excerpt.ts";

export function connect(input: Readable, output: Writable): Connection {
  const contentTypeEncoder = { name: "application/json", encode };
  const writer = new StreamMessageWriter(output, { contentTypeEncoder });
  // The library takes a stream and a writer together, though its types offer only two of a kind.
  return createConnection(input, writer as unknown as Writable, { messageStrategy: lifecycle(writer) });
}

/** Half a surrogate pair anywhere in a message makes Helix's client quit, and Neovim drop the message. */
async function encode(message: Message): Promise<Uint8Array> {
  return Buffer.from(JSON.stringify(message, (_key, value) => (typeof value === "string" ? wellFormed(value) : value)));
}

/** Before `initialize` and after `shutdown`, the protocol refuses requests and drops every notification but `exit`. */
function lifecycle(writer: MessageWriter): MessageStrategy {
  let stage: "new" | "serving" | "shut down" = "new";
  const refusalOf = (method: string): ResponseMessage["error"] => {
    const isInitialize = method === InitializeRequest.method;
    if (stage === "shut down") return { code: ErrorCodes.InvalidRequest, message: "The server has been shut down." };
    if (stage === "serving" && isInitialize) {
      return { code: ErrorCodes.InvalidRequest, message: "The server has been initialized already." };
    }
    if (stage === "serving" || isInitialize) return undefined;
    return { code: ErrorCodes.ServerNotInitialized, message: 'Send "initialize" first.' };
  };
  return {
    handleMessage(message, next) {
      if (Message.isRequest(message)) {
        const error = refusalOf(message.method);
        if (error) return writer.write({ jsonrpc: "2.0", id: message.id, error } as ResponseMessage);
        stage = message.method === ShutdownRequest.method ? "shut down" : "serving";
      }
      const isDropped =
        stage !== "serving" && Message.isNotification(message) && message.method !== ExitNotification.method;
      return isDropped ? undefined : next(message);
    },
  };
}
