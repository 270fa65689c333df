//! What is to be done with each term, as the command line and a file's own comment say.

use funarg_notations::calculus::{Conventions, Order};
use funarg_shared::Sources;

use crate::view::Refusal;
use crate::view::text::suggestion;
use crate::written::heading;

/// What is to be done with each term.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// How terms are written.
    pub conventions: Conventions,
    /// If there are none, it is `normal`.
    pub orders: Vec<Order>,
    /// η redexes are reduced too.
    pub has_eta: bool,
    /// Each step is shown.
    pub shows_steps: bool,
    /// Of a reduction that reaches a limit, so many are. Otherwise only the first few.
    pub steps_of_endless: Option<u64>,
    /// It is also reduced without renaming.
    pub is_naive: bool,
    /// Its type is inferred.
    pub has_types: bool,
}

/// The orders in a list such as `normal,value`, each once. The error says which there are.
pub fn orders_named(names: &str) -> Result<Vec<Order>, String> {
    let mut orders = Vec::new();
    for name in names.split([',', ' ']).filter(|name| !name.is_empty()) {
        let known = Order::ALL.map(Order::name);
        let order =
            Order::ALL.into_iter().find(|order| order.name().eq_ignore_ascii_case(name)).ok_or_else(
                || match suggestion(name, known) {
                    none if none.is_empty() => format!("there is no order `{name}`; there are {}", known.join(", ")),
                    likely => format!("there is no order `{name}`{likely}"),
                },
            )?;
        orders.extend((!orders.contains(&order)).then_some(order));
    }
    if orders.is_empty() { Err("an order must be named, such as `normal`".to_owned()) } else { Ok(orders) }
}

impl Request {
    /// Adds what a comment such as `-- flags: --constants --order normal,value` asks for, before the first term of a file.
    pub fn with_flags_in(mut self, sources: &Sources) -> Result<Request, Refusal> {
        for file in sources.files() {
            for (_, flags) in heading(file).filter(|(key, flags)| key == "flags" && flags.starts_with("--")) {
                flags
                    .split("--")
                    .skip(1)
                    .try_for_each(|flag| self.add(flag.trim()))
                    .map_err(|reason| Refusal::unreadable(file.name(), reason))?;
            }
        }
        Ok(self)
    }

    fn add(&mut self, flag: &str) -> Result<(), String> {
        let orders = match flag.split_once([' ', '=']).unwrap_or((flag, "")) {
            ("order", names) => orders_named(names)?,
            ("all", "") => Order::ALL.to_vec(),
            (switch, rest) => {
                *match (switch, rest) {
                    ("constants", "") => &mut self.conventions.has_constants,
                    ("prelude", "") => &mut self.conventions.has_prelude,
                    ("letters", "") => &mut self.conventions.has_letters,
                    ("eta", "") => &mut self.has_eta,
                    _ => {
                        return Err(format!(
                            "its `flags:` has `--{flag}`, but takes only --constants, --prelude, --letters, --eta, --order and --all"
                        ));
                    }
                } = true;
                return Ok(());
            }
        };
        if self.orders.is_empty() {
            self.orders = orders;
        }
        Ok(())
    }

    /// The orders to be used.
    pub fn chosen(&self) -> &[Order] {
        if self.orders.is_empty() { &[Order::Normal] } else { &self.orders }
    }
}
