//! All the instructions that have been generated, and what is known about each.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use slab::Slab;

use super::{Note, Op, Register, liveness};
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
}

#[derive(Debug)]
struct PlacedRoutine {
    routine: Routine,
    addresses: Range<usize>,
    registers: usize,
}

/// The addresses of the machine's own few instructions.
pub(crate) mod stub {
    pub const HALT: usize = 0;
    /// A suspension's body may give another suspension, which is forced here before the first is settled.
    pub const FORCE_RESULT: usize = 1;
    pub const SETTLE: usize = 2;
    pub const FORCE_FOR_PRIMITIVE: usize = 3;
    /// In each, this register holds what is being forced.
    pub const FORCED: super::Register = 2;
}

#[derive(Debug)]
pub(crate) struct Program {
    pub ops: Vec<Op>,
    pub sites: Vec<Site>,
    pub failures: Vec<Error>,
    pub notes: Vec<Note>,
    routines: Slab<PlacedRoutine>,
    /// What [`Program::needed_at`] has worked out.
    needed: FxHashMap<usize, FixedBitSet>,
    /// The objects that instructions refer to, and the source itself.
    kept: Vec<Value>,
    /// No routine uses more registers than this.
    pub widest: usize,
}

impl Program {
    pub fn new() -> Program {
        let force = Op::Force { to: stub::FORCED, from: stub::FORCED, base: stub::FORCED + 1 };
        let site = |live: Register| Site { span: Span::NOWHERE, live, routine: 0, name: None };
        let stubs = Routine {
            title: None,
            span: Span::NOWHERE,
            arity: Arity::exactly(0),
            takes_variables: false,
            keeps_scope: false,
            is_suspension: false,
            is_top_level: false,
        };
        Program {
            ops: vec![Op::Halt, force, Op::Settle, force, Op::Resume],
            sites: [1, 3, 3, 3, 3].map(site).into(),
            failures: Vec::new(),
            notes: Vec::new(),
            routines: Slab::from_iter([(0, PlacedRoutine { routine: stubs, addresses: 0..5, registers: 3 })]),
            needed: FxHashMap::default(),
            kept: Vec::new(),
            widest: 3,
        }
    }

    /// Adds a routine, and gives its address.
    pub fn add(&mut self, routine: Routine, ops: &[Op], sites: &[Site], registers: usize) -> usize {
        let entry = self.ops.len();
        let number = self.routines.insert(PlacedRoutine { routine, addresses: entry..entry + ops.len(), registers });
        self.ops.extend_from_slice(ops);
        self.sites.extend(sites.iter().map(|&site| Site { routine: number as u32, ..site }));
        self.widest = self.widest.max(registers);
        entry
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
        address <= stub::FORCE_FOR_PRIMITIVE + 1
    }

    /// The registers that the instruction at `address`, which is no stub, or those after it may still read.
    pub fn needed_at(&mut self, address: usize) -> &FixedBitSet {
        let PlacedRoutine { addresses, registers, .. } = &self.routines[self.sites[address].routine as usize];
        let work_out = || liveness::needed_at(&self.ops[addresses.clone()], *registers, address - addresses.start);
        self.needed.entry(address).or_insert_with(work_out)
    }

    /// Saves `value` from ever being collected.
    pub fn keep(&mut self, value: Value) {
        if value.is_in_heap() {
            self.kept.push(value);
        }
    }

    pub fn roots(&self) -> impl Iterator<Item = Value> + Clone {
        self.kept.iter().copied()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.ops[..])
            + size_of_val(&self.sites[..])
            + self.routines.len() * size_of::<PlacedRoutine>()
            + size_of_val(&self.kept[..])
    }
}
