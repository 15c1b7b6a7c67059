//! The prompt: one program's text, its run, and the lines that are typed at both.
//!
//! Invariant: the text is the only copy of the program. A line that runs at once is compiled together
//! with it, and the run is moved across, so there is one compiler and one VM for both kinds of line.

mod commands;
mod direct;
mod editing;
mod files;
mod help;

pub use editing::Change;

use crate::bytecode::{FIRST_DIRECT_LINE, StatementEntry};
use crate::compile::{Additions, compile_with};
use crate::debug::Debugger;
use crate::host::Host;
use crate::runtime::meter::BYTES_PER_STATEMENT;
use crate::vm::{Stop, Vm};
use editing::PendingEdit;
use goto10_syntax::command::{parse_command, split_command};
use goto10_syntax::dialect::Prompt;
use goto10_syntax::tree::{ExprKind, Line, Statement, StatementKind, Tree};
use goto10_syntax::{Builtin, Diagnostic, Dialect, Fault, Span, parse, parse_direct};
use std::collections::VecDeque;
use std::rc::Rc;

/// Gives the dialect that a program is to be read in.
type Chooser = Box<dyn Fn(&str) -> &'static Dialect>;

enum Task {
    Typed(String),
    /// More of a file that is being loaded. Its last `row` bytes are a row without a number, to run now.
    Load {
        text: String,
        row: usize,
    },
    Run,
}

/// Why a line could not be carried out.
type CommandError = (Fault, String);

pub struct Shell {
    pub debugger: Debugger,
    choose: Chooser,
    source: String,
    dialect: &'static Dialect,
    /// The source has changed since the dialect was chosen.
    is_dialect_stale: bool,
    /// The source as parsed, unless it has changed since.
    tree: Option<Rc<Tree>>,
    /// The highest line number, while that is known. It lets a program be typed in without parsing it.
    highest_line: Option<u32>,
    is_edited: bool,
    was_erased: bool,
    change: Option<Change>,
    /// Nothing but numbers has been typed since a run, so the next may be an answer that comes too late.
    has_just_run: bool,
    pending_edit: Option<PendingEdit>,
    vm: Option<Vm>,
    /// What the VM's spans refer to: the source, and after it any lines that were typed.
    text: String,
    /// Lines without a number that define something for later ones, and so must outlast their turn.
    definitions: Vec<(u32, String)>,
    next_direct_line: u32,
    tasks: VecDeque<Task>,
    is_vm_busy: bool,
    /// A line without a number has called RANDOMIZE, which is meant for the next run.
    is_seeded_ahead: bool,
    statements_run: u64,
    /// The current folder, as seen from the top one.
    folder: String,
    /// What was last loaded or saved, and whether the user may lead that out of the top folder.
    last_file: Option<(String, bool)>,
}

impl Shell {
    pub fn new(choose: impl Fn(&str) -> &'static Dialect + 'static) -> Self {
        Self {
            debugger: Debugger::default(),
            dialect: choose(""),
            choose: Box::new(choose),
            source: String::new(),
            is_dialect_stale: false,
            tree: None,
            highest_line: None,
            is_edited: false,
            was_erased: false,
            change: None,
            has_just_run: false,
            pending_edit: None,
            vm: None,
            text: String::new(),
            definitions: Vec::new(),
            next_direct_line: FIRST_DIRECT_LINE,
            tasks: VecDeque::new(),
            is_vm_busy: false,
            is_seeded_ahead: false,
            statements_run: 0,
            folder: String::new(),
            last_file: None,
        }
    }

    /// Forgets everything, then loads a program and makes it ready to run.
    pub fn start(&mut self, source: &str, dialect: &'static Dialect, host: &mut dyn Host) {
        self.reset();
        self.last_file = None;
        self.set_source("");
        (self.dialect, self.is_dialect_stale) = (dialect, false);
        self.load(source);
        if self.tasks.is_empty() {
            let _ = self.begin_run(None, host);
        } else {
            self.tasks.push_back(Task::Run);
        }
        (self.is_edited, self.change) = (false, None);
    }

