export { renderLog } from "./log";
export { renderRegister } from "./register";
export { renderRegisters } from "./registers";
export { renderScenario } from "./scenario";
export { renderScripts } from "./scripts";
export { renderFileTabs, renderStation } from "./station";
export { renderTrends } from "./trends";
