// The public API of <basic-playground>. These types are self-contained, so they ship as one file.

export interface BasicPlayground extends HTMLElement {
  /**
   * Resolves when the element has loaded. Reading it starts an element that is still far from the viewport.
   */
  readonly ready: Promise<void>;
  source: string;
  /** The dialect that was asked for, which may be `"auto"`. */
  dialect: string;
  /** The text that the current or last run has printed. */
  readonly output: string;
  readonly state: "idle" | "running" | "input" | "key" | "sleeping" | "paused" | "done" | "error";
  run(options?: { focus?: boolean }): void;
  stop(): void;
  /** Answers INPUT. If no program is running, the line is typed at the prompt. */
  input(line: string): void;
  /** Reads a register, given the type and address that RBGET takes. It throws before `ready` has resolved. */
  getRegister(type: number, address: number): number;
  setRegister(type: number, address: number, value: number): void;
  /** Returns a share link to the project as it is now. */
  link(): Promise<string>;
}

export declare const BasicPlayground: { new (): BasicPlayground; prototype: BasicPlayground };

declare global {
  interface HTMLElementTagNameMap {
    "basic-playground": BasicPlayground;
  }

  interface HTMLElementEventMap {
    output: CustomEvent<{ text: string }>;
    statechange: CustomEvent<{ state: BasicPlayground["state"] }>;
    check: CustomEvent<{ isRight: boolean }>;
  }
}
