// The Modbus button, and its dialog, which connects a card to `goto10 bridge`.
// Invariant: only the playground page offers it, since a page that embeds the element may forbid the socket.

import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { messageOf } from "../../errors";
import { type BridgeConnection, type BridgeState, bridgeOf, type Traffic } from "../../session/bridge";
import { renderCopyButton } from "../copy";
import { errorInField, focusOnce } from "../fields";
import type { View } from "../view";
import { withCard } from "./parts";

const COMMAND = "goto10 bridge --modbus 5020";
const CODE = "Code";

const TITLES: Record<BridgeState["kind"], string> = {
  off: "Not connected",
  connecting: "Connecting…",
  connected: "Connected",
  refused: "Refused",
  unreachable: "No bridge answered",
  lost: "Connection lost",
};

export function renderBridgeButton({ page, card, update }: View): TemplateResult | typeof nothing {
  if (!page || !card) return nothing;
  const { kind } = bridgeOf(card).state;
  return html`
    <button class="small bridge-button" data-state=${kind} aria-haspopup="dialog"
      title=${kind === "off" ? "Let an HMI reach this simulation" : TITLES[kind]} @click=${() => update({ dialog: "bridge" })}>
      <span class="bridge-light"></span>Modbus
    </button>
  `;
}

function adviceFor(state: BridgeState): TemplateResult | string {
  switch (state.kind) {
    case "off":
      return "This page contacts nothing until you press Connect.";
    case "connecting":
      return "If the browser asks to reach this computer's network, allow it.";
    case "connected":
      return html`Serving Modbus TCP on <code>${state.address}</code>, for any unit number.`;
    case "refused":
      return state.reason;
    case "unreachable":
      return "Check the code, that the bridge is running on this computer, and that the browser lets this page reach it.";
    case "lost":
      return "Start the bridge again if it has ended, and enter its new code.";
  }
}

function renderStatus(state: BridgeState, action: TemplateResult | typeof nothing): TemplateResult {
  // The form goes once the card is connected, and the focus would be lost with it.
  const takeFocus = ref(state.kind === "connected" ? focusOnce : undefined);
  return html`
    <div class="bridge-status" data-state=${state.kind}>
      <span class="bridge-light"></span>
      <p ${takeFocus} role="status" tabindex="-1"><strong>${TITLES[state.kind]}</strong> <span>${adviceFor(state)}</span></p>
      ${action}
    </div>
  `;
}

function renderSteps(view: View, bridge: BridgeConnection): TemplateResult {
  const { bench, notices, state, update } = view;
  const errorMessage = errorInField(view, CODE);
  const lost = (): void => {
    if (state.dialog !== "bridge") notices.alert("The connection to the Modbus bridge was lost.");
  };
  const connect = (event: Event): void => {
    event.preventDefault();
    const code = String(new FormData(event.target as HTMLFormElement).get("code"));
    try {
      bridge.connect(code, { changed: () => update({}), projectChanged: () => bench.changed(), lost });
      notices.dismissStale();
      update({ editing: undefined });
    } catch (error) {
      update({ editing: { name: CODE, errorMessage: messageOf(error) } });
    }
  };
  return html`
    <ol class="bridge-steps">
      <li>
        <p class="bridge-step">Start the bridge in a terminal on this computer.</p>
        <div class="bridge-row"><code>${COMMAND}</code>${renderCopyButton(view, "Copy", () => COMMAND)}</div>
      </li>
      <li>
        <p class="bridge-step">Enter the code that it shows. Each code works once.</p>
        <form class="bridge-row" @submit=${connect}>
          <input ${ref(focusOnce)} name="code" aria-label=${CODE} aria-invalid=${Boolean(errorMessage)} placeholder="00000-XXXX-XXXX"
            autocomplete="off" autocapitalize="characters" spellcheck="false" />
          <button class="main" ?disabled=${bridge.state.kind === "connecting"}>Connect</button>
        </form>
        ${errorMessage ? html`<p class="error-text" role="alert">${errorMessage}</p>` : nothing}
      </li>
    </ol>
  `;
}

function renderTraffic({ requests, writes, exceptions }: Traffic, isRunning: boolean): TemplateResult {
  const renderCount = ([label, count]: [string, number]): TemplateResult =>
    html`<div><dt>${label}</dt><dd>${count.toLocaleString("en")}</dd></div>`;
  return html`
    <dl class="bridge-traffic">
      ${Object.entries({ Requests: requests, Writes: writes, Exceptions: exceptions }).map(renderCount)}
    </dl>
    <p class="soft">
      ${isRunning ? nothing : "The clock is stopped, so no script reacts to a write until you run the card."}
      The connection stays open when you close this dialog.
    </p>
  `;
}

export const renderBridge = withCard("A Modbus client can reach the simulation.", (view, card) => {
  const bridge = bridgeOf(card);
  const { state } = bridge;
  const disconnect = (): void => {
    bridge.disconnect();
    view.update({});
  };
  const label =
    state.kind === "connected" ? "Disconnect" : state.kind === "connecting" ? "Cancel" : undefined;
  return html`
    <p class="lead">Let an HMI, or any Modbus TCP client, read and write this simulation's registers.</p>
    ${state.kind === "connected" ? nothing : renderSteps(view, bridge)}
    ${renderStatus(state, label ? html`<button @click=${disconnect}>${label}</button>` : nothing)}
    ${state.kind === "connected" ? renderTraffic(state.traffic, card.isUnderway) : nothing}
  `;
});
