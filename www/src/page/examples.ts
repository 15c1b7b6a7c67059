// The examples menu. The first is what a newcomer sees. A test runs each one.
import type { Preset, Project } from "../../generated/goto10.js";
import { CARDS } from "./card-examples";

export interface Example {
  /** What detection finds. The project itself says `auto`, so that any program pasted over it runs. */
  dialect: string;
  about: string;
  /** Its name in `www/pictures`, which `scripts/pictures` fills. */
  picture: string;
  project: Project;
}

const sources = import.meta.glob<string>("../../examples/*.bas", {
  query: "?raw",
  import: "default",
  eager: true,
});

function example(
  file: string,
  dialect: string,
  name: string,
  about: string,
  presets: Preset[] = [],
): Example {
  const text = sources[`../../examples/${file}.bas`] ?? "";
  return {
    dialect,
    about,
    picture: file,
    project: { name, dialect: "auto", files: [{ name: "main.bas", text }], presets },
  };
}

export const EXAMPLES: Example[] = [
  example("blossom", "minimicro", "Blossom tree", "A fractal tree that grows differently every time."),
  example("julia", "minimicro", "Julia set", "A fractal that sharpens as you watch."),
  example("ribbons", "minimicro", "Ribbons", "An animation with trails of transparent colour."),
  example("tune", "minimicro", "Frère Jacques", "A round for three voices, with its notes on show."),
  example("snake", "minimicro", "Snake", "Steer with the arrow keys, eat, and grow."),
  example("blocks", "minimicro", "Falling blocks", "Turn and drop the pieces to fill rows."),
  example("sphere", "minibasic", "Shaded sphere", "Light and shadow from ten characters."),
  example("hello", "minibasic", "Hello", "A first program: ask a question, use the answer."),
  example("guess", "minibasic", "Guess my number", "Higher or lower, in seven tries."),
  example("lander", "minibasic", "Moon lander", "Burn just enough fuel to touch down softly."),
  example("mandelbrot", "minibasic", "Mandelbrot set", "The famous fractal, in text."),
  example("maze", "minibasic", "Maze", "A new maze every time, with one way through."),
  example("primes", "minibasic", "Prime numbers", "An array, a sieve and tidy columns."),
  example("caves", "microsoft", "Dragon caves", "Pick tunnels, gather gold and leave in time."),
  example("waves", "microsoft", "Two waves", "TAB and SIN, as in the old magazines."),
  example("savings", "microsoft", "Savings table", "Tidy columns with PRINT USING."),
  example("hailstones", "tinycat", "Hailstones", "Halve it or treble it, until it reaches 1."),
  example("darts", "tinycat", "Darts for pi", "Estimate pi by throwing at random."),
  ...CARDS.map(([about, project], at) => ({
    dialect: "rdac",
    picture: `card-${at + 1}`,
    about: `A whole card. ${about}`,
    project,
  })),
  example("interlock", "rdac", "Two-hand interlock", "A relay that closes only while two inputs are on."),
  example("tank", "rdac", "Tank pump", "Keep a level between two marks. Try it with Scan on.", [
    { register: "1:00253/DI", value: 1 },
    { register: "4:00101/FLOAT_LH", value: 35 },
  ]),
  example("scaling", "rdac", "4–20 mA scaling", "Turn a raw reading into bar, with a broken-wire alarm.", [
    { register: "4:00001/WORD", value: 13600 },
  ]),
  example("word-order", "rdac", "Word order", "How each 32-bit type lies in two registers."),
];
