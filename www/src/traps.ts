// Recovery from a trap, after which nothing in the WebAssembly module can be trusted.
// Invariant: every user of the module lets go of it before it is started afresh.
import { restartModules } from "./wasm";

export interface ModuleUser {
  /** Drops every reference to the module, and returns a function to call once the module has restarted. */
  dropModule(): () => void;
}

const users = new Set<ModuleUser>();
let isRecovering = false;

/**
 * Whether an error is a trap in goto10's module. A trap whose stack names another module belongs to the page
 * around the element.
 */
export function isTrap(error: unknown): boolean {
  if (!(error instanceof WebAssembly.RuntimeError)) return false;
  const { stack = "" } = error;
  return stack.includes("goto10") || !stack.includes(".wasm");
}

function recoverFrom(error: unknown): void {
  if (!isTrap(error) || isRecovering) return;
  isRecovering = true;
  // Recovery is deferred, because the module's code may still be on the call stack.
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
