//! When two terms are the same.

use rustc_hash::FxHashMap;

use super::{Name, Shape, Term};

enum Task<'t> {
    Compare(&'t Term, &'t Term),
    /// Give each name back the binder that it had outside.
    Leave([(&'t Name, Option<usize>); 2]),
}

impl Term {
    /// Whether they differ at most in the names of bound variables: α-equivalence.
    pub fn is_like(&self, other: &Term) -> bool {
        self.matches(other, |_, _| true)
    }

    /// Whether they are the same, name for name.
    pub fn is_just(&self, other: &Term) -> bool {
        self.matches(other, Name::eq)
    }

    fn matches(&self, other: &Term, binders_match: fn(&Name, &Name) -> bool) -> bool {
        let (mut tasks, mut binders_met) = (vec![Task::Compare(self, other)], 0);
        let mut binders: [FxHashMap<&Name, Option<usize>>; 2] = Default::default();
        while let Some(task) = tasks.pop() {
            let (left, right) = match task {
                Task::Compare(left, right) => (left, right),
                Task::Leave(outer) => {
                    binders.iter_mut().zip(outer).for_each(|(side, (name, binder))| _ = side.insert(name, binder));
                    continue;
                }
            };
            match (left.shape(), right.shape()) {
                _ if left.skeleton() != right.skeleton() => return false,
                _ if left.address() == right.address() && left.0.free.is_empty() => {}
                (Shape::Variable(one), Shape::Variable(other)) => {
                    let [own, others] =
                        [(0, one), (1, other)].map(|(side, name)| binders[side].get(name).copied().flatten());
                    if own != others || (own.is_none() && one != other) {
                        return false;
                    }
                }
                (Shape::Constant(one), Shape::Constant(other)) if one == other => {}
                (Shape::Abstraction(one, body), Shape::Abstraction(other, other_body)) if binders_match(one, other) => {
                    binders_met += 1;
                    let bind =
                        |(side, name): (usize, _)| (name, binders[side].insert(name, Some(binders_met)).flatten());
                    tasks.extend([Task::Leave([(0, one), (1, other)].map(bind)), Task::Compare(body, other_body)]);
                }
                (Shape::Application(..), Shape::Application(..)) => {
                    tasks.extend(left.parts().zip(right.parts()).map(|(one, other)| Task::Compare(one, other)));
                }
                _ => return false,
            }
        }
        true
    }
}
