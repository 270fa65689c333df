//! The ways of making a procedure, which differ in what it keeps.

use rustc_hash::FxHashSet;

use super::place::Route;
use super::scope::Scope;
use crate::code::{Code, Node, Procedure, Slot, Step, too_many_captures};
use crate::forms::{Expr, Form, Home, Lambda, Mode, Name};
use crate::instructions::{CellId, FrameKind, FrameLink};
use crate::library::{Arity, internal};

/// In one top-level form. Only copies can multiply far beyond the length of its source.
const MOST_SLOTS: usize = 1 << 20;

impl Lambda {
    /// Every name that is referred to or assigned inside it, once, but for its parameters.
    fn names_used(&self) -> Vec<Name> {
        let mut seen: FxHashSet<_> =
            self.parameters.required.iter().map(|name| (name.symbol, Name::FULL_SIGHT)).collect();
        let mut names = Vec::new();
        let mut pending: Vec<&Expr> = self.parts().collect();
        while let Some(expr) = pending.pop() {
            if let Form::Reference(name) | Form::Assign { name, .. } = *expr.form {
                names.extend((!name.hidden && seen.insert((name.symbol, name.sight))).then_some(name));
            }
            pending.extend(expr.parts());
        }
        names
    }
}

impl Scope<'_> {
    /// A procedure that keeps nothing: inside it, no binding made around it is in sight.
    pub fn bare_procedure(&mut self, lambda: &Lambda) -> Code {
        let outer = std::mem::replace(&mut self.horizon, self.depth + 1);
        let link = self.link_of_bare_procedure();
        let procedure = self.procedure(lambda, link, Vec::new());
        self.horizon = outer;
        procedure
    }

    /// A procedure that keeps the bindings made around it.
    pub fn closure(&mut self, lambda: &Lambda) -> Code {
        self.procedure(lambda, FrameLink::Enclosing, Vec::new())
    }

    /// A procedure that keeps the [chain](Home::Chain) in force where it is made, and runs on that.
    pub fn closure_over_chain(&mut self, lambda: &Lambda) -> Code {
        let mut steps = Vec::new();
        let kept = self.hold(Code::native(internal::CHAIN, Vec::new()), &mut steps);
        self.notebook.iter_mut().for_each(|notebook| notebook.note_chain(kept));
        let procedure =
            self.procedure(lambda, FrameLink::Enclosing, vec![Step::Rebind(CellId::CHAIN, Code::slot(kept))]);
        self.lend(Code::block(steps, procedure))
    }

    /// Runs `code` with nothing on the [chain](Home::Chain).
    pub fn on_empty_chain(&mut self, code: Code) -> Code {
        Code::block(vec![Step::Rebind(CellId::CHAIN, Code::nil())], code)
    }

    /// Translates with each name that `lambda` uses standing for a new variable, a copy of the one that it means here.
    /// A variable that has no value when the code runs is not copied, but shared.
    pub fn with_copies_for(&mut self, lambda: &Lambda, translate: impl FnOnce(&mut Self) -> Code) -> Code {
        if self.temporary.len() > MOST_SLOTS {
            return Code::new(Node::Fail(too_many_captures(lambda.span)), lambda.span);
        }
        self.enclosed(|scope| {
            let mut steps = Vec::new();
            // A template's name and the user's may be spelled alike. They need a copy each unless they mean one binding.
            let level_meant = |name: Name| {
                scope.bindings_of(name).iter().rfind(|binding| binding.level < name.sight).map(|binding| binding.level)
            };
            let mut names: Vec<_> = lambda.names_used().into_iter().map(|name| (level_meant(name), name)).collect();
            let mut seen = FxHashSet::default();
            names.retain(|&(level, name)| seen.insert((name.symbol, level)));
            if scope.store.data.symbols.has_aliases() {
                names.sort_by_key(|&(level, _)| level);
            }
            let copy_of = |(level, name): (Option<u32>, Name)| Name { level: level.unwrap_or(0), ..name };
            let originals: Vec<_> = names.into_iter().map(|name| scope.place_of(copy_of(name))).collect();
            scope.watch_frame(FrameKind::Copies, FrameLink::Enclosing, None, lambda.span, &mut steps);
            for original in originals.iter().filter(|place| !matches!(place.route, Route::Fixed { .. })) {
                let copy = Code::native(internal::COPY_VARIABLE, vec![original.variable()]);
                let slot = scope.hold(copy, &mut steps);
                scope.watch_copy(original, Code::slot(slot), &mut steps);
                scope.enter(original.name, Route::Through(slot), None);
            }
            let code = scope.ask(|_, scope| translate(scope));
            scope.lend(Code::block(steps, code))
        })
    }

    /// Each call starts with `steps`, and then binds the parameters.
    pub(super) fn procedure(&mut self, lambda: &Lambda, link: FrameLink, steps: Vec<Step>) -> Code {
        let Lambda { parameters, own_name, .. } = lambda;
        let passed: Vec<_> = parameters.names().map(|_| self.new_slot()).collect();
        let (own, modes) = (own_name.map(|_| self.new_slot()), self.modes_of(lambda));
        let takes_variables = parameters.names().any(|name| self.home(name) == Home::Alias);
        let slots = Vec::from_iter(passed.iter().copied().chain(own));
        let body = |scope: &mut Self, slots: &[Slot]| scope.body_of(lambda, link, slots, &modes);
        self.depth += 1;
        let body = match lambda.hidden {
            true => self.rationed_if_written(lambda.span, &slots, body),
            false => self.rationed(lambda.span, &slots, body),
        };
        self.depth -= 1;

        let arity = Arity {
            required: parameters.required.len(),
            optional: parameters.optional.len(),
            rest: parameters.rest.is_some(),
        };
        let procedure = Procedure {
            title: lambda.title,
            arity,
            parameters: passed,
            own,
            takes_variables,
            keeps_scope: link == FrameLink::Enclosing,
            is_operand: false,
            signature: (!modes.is_empty()).then(|| self.language.passings.signature(&modes)),
            body: self.made_from_lambda(lambda, link, Code::block(steps, body)),
        };
        self.lend(Code::new(Node::Procedure(Box::new(procedure)), lambda.span))
    }

    /// The `slots` hold what has been passed, and then the procedure itself if it has a name for that.
    fn body_of(&mut self, lambda: &Lambda, link: FrameLink, slots: &[Slot], modes: &[Mode]) -> Code {
        let Lambda { parameters, own_name, body, .. } = lambda;
        let (names, mut steps, mut on_return) = (Vec::from_iter(parameters.names()), Vec::new(), Vec::new());
        if !lambda.hidden {
            self.watch_frame(FrameKind::Call, link, lambda.title, lambda.span, &mut steps);
        }
        let frame_note = self.frame_note;
        self.enclosed(|scope| {
            if let (Some(name), Some(&slot)) = (own_name, slots.last()) {
                scope.bind(*name, slot, &mut steps);
            }
            for (index, (&name, &slot)) in names.iter().zip(slots).enumerate() {
                let default = index.checked_sub(parameters.required.len()).and_then(|at| parameters.optional.get(at));
                let slot = default.map_or(slot, |(_, default)| {
                    let default = scope.value_for(name, default);
                    scope.hold(Code::choice(Code::slot(slot).lacks_value(), default, Code::slot(slot)), &mut steps)
                });
                // A default may have had frames of its own.
                scope.frame_note = frame_note;
                let passing = modes.get(index).and_then(|mode| mode.passing);
                scope.passing_word = scope.language.passings.word_for(passing);
                scope.is_at_parameter = !lambda.hidden;
                match passing {
                    Some(passing) => scope.bind_handed((name, slot), passing, &mut steps, &mut on_return),
                    None => scope.bind_passed(name, slot, &mut steps),
                }
                (scope.passing_word, scope.is_at_parameter) = (None, false);
            }
            if !lambda.hidden {
                scope.bind_implicit_names(&names, &[body], &mut steps);
            }
            let body = scope.translate(body);
            Code::block(steps, scope.returning(body, on_return))
        })
    }

    /// A procedure of the translation's own, whose `body` is given the code for each of its operands.
    pub(super) fn plain_procedure(
        &mut self,
        arity: Arity,
        body: impl FnOnce(&mut Self, Vec<Code>) -> Code,
    ) -> Procedure {
        let parameters: Vec<_> = (0..arity.parameters()).map(|_| self.new_slot()).collect();
        self.depth += 1;
        let body = body(self, parameters.iter().map(|&slot| Code::slot(slot)).collect());
        self.depth -= 1;
        Procedure {
            title: None,
            arity,
            parameters,
            own: None,
            takes_variables: false,
            keeps_scope: false,
            is_operand: false,
            signature: None,
            body,
        }
    }

    pub(super) fn lambda(&mut self, lambda: &Lambda) -> Code {
        if lambda.hidden {
            self.closure(lambda)
        } else {
            self.ask(|interpreter, scope| interpreter.procedure(lambda, scope))
        }
    }
}
