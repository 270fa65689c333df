//! All the instructions that have been generated, and what is known about each.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use slab::Slab;

use super::{Mention, Note, OWN_PROCEDURE, Op, Recipe, Register, liveness};
use crate::data::{Symbol, Value};
use crate::error::Error;
use crate::library::Arity;
use crate::source::Span;

/// What is known about one instruction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub span: Span,
    /// Just before it runs, the registers below this one are all that matter.
    pub live: Register,
    /// The number of the routine that it is in.
    pub routine: u32,
    /// The variable or primitive that it stands for, as the program wrote it.
    pub name: Option<Symbol>,
    /// It reads a name that is written as an operator.
    pub is_operator: bool,
    pub wanted: Wanted,
    /// A bit for each register that is [needed](Program::needed_at), or 0 if that has not been noted here.
    pub needed: u32,
}

/// How many values a call or a landing takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Wanted {
    #[default]
    First,
    All,
    /// It hands them on as the result of its routine.
    AsCaller,
}

impl Site {
    pub fn new(span: Span, live: Register, name: Option<Symbol>) -> Site {
        Site { span, live, routine: 0, name, is_operator: false, wanted: Wanted::First, needed: 0 }
    }
}

/// The code of one procedure or suspension.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Routine {
    pub title: Option<Symbol>,
    pub span: Span,
    pub arity: Arity,
    pub takes_variables: bool,
    pub keeps_scope: bool,
    pub is_suspension: bool,
    pub is_top_level: bool,
    /// It only evaluates an operand, so nobody should see that it is called.
    pub is_operand: bool,
    /// The number of the list of its parameters' modes, if it takes more than values.
    pub signature: Option<u32>,
    /// How many values its closures or suspensions capture.
    pub captures: usize,
}

#[derive(Debug)]
struct PlacedRoutine {
    routine: Routine,
    addresses: Range<usize>,
    registers: usize,
}

/// The addresses of the machine's own few instructions.
pub(crate) mod stub {
    /// Before it is a `Force` that never runs, so that a suspension too leaves its result in register 0.
    pub const HALT: usize = 1;
    /// A suspension's body may give another suspension, which is forced here before the first is settled.
    pub const FORCE_RESULT: usize = 2;
    pub const SETTLE: usize = 3;
    pub const FORCE_FOR_PRIMITIVE: usize = 4;
    pub const RESUME: usize = 5;
    /// In each, this register holds what is being forced.
    pub const FORCED: super::Register = 2;
}

#[derive(Debug)]
pub(crate) struct Program {
    pub ops: Vec<Op>,
    pub sites: Vec<Site>,
    pub failures: Slab<Error>,
    pub notes: Vec<Note>,
    routines: Slab<PlacedRoutine>,
    /// By the numbers of their routines.
    recipes: FxHashMap<usize, Recipe>,
    /// What [`Program::needed_at`] has worked out.
    needed: FxHashMap<usize, FixedBitSet>,
    /// Where freed routines were, highest first.
    gaps: Vec<Range<usize>>,
    /// How many instructions there are outside the gaps.
    length: usize,
    /// The objects that instructions refer to.
    constants: Vec<Value>,
    /// The source, and the procedures that last as long as the session.
    kept: Vec<Value>,
    /// No routine uses more registers than this.
    pub widest: usize,
}

impl Program {
    pub fn new() -> Program {
        let force = Op::Force { to: stub::FORCED, from: stub::FORCED, base: stub::FORCED + 1 };
        let site = |live: Register| Site::new(Span::NOWHERE, live, None);
        let stubs = Routine {
            title: None,
            span: Span::NOWHERE,
            arity: Arity::exactly(0),
            takes_variables: false,
            keeps_scope: false,
            is_suspension: false,
            is_top_level: false,
            is_operand: false,
            signature: None,
            captures: 0,
        };
        Program {
            ops: vec![Op::Force { to: 0, from: 0, base: 0 }, Op::Halt, force, Op::Settle, force, Op::Resume],
            sites: [1, 1, 3, 3, 3, 3].map(site).into(),
            failures: Slab::new(),
            notes: Vec::new(),
            routines: Slab::from_iter([(0, PlacedRoutine { routine: stubs, addresses: 0..6, registers: 3 })]),
            recipes: FxHashMap::default(),
            needed: FxHashMap::default(),
            gaps: Vec::new(),
            length: 6,
            constants: Vec::new(),
            kept: Vec::new(),
            widest: 3,
        }
    }

    /// Adds a routine, and gives its address.
    pub fn add(&mut self, routine: Routine, ops: &[Op], sites: &[Site], registers: usize) -> usize {
        let addresses = self.find_room(ops.len());
        let number = self.routines.insert(PlacedRoutine { routine, addresses: addresses.clone(), registers });
        self.ops[addresses.clone()].copy_from_slice(ops);
        for (address, &site) in addresses.clone().zip(sites) {
            self.sites[address] = Site { routine: number as u32, ..site };
        }
        self.constants.extend(ops.iter().filter_map(Op::object));
        self.length += ops.len();
        self.widest = self.widest.max(registers);
        addresses.start
    }