    /// Forgets the run, and keeps the program.
    pub fn reset(&mut self) {
        self.interrupt();
        (self.vm, self.statements_run, self.has_just_run) = (None, 0, false);
        self.pending_edit = None;
        self.debugger.forget_counts();
        self.definitions.clear();
        self.folder.clear();
    }

    /// Runs what was last compiled once more, with fresh variables.
    pub fn restart(&mut self) {
        self.vm.iter_mut().for_each(Vm::restart);
        self.debugger.arrive(false);
        self.is_vm_busy = self.vm.is_some();
    }

    /// Takes a line from the prompt. `run` carries it out.
    pub fn enter(&mut self, line: &str) {
        self.interrupt();
        self.tasks.push_back(Task::Typed(line.trim().to_owned()));
    }

    /// Stops whatever is running, so that CONTINUE can take it up again.
    pub fn interrupt(&mut self) {
        if std::mem::take(&mut self.is_vm_busy) {
            self.vm.iter_mut().for_each(Vm::interrupt);
        }
        // The rest of a file is still part of the program, though its rows are not run.
        for task in std::mem::take(&mut self.tasks) {
            if let Task::Load { text, .. } = task {
                self.append(&text, true);
            }
        }
    }

    /// Works for a budget of statements. `Done` means that the prompt is ready for another line.
    pub fn run(&mut self, host: &mut dyn Host, mut budget: u64) -> Stop {
        loop {
            if let Some(vm) = self.vm.as_mut().filter(|_| self.is_vm_busy) {
                let before = vm.statements_run();
                let stop = self.debugger.run(vm, &self.source, host, budget);
                self.statements_run += vm.statements_run() - before;
                budget = budget.saturating_sub(vm.statements_run() - before);
                self.has_just_run |= matches!(stop, Stop::WantsLine | Stop::WantsKey);
                if stop.is_midway() {
                    return stop;
                }
                self.is_vm_busy = false;
                if stop != Stop::Done {
                    self.interrupt();
                    return stop;
                }
            }
            let Some(task) = self.tasks.pop_front() else { return Stop::Done };
            if let Some(stop) = self.perform(task, host) {
                self.interrupt();
                return stop;
            }
            // Each row of a file may cost a compilation.
            budget = budget.saturating_sub(
                (self.source.len() / BYTES_PER_STATEMENT) as u64 * u64::from(!self.tasks.is_empty()),
            );
            if budget == 0 && !self.tasks.is_empty() {
                return Stop::Running;
            }
        }
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    /// Takes on the editor's text. A stopped run can still go on.
    pub fn set_source(&mut self, source: &str) {
        if source != self.source {
            source.clone_into(&mut self.source);
            (self.tree, self.highest_line, self.is_dialect_stale) = (None, None, true);
            self.pending_edit = None;
        }
    }

    /// Says that the chooser may now choose differently.
    pub fn reconsider_dialect(&mut self) {
        self.is_dialect_stale = true;
    }

    /// Whether a command has changed the source since this was last asked.
    pub fn take_edited(&mut self) -> bool {
        self.tasks.is_empty() && std::mem::take(&mut self.is_edited)
    }

    /// Whether NEW or LOAD has thrown the program away since this was last asked.
    pub fn take_erased(&mut self) -> bool {
        self.tasks.is_empty() && std::mem::take(&mut self.was_erased)
    }

    /// The text that the spans of errors and statements refer to. It starts with the source.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn dialect(&self) -> &'static Dialect {
        self.dialect
    }

    pub fn vm(&self) -> Option<&Vm> {
        self.vm.as_ref()
    }

    /// The run, its debugger and `text`, all at once.
    pub fn run_to_inspect(&mut self) -> Option<(&mut Vm, &Debugger, &str)> {
        Some((self.vm.as_mut()?, &self.debugger, &self.text))
    }

    pub fn is_busy(&self) -> bool {
        self.is_vm_busy || !self.tasks.is_empty()
    }

    /// The statement that is running, or will run next.
    pub fn current_statement(&self) -> Option<&StatementEntry> {
        self.vm.as_ref()?.current_statement()
    }

