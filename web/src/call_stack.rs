//! What the debugger's panel sees of a structured program: its calls, and the variables of each as a tree.

use crate::inspector::Inspector;
use crate::language::Range;
use crate::{js_error, to_js};
use goto10_syntax::LineIndex;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// A deeper stack is shown by its innermost calls and its outermost.
const MOST_CALLS: usize = 30;
const OUTERMOST_CALLS: usize = 3;

#[derive(Serialize, Tsify)]
struct Call {
    /// The position in the stack, from 0 for the innermost call.
    frame: usize,
    name: String,
    line: Option<u32>,
    /// The statement that runs next in this call, or that is waiting for an inner one.
    statement: Range,
}

#[derive(Serialize, Tsify)]
struct Member {
    name: String,
    value: String,
    children: usize,
}

#[wasm_bindgen]
impl Inspector {
    /// Lists the calls in progress, the innermost first and the main program last. A deep stack has a gap.
    #[wasm_bindgen(unchecked_return_type = "Call[]")]
    pub fn calls(&self) -> Result<JsValue, JsError> {
        to_js(&self.look(|run| {
            let (index, depth) = (LineIndex::new(run.text), run.vm.call_stack().len());
            let is_shown =
                |frame: usize| frame < MOST_CALLS - OUTERMOST_CALLS || frame + OUTERMOST_CALLS >= depth;
            let shown = run.vm.call_stack().enumerate().filter(|&(frame, _)| is_shown(frame));
            let calls = shown.map(|(frame, call)| Call {
                frame,
                line: call.statement.number(),
                statement: Range::new(call.statement.span, &index),
                name: call.name,
            });
            calls.collect::<Vec<_>>()
        }))
    }

    /// Lists a frame's variables, or the parts of the record or array at the positions in `path`.
    #[wasm_bindgen(unchecked_return_type = "[page: Member[], total: number]")]
    pub fn members(
        &self,
        frame: usize,
        path: Vec<usize>,
        first: usize,
        count: usize,
    ) -> Result<JsValue, JsError> {
        let (members, total) = self.look(|run| run.vm.members(frame, &path, first, count));
        let members =
            members.into_iter().map(|it| Member { name: it.name, value: it.value, children: it.children });
        to_js(&(members.collect::<Vec<_>>(), total))
    }

    #[wasm_bindgen(js_name = assignMember)]
    pub fn assign_member(&self, frame: usize, path: Vec<usize>, value: &str) -> Result<(), JsError> {
        let refusal = self.look(|run| run.vm.assign_member(frame, &path, value).err());
        refusal.map_or(Ok(()), |cause| Err(js_error(cause.to_string())))
    }
}
