// A card's connection to `goto10 bridge`. It only carries messages, which the WebAssembly module answers.
// Invariant: a socket is opened only by `connect`, is never reopened, and does not outlast its card.
import { throttled } from "../throttled";
import type { OpenCard } from "./card";

/** The shortest time between repaints while requests stream in. */
const REPAINT_INTERVAL = 100;
/** The shortest time between saves while a client's writes become presets. */
const SAVE_INTERVAL = 1000;

export interface Traffic {
  requests: number;
  writes: number;
  exceptions: number;
}

export type BridgeState =
  | { kind: "off" | "connecting" | "unreachable" | "lost" }
  | { kind: "refused"; reason: string }
  | { kind: "connected"; address: string; traffic: Traffic };

export interface BridgeListener {
  /** The connection's state or the registers have changed. */
  changed(): void;
  projectChanged(): void;
  /** The connection has ended, and the user did not end it. */
  lost(): void;
}

export class BridgeConnection {
  state: BridgeState = { kind: "off" };
  /** Aborting this closes the socket and removes its listeners. */
  #attempt: AbortController | undefined;

  constructor(readonly card: OpenCard) {
    card.freed.addEventListener("abort", () => this.disconnect());
  }

  /** Throws, and contacts nothing, if the text does not have the form of a code. */
  connect(code: string, listener: BridgeListener): void {
    this.disconnect();
    const { controller, freed } = this.card;
    const { url, greeting } = controller.bridgeTarget(code);
    const socket = new WebSocket(url);
    socket.binaryType = "arraybuffer";
    this.#attempt = new AbortController();
    const { signal } = this.#attempt;
    const repaint = throttled(listener.changed, REPAINT_INTERVAL, freed);
    const save = throttled(listener.projectChanged, SAVE_INTERVAL, freed);

    const receive = ({ data }: MessageEvent<string | ArrayBuffer>): void => {
      if (typeof data === "string") {
        this.state = { kind: "connected", address: data, traffic: { requests: 0, writes: 0, exceptions: 0 } };
      } else if (this.state.kind === "connected") {
        const { traffic } = this.state;
        const reply = controller.answerBridge(new Uint8Array(data));
        socket.send(Uint8Array.from(reply.message));
        traffic.requests += 1;
        traffic.writes += Number(reply.hasWritten);
        traffic.exceptions += Number(reply.isException);
        if (reply.hasChangedProject) save();
      }
      repaint();
    };
    const end = ({ reason }: CloseEvent): void => {
      if (this.state.kind === "connected") {
        this.state = { kind: "lost" };
        listener.lost();
      } else this.state = reason ? { kind: "refused", reason } : { kind: "unreachable" };
      listener.changed();
    };
    socket.addEventListener("open", () => socket.send(greeting), { signal });
    socket.addEventListener("message", receive, { signal });
    socket.addEventListener("close", end, { signal });
    signal.addEventListener("abort", () => socket.close());
    this.state = { kind: "connecting" };
  }

  disconnect(): void {
    this.#attempt?.abort();
    this.state = { kind: "off" };
  }
}

/** The connections are kept here, and not in their cards, so that this file downloads on demand. */
const connections = new WeakMap<OpenCard, BridgeConnection>();

export function bridgeOf(card: OpenCard): BridgeConnection {
  const connection = connections.get(card) ?? new BridgeConnection(card);
  connections.set(card, connection);
  return connection;
}