    /// Its line number, unless it was typed at the prompt.
    pub fn current_line(&self) -> Option<u32> {
        self.current_statement()?.number()
    }

    /// Whether an error is the program's own, and not that of a line typed at the prompt.
    pub fn is_in_program(&self, error: &Diagnostic) -> bool {
        error.line.is_some() || self.text == self.source
    }

    pub fn is_between_statements(&self) -> bool {
        self.is_vm_busy && self.vm.as_ref().is_some_and(Vm::is_between_statements)
    }

    pub fn statements_run(&self) -> u64 {
        self.statements_run
    }

    /// Gives a reason to stop, if the task has one.
    fn perform(&mut self, task: Task, host: &mut dyn Host) -> Option<Stop> {
        let (line, typed) = match task {
            Task::Run => {
                return self
                    .begin_run(None, host)
                    .err()
                    .map(|command_error| self.command_failed(command_error, ""));
            }
            Task::Typed(line) => (self.confirm(line, host)?, true),
            Task::Load { text, row } => {
                let (before, row) = text.split_at(text.len() - row);
                self.append(&text, !before.trim().is_empty());
                (row.to_owned(), false)
            }
        };
        let line = match split_command(&line).filter(|_| typed && self.prompt_rules().chains_commands) {
            Some((first, rest)) => {
                self.tasks.push_front(Task::Typed(rest.to_owned()));
                first.to_owned()
            }
            None => line,
        };
        let command = parse_command(&line);
        // A program may have left a colour in which an answer could not be seen.
        let is_plain = command.is_some() || !host.display().borrow().pen.colour.is_legible();
        host.display().borrow_mut().is_plain = is_plain;
        let outcome = match command {
            _ if line.is_empty() => Ok(None),
            _ if line.starts_with(|c: char| c.is_ascii_digit()) => self.edit_line(&line).map(|()| None),
            Some(Ok(command)) => self.run_command(command, typed, host),
            Some(Err(usage)) => Err((Fault::Syntax, format!("this command is written {usage}"))),
            None => {
                self.begin_direct(&line, typed, host);
                Ok(None)
            }
        };
        outcome.unwrap_or_else(|command_error| Some(self.command_failed(command_error, &line)))
    }

    /// The rules of the dialect that the program is in now, which may have to be chosen again first.
    fn prompt_rules(&mut self) -> Prompt {
        self.tree();
        self.dialect.prompt
    }

    fn command_failed(&mut self, (fault, cause): CommandError, line: &str) -> Stop {
        self.text = format!("{}\n{line}", self.source);
        let span = Span::new(self.source.len() + 1, self.text.len());
        Stop::Failed(Box::new(match fault {
            Fault::Unspecified => Diagnostic::refusal(span, cause),
            _ => Diagnostic::error(self.dialect, fault, span, cause),
        }))
    }

    /// Adds a file's text to the source, by way of tasks if some of its rows are to run.
    fn load(&mut self, text: &str) {
        let tree = parse(text, self.dialect);
        if tree.loading_rows.is_empty() {
            self.append(text, true);
            self.tree = (self.source.len() == text.len()).then(|| Rc::new(tree));
            return;
        }
        let mut start = 0;
        let rows = tree
            .loading_rows
            .iter()
            .map(|row| (row.end as usize, row.range().len()))
            .chain([(text.len(), 0)]);
        let tasks = rows.map(|(end, row)| Task::Load {
            text: text[std::mem::replace(&mut start, end)..end].to_owned(),
            row,
        });
        self.tasks = tasks.chain(std::mem::take(&mut self.tasks)).collect();
    }

    fn append(&mut self, text: &str, has_lines: bool) {
        self.source += text;
        if has_lines {
            (self.tree, self.highest_line) = (None, None);
        }
    }

