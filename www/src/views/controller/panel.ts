// The operator panel: a tile for each tag, which the user can arrange.

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { Tile, TileKind, TileView } from "../../../generated/goto10.js";
import { icon } from "../icons";
import { typedValue, type View } from "../view";
import { withCard } from "./parts";
import { FACES } from "./tiles";

/** The type of a dragged tile's data, which is its position. */
const DRAGGED = "application/x-goto10-tile";

type Arrange = (tiles: Tile[] | undefined) => void;

export const renderPanel = withCard(
  "A panel shows tags as lamps, switches and gauges.",
  (view, { controller }) => {
    const { bench, editor, state, update } = view;
    const shown = controller.tiles();
    const tiles = shown.map(({ tile }) => tile);
    const isArranging = state.isArranging && !editor.isReadOnly;
    const spare = isArranging || shown.length === 0 ? controller.spareTiles() : [];
    if (shown.length + spare.length === 0) {
      const toTags = (): void => {
        bench.tab = "tags";
        update({});
      };
      return html`<div class="empty"><p>The panel is made from tags, and there are none yet.</p><p><button class="small" @click=${toTags}>Name some registers</button></p></div>`;
    }
    const arrange: Arrange = (wanted) => {
      controller.setPanel(wanted);
      bench.changed();
    };
    const add = (event: Event): void =>
      arrange([...tiles, ...spare.filter(({ tag }) => tag === typedValue(event))]);
    const tools = html`
    <select aria-label="Add a tile" ?disabled=${spare.length === 0} .value=${live("")} @change=${add}>
      <option value="">Add a tile…</option>
      ${spare.map(({ tag }) => html`<option value=${tag}>${tag}</option>`)}
    </select>
    <button class="small" title="Go back to one tile for each tag" @click=${() => arrange(undefined)}>Start again</button>
    <span class="soft">Drag a tile, or use its arrows.</span>
  `;
    return html`
    <ul class="tiles" aria-label="Tiles">
      ${repeat(
        shown,
        ({ tile }) => tile.tag,
        (tile, position) => renderTile(view, tile, isArranging ? { tiles, position, arrange } : undefined),
      )}
    </ul>
    ${
      editor.isReadOnly
        ? nothing
        : html`<div class="panel-bar">
            <button class="small" aria-pressed=${isArranging} @click=${() => update({ isArranging: !isArranging })}>Arrange</button>
            ${isArranging ? tools : nothing}
          </div>`
    }
  `;
  },
);

/** A tile's place on a panel that is being arranged. */
interface Place {
  tiles: Tile[];
  position: number;
  arrange: Arrange;
}

function move({ tiles, arrange }: Place, from: number, to: number): void {
  arrange(tiles.toSpliced(from, 1).toSpliced(to, 0, ...tiles.slice(from, from + 1)));
}

function renderTile(view: View, shown: TileView, place: Place | undefined): TemplateResult {
  const { tile, register, description } = shown;
  const open = (): void => view.update({ dialog: "register", shown: register.name, editing: undefined });
  const pickUp = (event: DragEvent): void => event.dataTransfer?.setData(DRAGGED, String(place?.position));
  const allowDrop = (event: DragEvent): unknown =>
    event.dataTransfer?.types.includes(DRAGGED) && event.preventDefault();
  const drop = (event: DragEvent): void => {
    const from = event.dataTransfer?.getData(DRAGGED);
    if (place && from) move(place, Number(from), place.position);
  };
  return html`
    <li class="tile is-${tile.kind} ${tile.large ? "is-large" : ""}" draggable=${place ? "true" : nothing} @dragstart=${pickUp} @dragover=${allowDrop} @drop=${drop}>
      <button class="link-like tile-name" aria-haspopup="dialog" title="${description ? `${description}. ` : ""}${register.name}" @click=${open}>
        ${tile.tag}${register.isHeld ? html`${icon("lock")}<span class="unseen">is held</span>` : nothing}
      </button>
      <div class="face">${FACES[tile.kind](view, shown)}</div>
      ${place ? renderTools(shown, place) : nothing}
    </li>
  `;
}

function renderTools({ tile, kinds }: TileView, place: Place): TemplateResult {
  const { tiles, position, arrange } = place;
  const change = (fields: Partial<Tile>): void => arrange(tiles.with(position, { ...tile, ...fields }));
  const shift = (label: string, face: string, to: number): TemplateResult =>
    html`<button class="small" aria-label="Move ${tile.tag} ${label}" title="Move ${label}" aria-disabled=${!tiles[to]} @click=${() => tiles[to] && move(place, position, to)}>${face}</button>`;
  return html`
    <div class="tile-tools">
      <select aria-label="Kind of ${tile.tag}" @change=${(event: Event) => change({ kind: typedValue(event) as TileKind })}>
        ${kinds.map((kind) => html`<option value=${kind} .selected=${live(kind === tile.kind)}>${kind}</option>`)}
      </select>
      ${shift("earlier", "‹", position - 1)} ${shift("later", "›", position + 1)}
      <button class="small" aria-label="Enlarge ${tile.tag}" title="Large" aria-pressed=${Boolean(tile.large)} @click=${() => change({ large: !tile.large })}>${icon("grow")}</button>
      <button class="small" aria-label="Remove ${tile.tag}" title="Remove" @click=${() => arrange(tiles.toSpliced(position, 1))}>${icon("close")}</button>
    </div>
  `;
}
