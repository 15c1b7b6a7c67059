// One lane of the trends, drawn by uPlot. The WebAssembly module downsamples the points to the lane's width.

import { type ElementPart, noChange } from "lit";
import { AsyncDirective, directive } from "lit/async-directive.js";
import uPlot from "uplot";

export interface Lane {
  isBit: boolean;
  hasTimeAxis: boolean;
  /** The span of time in view, in milliseconds since reset. */
  range: [from: number, to: number];
  /** The clock at reset, in milliseconds since a midnight, so that ticks fall on round times. */
  origin: number;
  cursor: number | undefined;
  /** For each trend on the axis, a function that gives its times and then its values. */
  series: ((columns: number) => Float64Array)[];
  clockAt(time: number): string;
  pointAt(time: number | undefined): void;
  zoomTo(range: [number, number] | undefined): void;
}

const [SECOND, MINUTE, HOUR, DAY] = [1e3, 6e4, 36e5, 864e5];
const TICKS = [
  ...[1, 5, 10, 50, 100, 500],
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14, 30, 90, 365, 3650, 36500].map((count) => count * DAY),
].sort((a, b) => a - b);
const AXIS_WIDTH = 58;
const AXIS_HEIGHT = 26;

function tickLabel(clock: string, step: number): string {
  if (step >= 30 * DAY) return clock.slice(0, 10);
  if (clock.endsWith("00:00:00.000") && step >= HOUR) return clock.slice(5, 10);
  return step >= MINUTE
    ? clock.slice(11, 16)
    : clock.slice(step >= SECOND ? 11 : 14, step >= SECOND ? 19 : 23);
}

class Chart extends AsyncDirective {
  #lane!: Lane;
  #element!: HTMLElement;
  #plot: uPlot | undefined;
  readonly #sizes = new ResizeObserver(() => this.#draw());

  render(_lane: Lane): unknown {
    return noChange;
  }

  override update({ element }: ElementPart, [lane]: [Lane]): unknown {
    const shapeOf = (lane?: Lane): string => [lane?.hasTimeAxis, lane?.isBit, lane?.series.length].join();
    if (shapeOf(this.#lane) !== shapeOf(lane)) this.#drop();
    this.#lane = lane;
    if (this.#element !== element) this.#sizes.observe(element);
    this.#element = element as HTMLElement;
    this.#draw();
    return noChange;
  }

  protected override disconnected(): void {
    this.#sizes.disconnect();
    this.#drop();
  }

  protected override reconnected(): void {
    this.#sizes.observe(this.#element);
  }

  #drop(): void {
    this.#plot?.destroy();
    this.#plot = undefined;
  }

  #draw(): void {
    const { isBit, hasTimeAxis, origin, cursor, series } = this.#lane;
    const size = {
      width: this.#element.clientWidth,
      height: (isBit ? 34 : series.length > 1 ? 140 : 96) + (hasTimeAxis ? AXIS_HEIGHT : 0),
    };
    if (size.width === 0) return;
    const plot =
      this.#plot ?? new uPlot({ ...size, ...this.#options() }, [[], ...series.map(() => [])], this.#element);
    this.#plot = plot;
    if (plot.width !== size.width) plot.setSize(size);
    const tables = series.map((points): uPlot.AlignedData => {
      const all = [...points(size.width)];
      const times = all.splice(0, all.length / 2).map((time) => time + origin);
      return [times, all.map((value) => (Number.isFinite(value) ? value : null))];
    });
    plot.setData(uPlot.join(tables));
    // The lane under the pointer has its cursor there already.
    if (!plot.over.matches(":hover"))
      plot.setCursor(
        { left: cursor === undefined ? -10 : plot.valToPos(cursor + origin, "x"), top: 0 },
        false,
      );
  }

  #options(): Omit<uPlot.Options, "width" | "height"> {
    const { isBit, hasTimeAxis, series } = this.#lane;
    // A canvas cannot use CSS variables, so the style sheet passes the colours in ordinary properties.
    const colour = (property: "borderColor" | "outlineColor") => (): string =>
      getComputedStyle(this.#element)[property];
    const axis = {
      stroke: colour("outlineColor"),
      font: "11px system-ui",
      ticks: { show: false },
      grid: { stroke: colour("borderColor"), width: 1 },
    };
    const timeAt = (plot: uPlot, left: number): number => plot.posToVal(left, "x") - this.#lane.origin;
    const listen = (plot: uPlot): void => {
      const point = (event: PointerEvent): void =>
        this.#lane.pointAt(timeAt(plot, event.clientX - plot.over.getBoundingClientRect().left));
      plot.over.addEventListener("pointermove", point);
      plot.over.addEventListener("pointerdown", point);
      plot.over.addEventListener(
        "pointerleave",
        (event) => event.pointerType === "touch" || this.#lane.pointAt(undefined),
      );
      plot.over.addEventListener("dblclick", () => this.#lane.zoomTo(undefined));
    };
    const zoom = (plot: uPlot): void => {
      const { left, width } = plot.select;
      plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
      if (width > 4) this.#lane.zoomTo([timeAt(plot, left), timeAt(plot, left + width)]);
    };
    return {
      legend: { show: false },
      padding: [6, 30, hasTimeAxis ? 0 : 6, 0],
      cursor: { y: false, points: { show: false }, drag: { setScale: false } },
      scales: {
        x: {
          time: false,
          range: () => [this.#lane.range[0] + this.#lane.origin, this.#lane.range[1] + this.#lane.origin],
        },
        y: isBit ? { range: [-0.05, 1.05] } : {},
      },
      axes: [
        {
          ...axis,
          size: hasTimeAxis ? AXIS_HEIGHT : 0,
          space: 76,
          incrs: TICKS,
          values: (_, ticks, __, ___, step) =>
            ticks.map((tick) =>
              hasTimeAxis ? tickLabel(this.#lane.clockAt(tick - this.#lane.origin), step) : "",
            ),
        },
        {
          ...axis,
          size: AXIS_WIDTH,
          space: 24,
          ...(isBit ? { splits: [0, 1] } : {}),
          values: (_, ticks) =>
            ticks.map((tick) => (Math.abs(tick) >= 1e6 ? tick.toExponential(1) : String(tick))),
        },
      ],
      series: [
        {},
        ...series.map((_, position) => ({
          stroke: (): string => {
            const swatch = this.#element.parentElement?.querySelectorAll(".swatch")[position];
            return getComputedStyle(swatch ?? this.#element).color;
          },
          width: 1.5,
          points: { show: false },
          paths: uPlot.paths.stepped?.({ align: 1 }) as uPlot.Series.PathBuilder,
        })),
      ],
      hooks: { init: [listen], setSelect: [zoom] },
    };
  }
}

export const chart = directive(Chart);