    /// The program as it stands. A run keeps its dialect for as long as it can go on.
    fn tree(&mut self) -> Rc<Tree> {
        let is_loading = self.tasks.iter().any(|task| !matches!(task, Task::Typed(_)));
        if self.is_dialect_stale && !is_loading && !self.can_continue() {
            let dialect = (self.choose)(&self.source);
            self.tree.take_if(|_| dialect != self.dialect);
            (self.dialect, self.is_dialect_stale) = (dialect, false);
        }
        self.tree.get_or_insert_with(|| Rc::new(parse(&self.source, self.dialect))).clone()
    }

    fn begin_run(&mut self, line: Option<u32>, host: &mut dyn Host) -> Result<(), CommandError> {
        self.vm.iter_mut().for_each(Vm::forget_position);
        self.tree();
        let is_seeded = std::mem::take(&mut self.is_seeded_ahead);
        match &mut self.vm {
            Some(_) if self.dialect.prompt.keeps_variables && is_seeded => {}
            Some(vm) if self.dialect.prompt.keeps_variables => vm.reseed(host.seed()),
            _ => (self.vm, self.definitions) = (None, Vec::new()),
        }
        host.display().borrow_mut().reset_pen();
        self.debugger.forget_counts();
        let vm = self.link(None, host);
        if let Some(line) = line.filter(|&line| line >= FIRST_DIRECT_LINE || !vm.go_to(line)) {
            return Err((Fault::LineNotFound, format!("no line has the number {line}")));
        }
        (self.is_vm_busy, self.has_just_run) = (true, true);
        Ok(())
    }

    /// A row that was not typed is the end of the source, and its errors are marked there.
    fn begin_direct(&mut self, line: &str, typed: bool, host: &mut dyn Host) {
        let number = self.next_direct_line;
        self.next_direct_line = number.checked_add(1).unwrap_or(FIRST_DIRECT_LINE);
        self.link(Some((number, line, typed)), host).go_to(number);
        self.is_vm_busy = true;
    }

    /// Compiles the program with a direct line, and moves the run to it.
    fn link(&mut self, direct: Option<(u32, &str, bool)>, host: &mut dyn Host) -> &mut Vm {
        let tree = self.tree();
        self.debugger.arrive(false);
        self.text.clone_from(&self.source);
        let kept = self.definitions.iter().map(|(number, line)| (*number, line.as_str(), true));
        let (numbers, rows): (Vec<u32>, Vec<Span>) = (kept.chain(direct))
            .map(|(number, line, is_apart)| {
                if is_apart {
                    self.text.extend(["\n", line]);
                }
                let end = if is_apart { self.text.len() } else { self.source.len() };
                (number, Span::new(end - line.len(), end))
            })
            .unzip();
        let parsed = if rows.is_empty() { Vec::new() } else { parse_direct(&self.text, &rows, self.dialect) };
        let direct_lines: Vec<Line> = numbers
            .into_iter()
            .zip(rows)
            .zip(parsed)
            .map(|((number, span), statements)| Line { number, span, statements })
            .collect();

        if let Some(((number, text, typed), line)) = direct.zip(direct_lines.last()) {
            if direct::must_be_kept(line, self.dialect) {
                self.definitions.push((number, text.to_owned()));
            }
            if typed {
                direct::warn_of_misreadings(line, &self.text, (&tree, self.vm.as_ref()), self.dialect, host);
            }
        }
        let seeds = |statement: &Statement| match &statement.kind {
            StatementKind::Call(call) => matches!(call.kind, ExprKind::Call(Builtin::Randomize, _)),
            _ => false,
        };
        self.is_seeded_ahead |= direct_lines.iter().flat_map(Line::all_statements).any(seeds);
        let is_stopped = self.can_continue();
        let additions =
            Additions { earlier: self.vm.as_ref().map(Vm::program), direct_lines: &direct_lines, is_stopped };
        let program = Rc::new(compile_with(&tree, self.dialect, &additions));
        self.vm.iter_mut().for_each(|vm| vm.relink(program.clone()));
        host.display().borrow_mut().set_grid(self.dialect.has_grid);
        let vm = self.vm.get_or_insert_with(|| Vm::new(program, host.seed()));
        vm.enter_folder(&self.folder);
        vm
    }
}
