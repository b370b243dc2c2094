/** Calls the server that served the page. */
import type { CallName, Calls } from "../protocol.js";

/** A call that failed. Its status is 0 if the server did not answer. */
export class CallError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }

  /** Whether the fault lies with the server or the disk, and not with the request, so that trying again may help. */
  get isTransient(): boolean {
    return this.status === 0 || this.status === 403 || this.status >= 500;
  }
}

export const CONFLICT = 409;

export interface Client extends Calls {
  /** Resolves to the bytes of the fine-tuned model. */
  model(): Promise<Blob>;
}

/** `address` is that of the page, with its token. */
export function connect(address: string): Client {
  const { origin, searchParams } = new URL(address);
  async function post(name: string, request: object = {}): Promise<Response> {
    const headers = { Authorization: `Bearer ${searchParams.get("token")}` };
    const response = await fetch(`${origin}/api/${name}`, {
      method: "POST",
      headers,
      body: JSON.stringify(request),
    }).catch(() => {
      throw new CallError(0, "Stemma does not answer; is `stemma annotate` still running?");
    });
    if (!response.ok) throw new CallError(response.status, await response.text());
    return response;
  }
  const call = (name: CallName) => async (request: object) => (await post(name, request)).json();
  return {
    overview: call("overview"),
    progress: call("progress"),
    list: call("list"),
    open: call("open"),
    save: call("save"),
    restore: call("restore"),
    search: call("search"),
    check: call("check"),
    model: async () => (await post("model")).blob(),
  };
}
