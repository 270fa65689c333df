//! Calls of primitives. The commonest have instructions of their own.

use super::Generator;
use super::assembly::Target;
use crate::code::Code;
use crate::data::{Symbol, Value};
use crate::instructions::{Op, Register, Short};
use crate::library::{Inline, Primitive, plain_name};
use crate::store::BuiltIn;

impl Primitive {
    pub(super) fn is_inline_test(&self, operands: usize) -> bool {
        use Inline::*;
        match self.inline {
            Some(Null | Not | Atom | Pair | Zero | Same) => true,
            Some(Equal | Unequal | Less | Greater | AtMost | AtLeast) => operands == 2,
            _ => false,
        }
    }
}

fn short_integer(code: &Code, scale: i64) -> Option<Short> {
    Short::new(Value::small(code.as_constant()?.as_small()? * scale)?)
}

impl Generator<'_> {
    pub(super) fn primitive(
        &mut self,
        code: &Code,
        primitive: &'static Primitive,
        name: Option<Symbol>,
        operands: &[Code],
        to: Register,
    ) {
        if primitive.is_inline_test(operands.len()) {
            return self.truth_value(code, to);
        }
        if let Some((left, right)) = Self::short_addition(primitive, operands) {
            let left = self.operand_in(left, to);
            return self.out.emit_named(Op::AddShort { to, left, right }, name);
        }
        let op: &dyn Fn(Register, Register, Register) -> Op = match (primitive.inline, operands.len()) {
            (Some(Inline::Cons), _) => &|to, car, cdr| Op::Cons { to, car, cdr },
            (Some(Inline::List), 1..=8) => return self.list(operands, to),
            (Some(Inline::Itself), _) => {
                let from = self.operand_in(&operands[0], to);
                return self.out.copy(to, from);
            }
            (Some(inline @ (Inline::ReadElement | Inline::WriteHalf { .. })), 2)
            | (Some(inline @ (Inline::SetElement | Inline::StoreElement)), 3)
                if let (name, number) = self.numbered(primitive, name)
                    && let Ok(number) = u16::try_from(number) =>
            {
                return self.access(inline, name, number, operands, to);
            }
            (Some(Inline::Add), 2..) => &|to, left, right| Op::Add { to, left, right },
            (Some(Inline::Subtract), 2..) => &|to, left, right| Op::Subtract { to, left, right },
            (Some(Inline::Multiply), 2..) => &|to, left, right| Op::Multiply { to, left, right },
            (Some(Inline::Divide(operation)), 2) => &move |to, left, right| Op::Divide { operation, to, left, right },
            (Some(Inline::Remainder), _) => &|to, left, right| Op::Remainder { to, left, right },
            _ => return self.native(primitive, name, operands, to),
        };
        // With more than two operands, `to` holds the running total and so cannot hold one of them.
        let registers = self.operands(operands, (operands.len() == 2).then_some(to));
        registers[1..].iter().fold(registers[0], |total, &next| {
            self.out.emit_named(op(to, total, next), name);
            to
        });
    }

    fn short_addition<'c>(primitive: &Primitive, operands: &'c [Code]) -> Option<(&'c Code, Short)> {
        match (primitive.inline?, operands) {
            (Inline::Increment(by), [only]) => Some((only, Short::new(Value::small(by.into())?)?)),
            // Subtracting is adding the opposite, except that -0.0 less 0 is -0.0 while their sum is 0.0.
            (Inline::Subtract, [left, right]) if right.as_constant() != Some(Value::ZERO) => {
                Some((left, short_integer(right, -1)?))
            }
            (Inline::Add, [left, right]) => {
                short_integer(right, 1).map(|right| (left, right)).or_else(|| Some((right, short_integer(left, 1)?)))
            }
            _ => None,
        }
    }

    fn list(&mut self, items: &[Code], to: Register) {
        let registers = self.operands(items, None);
        self.constant(Value::NIL, to);
        registers.into_iter().rev().for_each(|car| self.out.emit(Op::Cons { to, car, cdr: to }));
    }

    /// Reads or alters a part of a vector or a pair.
    fn access(&mut self, inline: Inline, name: Symbol, number: u16, operands: &[Code], to: Register) {
        if let Some(index) = short_integer(&operands[1], 1).filter(|_| inline == Inline::ReadElement) {
            let vector = self.operand_in(&operands[0], to);
            return self.out.emit_named(Op::ReadElementAt { number, to, vector, index }, Some(name));
        }
        let registers = self.operands(operands, Some(to));
        let (first, second, last) = (registers[0], registers[1], registers[registers.len() - 1]);
        let op = match inline {
            Inline::SetElement => Op::WriteElement { number, vector: first, index: second, from: last },
            Inline::StoreElement => Op::WriteElement { number, vector: second, index: last, from: first },
            Inline::WriteHalf { half, .. } => Op::WriteHalf { number, half, pair: first, from: second },
            _ => Op::ReadElement { number, to, vector: first, index: second },
        };
        self.out.emit_named(op, Some(name));
        match inline {
            Inline::ReadElement => {}
            Inline::StoreElement | Inline::WriteHalf { gives_pair: true, .. } => self.out.copy(to, first),
            _ => self.constant(Value::VOID, to),
        }
    }

    fn numbered(&mut self, primitive: &'static Primitive, name: Option<Symbol>) -> (Symbol, u32) {
        let name = name.unwrap_or_else(|| self.store.data.symbols.intern(plain_name(primitive.first_name())));
        (name, self.store.built_ins.number(BuiltIn { primitive, name }).as_primitive().unwrap_or_default())
    }

    fn native(&mut self, primitive: &'static Primitive, name: Option<Symbol>, operands: &[Code], base: Register) {
        let (name, number) = self.numbered(primitive, name);
        self.out.reserve();
        operands.iter().for_each(|operand| _ = self.push(operand));
        let (shortcut, count) = (primitive.shortcut, operands.len() as u32);
        self.out.emit_named(Op::CallPrimitive { shortcut, number, base, count }, Some(name));
    }

    pub(super) fn branch_on_primitive(
        &mut self,
        primitive: &Primitive,
        name: Option<Symbol>,
        operands: &[Code],
        when: bool,
        target: Target,
    ) {
        let offset = target.0;
        let op = match (primitive.inline, operands) {
            (Some(Inline::Null), [only]) if !self.store.data.falsity.is_nil() => {
                Op::JumpIfIs { value: self.operand(only), constant: Short::NIL, when, offset }
            }
            (Some(Inline::Null | Inline::Not), [only]) => return self.branch(only, !when, target),
            (Some(Inline::Pair), [only]) => Op::JumpIfPair { value: self.operand(only), when, offset },
            (Some(Inline::Atom), [only]) => Op::JumpIfPair { value: self.operand(only), when: !when, offset },
            (Some(Inline::Same), _) => self.test_sameness(operands, when, target),
            (Some(test), [_, _]) => self.test_order(test, operands, when, target),
            _ => Op::JumpIfEqualShort {
                left: self.operand(&operands[0]),
                right: Short::ZERO,
                when,
                if_unordered: !when,
                offset,
            },
        };
        self.out.emit_named(op, name);
    }

    fn test_sameness(&mut self, operands: &[Code], when: bool, Target(offset): Target) -> Op {
        for (constant, other) in [(&operands[1], &operands[0]), (&operands[0], &operands[1])] {
            if let Some(constant) = constant.as_constant().and_then(Short::new) {
                return Op::JumpIfIs { value: self.operand(other), constant, when, offset };
            }
        }
        let registers = self.operands(operands, None);
        Op::JumpIfSame { left: registers[0], right: registers[1], when, offset }
    }

    /// But for not-a-number, "at most" is "not greater", and so on.
    fn test_order(&mut self, test: Inline, operands: &[Code], when: bool, Target(offset): Target) -> Op {
        let if_unordered = (test == Inline::Unequal) == when;
        let (test, when) = match test {
            Inline::Unequal => (Inline::Equal, !when),
            Inline::AtMost => (Inline::Greater, !when),
            Inline::AtLeast => (Inline::Less, !when),
            test => (test, when),
        };
        if let Some(right) = short_integer(&operands[1], 1) {
            let left = self.operand(&operands[0]);
            return match test {
                Inline::Equal => Op::JumpIfEqualShort { left, right, when, if_unordered, offset },
                Inline::Less => Op::JumpIfLessShort { left, right, when, if_unordered, offset },
                _ => Op::JumpIfGreaterShort { left, right, when, if_unordered, offset },
            };
        }
        let registers = self.operands(operands, None);
        let (left, right) = (registers[0], registers[1]);
        match test {
            Inline::Equal => Op::JumpIfEqual { left, right, when, if_unordered, offset },
            Inline::Less => Op::JumpIfLess { left, right, when, if_unordered, offset },
            _ => Op::JumpIfLess { left: right, right: left, when, if_unordered, offset },
        }
    }
}
