//! The bindings that only a PC's program needs: its screen's canvas and messages, its keyboard and its mouse.
//!
//! Invariant: a program never takes every way out of the screen. Shift+Tab, and Tab after Esc, move the focus.

use crate::machine::Machine;
use crate::platform::milliseconds;
use crate::runner::Runner;
use crate::screen::Screen;
use crate::to_js;
use goto10_engine::MouseState;
use goto10_screen::pc::key_named;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_sys::{HtmlCanvasElement, KeyboardEvent};

#[wasm_bindgen]
impl Screen {
    /// Lets the screen be a PC's. The page lays `overlay` over the backdrop, and flashes it while it has the
    /// attribute `data-blinks`.
    #[wasm_bindgen(js_name = addPc)]
    pub fn add_pc(&self, overlay: HtmlCanvasElement) -> Result<(), JsError> {
        self.view.borrow_mut().add_pc(overlay)
    }

    /// Lists the interpreter's messages since the last command, for showing beside a PC's screen.
    #[wasm_bindgen(unchecked_return_type = "[text: string, isError: boolean][]")]
    pub fn messages(&self) -> Result<JsValue, JsError> {
        to_js(&self.view.borrow_mut().pc().map_or(&[][..], |pc| &pc.messages))
    }
}

/// Whether a key is the browser's or the page's, even while a program reads keys.
fn is_reserved(event: &KeyboardEvent, follows_escape: bool) -> bool {
    match event.key().to_lowercase().as_str() {
        // The keypad makes its own events, and all its keys are the program's.
        _ if !event.is_trusted() => false,
        _ if event.meta_key() => true,
        "tab" => event.shift_key() || follows_escape,
        "f11" | "f12" => true,
        // These stop, copy, paste and zoom.
        "c" | "v" | "-" => event.ctrl_key() && !event.alt_key(),
        _ => false,
    }
}

#[wasm_bindgen]
impl Runner {
    /// Takes a key that has gone down or up, and says whether the program has been given it.
    #[wasm_bindgen(js_name = followKey)]
    pub fn follow_key(&self, event: &KeyboardEvent, reads_keys: bool) -> bool {
        let (name, code, core) = (event.key(), event.code(), self.frames.work.borrow().core.clone());
        let (is_for_program, is_behind) = {
            let host = &mut core.borrow_mut().host;
            if event.type_() == "keyup" {
                host.keyboard.release(&name, &code);
                host.game().into_iter().for_each(|game| game.release(&name, &code));
                return false;
            }
            let follows_escape = host.keyboard.was_last("Escape");
            host.keyboard.press(&name, &code, milliseconds());
            let is_for_program = reads_keys && !is_reserved(event, follows_escape);
            if let Some(game) = host.game().filter(|_| is_for_program) {
                game.press(&name, &code, milliseconds());
            }
            (is_for_program, host.input.has_keys())
        };
        let key = key_named(&name, event.shift_key(), event.ctrl_key(), event.alt_key());
        let Some(key) = key.filter(|_| is_for_program) else { return false };
        // A slow game would otherwise go on moving long after a held key was let go.
        if !(event.repeat() && is_behind) {
            self.frames.change(|driver| driver.press_keys(key.encode_utf8(&mut [0; 4])));
        }
        true
    }

    /// Lets go of every key, for when the screen loses the focus and so cannot see them go up.
    #[wasm_bindgen(js_name = releaseKeys)]
    pub fn release_keys(&self) {
        let core = self.frames.work.borrow().core.clone();
        let host = &mut core.borrow_mut().host;
        host.keyboard.forget();
        host.game().into_iter().for_each(|game| game.input.keys.release_all());
    }
}

/// What a game has asked of the page.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct GameSettings {
    title: String,
    /// The screen's width over its height.
    shape: f64,
    reads_mouse: bool,
    /// The keys that the keypad lacks and that the program has asked about, each as its name and its label.
    keys: Vec<(String, String)>,
}

#[wasm_bindgen]
impl Machine {
    #[wasm_bindgen(js_name = gameSettings, unchecked_return_type = "GameSettings | undefined")]
    pub fn game_settings(&self) -> Result<JsValue, JsError> {
        let host = &mut self.core.borrow_mut().host;
        let shape = host.display.borrow().pc().map(|screen| screen.shape());
        to_js(&host.game().zip(shape).map(|(game, shape)| GameSettings {
            title: game.title.clone(),
            shape,
            reads_mouse: game.input.mouse.is_read(),
            keys: game.asked_keys(),
        }))
    }

    /// Takes the pointer's place, as fractions of the screen's width and height, and a `PointerEvent`'s buttons.
    #[wasm_bindgen(js_name = followPointer)]
    pub fn follow_pointer(&self, x: f64, y: f64, buttons: u8) {
        if let Some(game) = self.core.borrow_mut().host.game() {
            game.input.mouse.report(MouseState { x, y, buttons });
        }
    }
}
