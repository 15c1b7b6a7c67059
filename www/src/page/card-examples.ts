// The example cards. Each is a folder that `goto10 sim` can run as it stands.

import type { Project, Watch } from "../../generated/goto10.js";

const sources = import.meta.glob<string>("../../cards/**/*.*", {
  query: "?raw",
  import: "default",
  eager: true,
});

type Watched = [register: string, name: string, unit?: string];

function card(folder: string, name: string, watched: Watched[], extras: Partial<Project>): Project {
  const prefix = `../../cards/${folder}/`;
  const own = Object.entries(sources).filter(([path]) => path.startsWith(`${prefix}SCRIPT/`));
  const files = own.map(([path, text]) => ({ name: path.slice(prefix.length), text }));
  files.sort((a, b) => Number(b.name.endsWith(".INI")) - Number(a.name.endsWith(".INI")));
  const watch = watched.map(([register, name, unit = ""]): Watch => ({ register, name, unit }));
  return { name, dialect: "rdac", files, watch, scenario: sources[`${prefix}scenario.csv`] ?? "", ...extras };
}

export const CARDS: [about: string, project: Project][] = [
  [
    "Start, stop, a guard door and a trip that must be cleared.",
    card(
      "interlock",
      "Motor interlock",
      [
        ["1:00253", "Start button"],
        ["1:00254", "Stop button"],
        ["1:00255", "Guard closed"],
        ["1:00256", "Overload"],
        ["0:00255", "Motor"],
        ["0:00256", "Trip lamp"],
      ],
      { presets: [{ register: "1:00255", value: 1 }] },
    ),
  ],
  [
    "Two scripts: scale a sensor, and fill between two marks.",
    card(
      "tank",
      "Tank level",
      [
        ["4:00101/FLOAT_LH", "Level", "%"],
        ["0:00255", "Pump"],
        ["0:00256", "Sensor fault"],
        ["4:00001", "Sensor", "µA"],
      ],
      { holds: [{ register: "4:00001", signal: { shape: "sine", low: 5600, high: 18400, period: 30_000 } }] },
    ),
  ],
  [
    "Adds up a flow, and starts afresh at midnight.",
    card(
      "totaliser",
      "Daily totaliser",
      [
        ["4:00001/FLOAT_LH", "Flow", "L/min"],
        ["4:00105/FLOAT_LH", "Today", "m³"],
        ["4:00107/FLOAT_LH", "Yesterday", "m³"],
      ],
      { presets: [{ register: "4:00001/FLOAT_LH", value: 120 }], start: "2026-01-01T23:59:30" },
    ),
  ],
];
