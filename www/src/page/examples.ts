// The examples that www/gallery.json lists. The first is what a newcomer sees, and a test runs each one.
import gallery from "../../gallery.json";
import type { Preset, Project } from "../../generated/goto10.js";
import { programProject } from "../session/projects";

export interface Example {
  /**
   * The dialect that detection finds. A program's project says `auto`, so that any program that is pasted
   * over it runs.
   */
  dialect: string;
  about: string;
  /** The name of its picture in `www/pictures`, which `scripts/pictures` fills. */
  picture: string;
  project: Project;
}

/** A file in `www/examples`. */
interface ProgramEntry {
  file: string;
  dialect: string;
  name: string;
  about: string;
  presets?: Preset[];
}

/** A folder in `www/cards`, which `goto10 sim` can run as it stands. */
interface CardEntry {
  folder: string;
  picture: string;
  about: string;
  project: Omit<Project, "files">;
}

const sources = import.meta.glob<string>(["../../examples/*.bas", "../../cards/**/*.*"], {
  query: "?raw",
  import: "default",
  eager: true,
});

function programExample({ file, dialect, name, about, presets = [] }: ProgramEntry): Example {
  const project = { ...programProject(sources[`../../examples/${file}.bas`] ?? ""), name, presets };
  return { dialect, about, picture: file, project };
}

function cardExample({ folder, picture, about, project }: CardEntry): Example {
  const prefix = `../../cards/${folder}/`;
  const own = Object.entries(sources).filter(([path]) => path.startsWith(prefix));
  const files = own.map(([path, text]) => ({ name: path.slice(prefix.length), text }));
  // A card's project has its schedule first.
  files.sort((a, b) => Number(b.name.endsWith(".INI")) - Number(a.name.endsWith(".INI")));
  return { dialect: project.dialect, about, picture, project: { ...project, files } };
}

export const EXAMPLES = (gallery as (ProgramEntry | CardEntry)[]).map((entry) =>
  "folder" in entry ? cardExample(entry) : programExample(entry),
);
