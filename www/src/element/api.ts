// The element's promise to its users. These types stand alone, so they ship as one file.

export interface BasicPlayground extends HTMLElement {
  /** Asking for it starts an element that is still far from the viewport. */
  readonly ready: Promise<void>;
  source: string;
  /** What was asked for, which may be `"auto"`. */
  dialect: string;
  /** What this run has printed. */
  readonly output: string;
  readonly state: "idle" | "running" | "input" | "key" | "sleeping" | "paused" | "done" | "error";
  run(options?: { focus?: boolean }): void;
  stop(): void;
  /** Answers INPUT, or else is typed at the prompt. */
  input(line: string): void;
  /** The type and address are those of RBGET. It throws before `ready`. */
  getRegister(type: number, address: number): number;
  setRegister(type: number, address: number, value: number): void;
  /** The share link of what it holds now. */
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
