//! Loops and `prog`, as labels and jumps.

use super::binding::makes_frame;
use super::scope::{Prog, Scope};
use crate::code::{Code, Label, Node, Slot, Step};
use crate::data::Symbol;
use crate::forms::{Expr, Loop, Name, Statement};
use crate::source::Span;

impl Scope<'_> {
    pub(super) fn do_(&mut self, turns: &Loop, span: Span) -> Code {
        let (mut steps, label) = (Vec::new(), self.new_label());
        let firsts: Vec<Slot> =
            turns.variables.iter().map(|variable| self.hold_for(variable.name, &variable.first, &mut steps)).collect();
        let variables: Vec<(Slot, Code)> =
            firsts.into_iter().map(|first| (self.new_slot(), Code::slot(first))).collect();
        let names: Vec<Name> = turns.variables.iter().map(|variable| variable.name).collect();
        let before = makes_frame(names.iter(), false).then(|| self.hold_frame(&mut steps));
        let slots = Vec::from_iter(variables.iter().map(|&(slot, _)| slot));
        let body = self.rationed_if_written(span, &slots, |scope, slots| {
            let mut bindings = Vec::new();
            if let Some(before) = before {
                scope.watch_turn(before, span, &mut bindings);
            }
            scope.enclosed(|scope| {
                names.iter().zip(slots).for_each(|(&name, &slot)| scope.bind_passed(name, slot, &mut bindings));
                scope.note_locals(&names, &mut bindings);
                scope.turn(turns, &names, bindings, label)
            })
        });
        let turns = Code::new(Node::Loop { label, variables, takes_step: false, body }, Span::NOWHERE);
        self.watch_loop(Code::block(steps, turns))
    }

    fn turn(&mut self, turns: &Loop, names: &[Name], mut bindings: Vec<Step>, label: Label) -> Code {
        if makes_frame(names.iter(), false) {
            let nexts = turns.variables.iter().map(|variable| &variable.next);
            let inside: Vec<&Expr> = nexts.chain([&turns.until, &turns.result, &turns.body]).collect();
            self.bind_implicit_names(names, &inside, &mut bindings);
        }
        let (until, result) = (self.test(&turns.until), self.branch(&turns.result));
        let body = self.translate(&turns.body);
        let values = turns.variables.iter().map(|variable| self.value_for(variable.name, &variable.next)).collect();
        Code::block(
            bindings,
            Code::choice(until, result, body.then(Code::new(Node::Again { label, values }, Span::NOWHERE))),
        )
    }

    pub(super) fn prog(&mut self, statements: &[Statement]) -> Code {
        let mut steps = Vec::new();
        let (result, end) = (self.hold(Code::nil(), &mut steps), self.new_label());
        let labels: Vec<Label> = statements.iter().map(|_| self.new_label()).collect();
        let tags = statements.iter().zip(&labels).rev().filter_map(|(statement, &label)| match statement {
            Statement::Tag(tag) => Some((*tag, label)),
            Statement::Run(_) => None,
        });
        self.progs.push(Prog { tags: tags.collect(), result, end });
        for (statement, label) in statements.iter().zip(labels) {
            steps.push(match statement {
                Statement::Tag(_) => Step::Label(label),
                Statement::Run(expr) => {
                    Step::Run(self.rationed_if_written(expr.span, &[], |scope, _| scope.translate(expr)))
                }
            });
        }
        self.progs.pop();
        steps.push(Step::Label(end));
        self.watch_loop(Code::block(steps, Code::slot(result)))
    }

    pub(super) fn go(&self, tag: Symbol) -> Code {
        self.progs.iter().rev().find_map(|prog| prog.tags.get(&tag)).map_or_else(Code::nil, |&label| jump(label))
    }

    pub(super) fn return_(&mut self, value: &Expr) -> Code {
        let value = self.part(value);
        match self.progs.last() {
            Some(prog) => Code::block(vec![Step::Run(Code::set_slot(prog.result, value))], jump(prog.end)),
            None => value,
        }
    }
}

fn jump(label: Label) -> Code {
    Code::new(Node::Go(label), Span::NOWHERE)
}
