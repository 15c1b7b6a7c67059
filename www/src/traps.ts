// Recovery from a trap, after which nothing in the WebAssembly module can be trusted.
// Invariant: every user of the module lets go of it before it is started afresh.
import { restartModules } from "./wasm";

export interface ModuleUser {
  /** Lets go of the module, and gives what is to be done once there is a fresh one. */
  dropModule(): () => void;
}

const users = new Set<ModuleUser>();
let isRecovering = false;

/** One that names another module belongs to the page around the element. */
export function isTrap(error: unknown): boolean {
  if (!(error instanceof WebAssembly.RuntimeError)) return false;
  const { stack = "" } = error;
  return stack.includes("goto10") || !stack.includes(".wasm");
}

function recoverFrom(error: unknown): void {
  if (!isTrap(error) || isRecovering) return;
  isRecovering = true;
  // The module may still be on the stack.
  queueMicrotask(() => {
    const rebuilders = [...users].map((user) => user.dropModule());
    isRecovering = false;
    restartModules();
    for (const rebuild of rebuilders) rebuild();
  });
}

const onError = (event: ErrorEvent): void => recoverFrom(event.error);
const onRejection = (event: PromiseRejectionEvent): void => recoverFrom(event.reason);

export function registerUser(user: ModuleUser): void {
  users.add(user);
  addEventListener("error", onError);
  addEventListener("unhandledrejection", onRejection);
}

export function unregisterUser(user: ModuleUser): void {
  users.delete(user);
}
