//! The grammar of names: variables, array elements, calls and the definitions of functions.
//!
//! Invariant: every name goes through `Cursor::name`, so the tree has one spelling for each variable.

use super::cursor::{Cursor, Parsed};
use crate::builtin::PcFunction;
use crate::dialect::HAS_PC;
use crate::keyword::parameters;
use crate::lexer::TokenKind;
use crate::source::starts_with;
use crate::tree::{Definition, Expr, ExprKind, NumberType, Place, StatementKind, Type};
use crate::{Builtin, DefineForm, Fault, Keyword, Role, Span, Verb, quote};

const FN: &str = "FN";

impl Cursor<'_> {
    pub fn at_name(&self) -> bool {
        match self.peek().kind {
            TokenKind::Keyword(Keyword { role: Role::Statement(verb), .. }) if *verb == Verb::Remark => false,
            TokenKind::Keyword(Keyword { name, role: Role::Statement(_) | Role::Clause, .. }) => {
                !self.dialect.words.are_reserved || self.dialect.preset(name).is_some()
            }
            kind => kind == TokenKind::Name,
        }
    }

    /// Takes a name, and gives its canonical spelling. A `!` suffix is dropped, since a name without one is
    /// single-precision anyway.
    pub fn name(&mut self) -> Parsed<String> {
        if !self.at_name() {
            return Err(self.not_a_variable());
        }
        let span = self.advance().span;
        if let Some(declarations) = self.declarations.filter(|_| HAS_PC) {
            return Ok(declarations.at(span.start).spell(self.text(span)));
        }
        let name = self.text(span).trim_end_matches('!');
        Ok(if self.dialect.words.case_matters { name.to_owned() } else { name.to_ascii_uppercase() })
    }

    /// Parses a variable, an array element, or a call of a function that DEF defines.
    pub fn named_value(&mut self) -> Parsed<(ExprKind, Type)> {
        let is_call = self.peek_second().spelling() == "(";
        let word = self.text(self.peek().span);
        if let Some(unsupported) = self.unsupported_value(is_call)? {
            return Ok(unsupported);
        }
        let defines = |form| self.dialect.has_verb(Verb::Define(form));
        let is_fn_apart = word.eq_ignore_ascii_case(FN) && self.peek_second().kind == TokenKind::Name;
        let has_fn = word.len() > FN.len() && starts_with(word, FN);
        let is_prefixed = is_fn_apart || (is_call && has_fn);
        let name = match () {
            _ if HAS_PC && (is_fn_apart || has_fn) && defines(DefineForm::Free) => {
                let name = format!("{FN}{}", self.name_after_fn()?);
                let (ty, arguments) =
                    (Type::of_name(&name), if self.at("(") { self.arguments()? } else { Vec::new() });
                return Ok((ExprKind::UserCall(name, arguments), ty));
            }
            _ if is_prefixed && (defines(DefineForm::Prefixed) || defines(DefineForm::Replaceable)) => {
                format!("{FN}{}", self.name_after_fn()?)
            }
            _ if is_call && self.dialect.arrays.is_none() => self.name()?,
            _ => {
                return self
                    .place()
                    .map(|place| (place.ty(), place))
                    .map(|(ty, place)| (ExprKind::Place(place), ty));
            }
        };
        let (ty, span) = (Type::of_name(&name), self.previous().span);
        let arguments = self.arguments().map_err(|error| self.explain_as_function(span, error))?;
        Ok((ExprKind::UserCall(name, arguments), ty))
    }

    pub fn place(&mut self) -> Parsed<Place> {
        if self.dialect.is_structured() {
            return self.resolved_place();
        }
        self.place_within(&[("(", ")")])
    }

    /// Parses a name, with subscripts if one of these kinds of bracket follows it.
    pub fn place_within(&mut self, brackets: &[(&str, &str)]) -> Parsed<Place> {
        let (span, name) = (self.peek().span, self.name()?);
        let words = &self.dialect.words;
        let belongs = !words.bracket_ends_name || self.peek().span.start == span.end;
        let opens = |opening| belongs && self.dialect.arrays.is_some() && self.at(opening);
        let closing = brackets.iter().find(|(opening, _)| opens(opening)).map(|pair| pair.1);
        let longest = words.longest_name - usize::from(words.bracket_ends_name && closing.is_some());
        if name.len() > longest {
            let cause = format!("{} has {} characters, and {longest} is the most", quote(&name), name.len());
            return Err(self.error(Fault::NameTooLong, span, cause).into());
        }
        let mut subscripts = Vec::new();
        if let Some(closing) = closing {
            self.advance();
            subscripts = self
                .nested(|cursor| cursor.list(|cursor| cursor.value_of(Type::Number)))
                .map_err(|error| self.explain_as_function(span, error))?;
            self.expect(closing)?;
        }
        Ok(Place { name, subscripts, span: self.since(span) })
    }

    pub fn arguments(&mut self) -> Parsed<Vec<Expr>> {
        self.expect("(")?;
        let argument = |cursor: &mut Self| {
            if cursor.dialect.strings.are_values { cursor.value() } else { cursor.value_of(Type::Number) }
        };
        let arguments = if self.at(")") { Vec::new() } else { self.nested(|cursor| cursor.list(argument))? };
        self.expect(")")?;
        Ok(arguments)
    }

    pub fn call(&mut self, keyword: &'static Keyword, builtin: Builtin) -> Parsed<Expr> {
        let start = self.advance().span;
        if self.dialect.is_structured()
            && let Some(call) = self.call_on_variable(builtin)?
        {
            return Ok(call);
        }
        let signatures = keyword.signatures(builtin);
        let usages = || signatures.clone().map(|(usage, _)| usage);
        let with_brackets = usages().filter(|usage| usage.contains('(')).count();
        let mut arguments = match builtin {
            _ if !self.at("(") || (with_brackets == 0 && self.dialect.is_pc()) => Vec::new(),
            Builtin::PcFunction(_) if HAS_PC && usages().any(|usage| usage.contains('#')) => {
                self.arguments_with_file()?
            }
            _ if self.dialect.reads_as_it_runs() => self.checked_arguments(keyword, builtin)?,
            _ => self.arguments()?,
        };
        let span = self.since(start);
        let has_bare_argument = || match self.peek().kind {
            TokenKind::Name => Type::of_name(self.text(self.peek().span)) == Type::Number,
            kind => matches!(kind, TokenKind::Number(_)),
        };
        if span == start
            && with_brackets > 0
            && (with_brackets == usages().count() || (has_bare_argument() && !self.dialect.is_pc()))
        {
            return Err(self.needs_brackets(keyword, start).into());
        }
        // The original's ABS and INT pass a string through.
        if self.dialect.reads_as_it_runs()
            && matches!(keyword.name, "ABS" | "INT")
            && let [Expr { ty: Type::Text, .. }] = arguments[..]
        {
            return Ok(Expr { span, ..arguments.remove(0) });
        }
        let types = || arguments.iter().map(|argument| argument.ty);
        match signatures.clone().find(|(usage, _)| parameters(usage).eq(types())) {
            Some((usage, mut builtin)) => {
                if HAS_PC && let Builtin::PcFunction(function) = builtin {
                    builtin = Builtin::PcFunction(self.specialised(function, usage, &mut arguments)?);
                }
                // These built-ins move the cursor, and give an empty string for PRINT to show.
                let is_spacing =
                    matches!(builtin, Builtin::Advance | Builtin::MoveCursor | Builtin::PrintSpaces);
                let ty = if is_spacing { Type::Text } else { Type::of_name(keyword.name) };
                Ok(Expr { kind: ExprKind::Call(builtin, arguments), ty, span })
            }
            None => Err(self
                .wrong_arguments(keyword, builtin, &arguments, span)
                .hint(keyword.how_to_write())
                .into()),
        }
    }

    /// Parses arguments as the original does. A function of several checks each as it goes, except that a first
    /// string is checked only once a comma has followed it.
    fn checked_arguments(&mut self, keyword: &Keyword, builtin: Builtin) -> Parsed<Vec<Expr>> {
        let start = self.previous().span;
        self.expect("(")?;
        let arguments =
            if self.at(")") { Vec::new() } else { self.nested(|cursor| cursor.list(Self::value))? };
        let agrees =
            |usage| parameters(usage).zip(&arguments).take_while(|(own, given)| *own == given.ty).count();
        let fit =
            |usage| (agrees(usage), std::cmp::Reverse(parameters(usage).count().abs_diff(arguments.len())));
        let best = keyword.signatures(builtin).max_by_key(|&(usage, _)| fit(usage));
        let Some((usage, builtin)) = best.filter(|(usage, _)| parameters(usage).count() > 1) else {
            return self.expect(")").map(|()| arguments);
        };
        let wanted: Vec<Type> = parameters(usage).collect();
        if arguments.len() > 1 || wanted[0] == Type::Number {
            for (&wanted, given) in wanted.iter().zip(&arguments) {
                self.require(wanted, given.ty, given.span)
                    .map_err(|error| error.hint(keyword.how_to_write()))?;
            }
        }
        let is_closed = self.eat(")");
        if is_closed && arguments.len() == wanted.len() {
            return Ok(arguments);
        }
        let span = self.since(start);
        let error = match is_closed {
            true => {
                self.wrong_arguments(keyword, builtin, &arguments, span).hint(keyword.how_to_write()).into()
            }
            false => self.missing(")"),
        };
        if agrees(usage) == 0 {
            return Err(error);
        }
        // The call is made with harmless values for those that are missing, so that it checks the others.
        let harmless = |&ty: &Type| match ty {
            Type::Text => Expr { kind: ExprKind::Text(" ".into()), ty, span },
            _ => Expr::number(1.0, span),
        };
        let padding = wanted.iter().skip(arguments.len()).map(harmless);
        let kind = ExprKind::Call(builtin, arguments.into_iter().chain(padding).take(wanted.len()).collect());
        Err(self.after_working_out(Expr { kind, ty: Type::of_name(keyword.name), span }, error))
    }

    /// Parses arguments, of which one may be a file's number with `#` before it.
    fn arguments_with_file(&mut self) -> Parsed<Vec<Expr>> {
        self.expect("(")?;
        let argument = |cursor: &mut Self| {
            cursor.eat("#");
            cursor.value()
        };
        let arguments = self.nested(|cursor| cursor.list(argument))?;
        self.expect(")").map(|()| arguments)
    }

    /// Fits a call of a PC's function to its arguments: a variable is passed itself where the usage asks for one,
    /// and STR$ takes on its argument's type.
    fn specialised(&self, function: PcFunction, usage: &str, arguments: &mut [Expr]) -> Parsed<PcFunction> {
        let [argument] = arguments else { return Ok(function) };
        if function == PcFunction::Address
            && self.source[..argument.span.start as usize].trim_end().ends_with('#')
        {
            return Ok(PcFunction::FileAddress);
        }
        if usage.contains("(variable") {
            let ExprKind::Place(place) = std::mem::replace(&mut argument.kind, ExprKind::Omitted) else {
                return Err(self
                    .syntax(argument.span, "this must be a variable, or an element of an array")
                    .into());
            };
            argument.kind = ExprKind::Reference(place);
        }
        Ok(match function {
            PcFunction::Hex | PcFunction::Octal if self.dialect.has_longs() => {
                let ty = argument.number_type(self.dialect.pc.promotion).min(NumberType::Long);
                PcFunction::InRadix(if function == PcFunction::Hex { 16 } else { 8 }, ty)
            }
            PcFunction::NumberText(_) => {
                PcFunction::NumberText(argument.number_type(self.dialect.pc.promotion))
            }
            other => other,
        })
    }

    fn wrong_arguments(
        &self,
        keyword: &Keyword,
        builtin: Builtin,
        arguments: &[Expr],
        span: Span,
    ) -> crate::Diagnostic {
        let usages = || keyword.signatures(builtin).map(|(usage, _)| usage);
        let same_count = usages().find(|usage| parameters(usage).count() == arguments.len());
        let usage = same_count.or(usages().next()).unwrap_or(keyword.usage);
        // The original reads the whole list before it looks at any type.
        let mut checks = arguments
            .iter()
            .filter(|_| same_count.is_some() || !self.dialect.reads_as_it_runs())
            .zip(parameters(usage))
            .map(|(given, wanted)| self.require(wanted, given.ty, given.span));
        checks.find_map(Result::err).map(|error| *error).unwrap_or_else(|| {
            let wanted = parameters(usage).count();
            let values = if wanted == 1 { "value" } else { "values" };
            self.syntax(span, format!("{} takes {wanted} {values}, not {}", keyword.name, arguments.len()))
        })
    }

    /// Takes FN and a function's name, with or without a space between them.
    fn name_after_fn(&mut self) -> Parsed<String> {
        if !starts_with(self.text(self.peek().span), FN) {
            return Err(self.unexpected("`FN` and the function's name"));
        }
        match self.name()?.split_off(FN.len()) {
            apart if apart.is_empty() => self.name(),
            name if name.starts_with(|c: char| c.is_ascii_alphabetic()) => Ok(name),
            _ => Err(self
                .syntax(self.previous().span, "a function's name starts with a letter after FN")
                .into()),
        }
    }

    pub fn definition(&mut self, form: DefineForm) -> Parsed<StatementKind> {
        let name = self.name_after_fn()?;
        let name = if form == DefineForm::Plain { name } else { format!("{FN}{name}") };
        let has_brackets = form != DefineForm::Free || self.at("(");
        if has_brackets {
            self.expect("(")?;
        }
        let start = self.peek().span;
        let has_none = !has_brackets || (form == DefineForm::Plain && self.at(")"));
        let parameters = if has_none { Vec::new() } else { self.list(Self::name)? };
        if form == DefineForm::Replaceable && parameters.len() > 1 {
            let error = self.syntax(self.since(start), "a function has exactly one parameter");
            return Err(error.hint("It can read other variables as they stand when it is called.").into());
        }
        if parameters.iter().collect::<std::collections::BTreeSet<_>>().len() < parameters.len() {
            return Err(self.syntax(self.since(start), "two parameters have the same name").into());
        }
        if has_brackets {
            self.expect(")")?;
        }
        self.expect("=")?;
        let ty = Type::of_name(&name);
        let body = self.value_or_fault(ty, |cursor| cursor.value_of(ty))?;
        Ok(StatementKind::Define(Box::new(Definition { form, name, parameters, body })))
    }
}
