//! The macro that makes the inner loop from the table of its operations.
//!
//! Invariant: each arm of the loop runs the step of exactly the kinds that its opcode stands for.

/// Defines `Kind`, `decode`, `opcode` and `run_loop`. A row of the table is a kind's name, the operations of the
/// bytecode that become that kind with their operands, and the step that runs it.
///
/// `run_loop` is built once for structured programs and once for the rest, each without the kinds and pairs that only
/// the other needs. V8 gives a much longer function a cheaper register allocator, which costs a tenth of the speed.
macro_rules! define_loop {
    (
        |$program:ident, $cursor:ident| { $($rows:tt)* }
        structured [$($structured:ident)*]
        $(is_structured $is:literal first [$($first:ident)*] second $seconds:tt)*
    ) => {
        const fn is_only_structured(kind: Kind) -> bool {
            matches!(kind, $(Kind::$structured)|*)
        }

        define_loop!(@expand $program $cursor [$($($is $first $seconds)*)*] $($rows)*);
    };
    (
        @expand $program:ident $cursor:ident [$($is:literal $first:ident [$($second:ident)*])*]
        $($(#[$doc:meta])* $kind:ident { $($pattern:pat $(if $guard:expr)? => $operands:expr),+; $step:expr })*
    ) => {
        /// What the inner loop does for one operation.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(super) enum Kind {
            /// Hands the operation to `dispatch`.
            Leave,
            $($(#[$doc])* $kind,)*
        }

        const KINDS: u16 = [Kind::Leave, $(Kind::$kind),*].len() as u16;

        const PAIRS: &[(u16, u16)] = &[$($((Kind::$first as u16, Kind::$second as u16),)*)*];

        /// Gives an opcode as a constant, which a pattern needs. A second of `Leave` stands for no second.
        struct Pair<const FIRST: u16, const SECOND: u16>;

        impl<const FIRST: u16, const SECOND: u16> Pair<FIRST, SECOND> {
            /// Opcodes have no gaps, so that the loop's `match` compiles to a single table of jumps.
            const OPCODE: u16 = if SECOND == 0 {
                FIRST
            } else {
                let mut at = 0;
                while PAIRS[at].0 != FIRST || PAIRS[at].1 != SECOND {
                    at += 1;
                }
                KINDS + at as u16
            };
        }

        /// The kind and operands of an operation, if the inner loop can run it.
        pub(super) fn decode($program: &Program, op: Op) -> Option<(Kind, Operands)> {
            match op {
                $($($pattern $(if $guard)? => Some((Kind::$kind, $operands)),)+)*
                _ => None,
            }
        }

        /// The opcode that runs `first`, and then `second` too if they make a pair.
        pub(super) fn opcode(first: Kind, second: Kind, is_structured: bool) -> u16 {
            match (first, second) {
                $($((Kind::$first, Kind::$second) if !cfg!(goto10_small) && is_structured == $is => {
                    Pair::<{ Kind::$first as u16 }, { Kind::$second as u16 }>::OPCODE
                })*)*
                _ => first as u16,
            }
        }

        /// # Safety
        /// The cursor is on an operation of this kind, and meets the requirements of its methods.
        #[inline(always)]
        unsafe fn step($cursor: &mut Cursor, kind: Kind) -> Flow {
            match kind {
                Kind::Leave => Flow::Leave,
                $(Kind::$kind => unsafe { $step },)*
            }
        }

        /// Runs operations until one of them leaves.
        ///
        /// # Safety
        /// The cursor meets the requirements of its methods, and each opcode fits the kinds that `decode` gave.
        #[inline(always)]
        pub(super) unsafe fn run_loop<const IS_STRUCTURED: bool>(cursor: &mut Cursor) {
            macro_rules! step {
                ($which:ident) => {
                    match unsafe { step(cursor, Kind::$which) } {
                        Flow::FellThrough => {}
                        Flow::Jumped => continue,
                        Flow::Leave => return,
                    }
                };
            }
            loop {
                match unsafe { (*cursor.at).opcode } {
                    $(Pair::<{ Kind::$kind as u16 }, 0>::OPCODE
                        if const { IS_STRUCTURED || !is_only_structured(Kind::$kind) } => step!($kind),)*
                    $($(Pair::<{ Kind::$first as u16 }, { Kind::$second as u16 }>::OPCODE
                        if const { !cfg!(goto10_small) && IS_STRUCTURED == $is } =>
                    {
                        step!($first);
                        step!($second);
                    })*)*
                    _ => return,
                }
            }
        }
    };
}

pub(super) use define_loop;
