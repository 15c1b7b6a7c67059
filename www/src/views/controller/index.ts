// The controller's views, gathered so that they download together on demand.
export { renderLog } from "./log";
export { renderRegister } from "./register";
export { renderRegisters } from "./registers";
export { renderScenario } from "./scenario";
export { renderScripts } from "./scripts";
export { renderFileTabs, renderSimulator } from "./simulator";
export { renderTrends } from "./trends";