    pub fn add_recipe(&mut self, entry: usize, recipe: Recipe) {
        self.constants.push(recipe.circumstances.held);
        self.recipes.insert(self.sites[entry].routine as usize, recipe);
    }

    pub fn recipe_at(&self, address: usize) -> Option<&Recipe> {
        self.recipes.get(&(self.sites[address].routine as usize))
    }

    /// Gaps that are too short wait for the next [`Program::retain`].
    fn find_room(&mut self, length: usize) -> Range<usize> {
        while self.gaps.pop_if(|gap| gap.len() < length).is_some() {}
        if let Some(gap) = self.gaps.last_mut() {
            gap.start += length;
            return gap.start - length..gap.start;
        }
        self.resize(self.ops.len() + length);
        self.ops.len() - length..self.ops.len()
    }

    fn resize(&mut self, length: usize) {
        self.ops.resize(length, Op::Halt);
        self.sites.resize(length, self.sites[stub::HALT]);
    }

    /// Frees the routines whose numbers are not live. The others stay where they are.
    pub fn retain(&mut self, is_live: impl Fn(usize) -> bool) {
        self.routines.retain(|number, placed| {
            for op in self.ops[placed.addresses.clone()].iter_mut().filter(|_| !is_live(number)) {
                if let Op::Fail { number } = std::mem::replace(op, Op::Halt) {
                    self.failures.remove(number as usize);
                }
            }
            is_live(number)
        });
        let mut taken: Vec<Range<usize>> = self.routines.iter().map(|(_, placed)| placed.addresses.clone()).collect();
        taken.sort_unstable_by_key(|addresses| addresses.start);
        self.gaps = taken.windows(2).rev().map(|both| both[0].end..both[1].start).collect();
        self.length = taken.iter().map(Range::len).sum();
        self.resize(taken.last().map_or(0, |last| last.end));
        self.recipes.retain(|&number, _| is_live(number));
        let held = self.recipes.values().map(|recipe| recipe.circumstances.held);
        self.constants = self.ops.iter().filter_map(Op::object).chain(held).collect();
        self.needed.clear();
    }

    /// All that the routine around `address` needs in order to run, and to say where it has failed.
    pub fn mentions_of_routine_at(&self, address: usize) -> impl Iterator<Item = Mention> {
        let PlacedRoutine { routine, addresses, .. } = self.placed_routine(address);
        let names = self.sites[addresses.clone()].iter().filter_map(|site| site.name).chain(routine.title);
        let held = self.recipe_at(address).map(|recipe| recipe.circumstances.held);
        let named = names.map(Value::symbol).chain(held).map(Mention::Value);
        self.ops[addresses.clone()].iter().flat_map(|op| op.mentions()).chain(named)
    }

    fn placed_routine(&self, address: usize) -> &PlacedRoutine {
        &self.routines[self.sites[address].routine as usize]
    }

    pub fn routine_at(&self, address: usize) -> &Routine {
        &self.placed_routine(address).routine
    }

    /// The first address of the routine that `address` is in.
    pub fn entry_of(&self, address: usize) -> usize {
        self.placed_routine(address).addresses.start
    }

    pub fn is_stub(&self, address: usize) -> bool {
        address <= stub::RESUME
    }

    /// The registers that the instruction at `address`, which is no stub, or those after it may still read.
    pub fn needed_at(&mut self, address: usize) -> &FixedBitSet {
        let PlacedRoutine { addresses, registers, .. } = &self.routines[self.sites[address].routine as usize];
        let work_out = || liveness::needed_at(&self.ops[addresses.clone()], *registers, address - addresses.start);
        self.needed.entry(address).or_insert_with(work_out)
    }

    /// Puts those registers in the instruction's site, if they fit.
    pub fn note_needed_at(&mut self, address: usize) {
        if self.sites[address].needed == 0 && self.sites[address].live < u32::BITS {
            let few = self.needed_at(address).ones().filter(|&register| register < u32::BITS as usize);
            self.sites[address].needed = few.fold(1 << OWN_PROCEDURE, |bits, register| bits | 1 << register);
        }
    }

    /// Saves `value` from ever being collected.
    pub fn keep(&mut self, value: Value) {
        if value.is_in_heap() {
            self.kept.push(value);
        }
    }

    pub fn kept(&self) -> impl Iterator<Item = Value> + Clone {
        self.kept.iter().copied()
    }

    pub fn roots(&self) -> impl Iterator<Item = Value> + Clone {
        self.kept().chain(self.constants.iter().copied())
    }

    pub fn bytes(&self) -> usize {
        self.length * (size_of::<Op>() + size_of::<Site>())
            + size_of_val(&self.constants[..])
            + self.routines.len() * size_of::<PlacedRoutine>()
            + size_of_val(&self.kept[..])
    }
}
