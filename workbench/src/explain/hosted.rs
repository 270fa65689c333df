//! Explaining a difference from an interpreter that is written in Lisp.
//!
//! A definition reports its events in its own way, so the other side is run by its definition too.

use funarg_shared::tools::HostedSession;

use super::pair::Pair;
use crate::family::Member;

impl Pair<'_> {
    /// The error is why the two cannot be followed.
    pub(super) fn watchable_members(&self) -> Result<[Member; 2], String> {
        match self.members.iter().any(|member| member.definition().is_some()) {
            true => Ok([self.watchable(0)?, self.watchable(1)?]),
            false => Ok(self.members.map(Member::clone)),
        }
    }

    /// The definition of one side, or else why that cannot stand for it.
    fn watchable(&self, side: usize) -> Result<Member, String> {
        let (own, name) = (self.members[side], self.members[side].name());
        let member =
            own.in_lisp().ok_or_else(|| format!("`{name}` has no definition in Lisp to set beside the other."))?;
        if member.definition().is_some_and(|definition| HostedSession::watched(definition, &self.job.options).is_err())
        {
            return Err(format!(
                "`{name}` can be followed only if it has the usual `eval`, `enter`, `extend` and `contents`."
            ));
        }
        let is_faithful = || {
            self.job.run(&member).results.get(self.form).is_some_and(|result| result.agrees_with(self.results[side]))
        };
        match own.definition().is_some() || is_faithful() {
            true => Ok(member),
            false => Err(format!("The definition of `{name}` in Lisp does not run this program as the machine does.")),
        }
    }

    pub(super) fn is_hosted(&self) -> bool {
        self.members[0].definition().is_some()
    }
}
