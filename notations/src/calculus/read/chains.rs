//! A file in the notation of Elsa (ucsd-progsys/elsa): definitions, and chains of terms that someone claims to reduce.

use funarg_shared::{Error, Source, Span};

use super::scan::{Kind, Layout};
use super::terms::{Parsed, TermReader};
use super::tokens::{Tokens, Unread};
use crate::calculus::stepping::Order;
use crate::calculus::term::{Name, Term};

/// What such a file holds.
#[derive(Default)]
pub struct Claims {
    /// Each `let`.
    pub definitions: Vec<Definition>,
    /// Each `eval` and `conf`.
    pub chains: Vec<Chain>,
}

/// `let name = term`
pub struct Definition {
    /// What it defines.
    pub name: Name,
    /// Where that is written.
    pub place: Span,
    /// As it is written.
    pub term: Term,
}

/// A reduction, as someone has written it down.
pub struct Chain {
    /// What it is called.
    pub name: Name,
    /// Where that is written.
    pub place: Span,
    /// Where all of it is.
    pub span: Span,
    /// It is an `eval`, and so must end in a normal form.
    pub must_end: bool,
    /// Its first term.
    pub start: Term,
    /// The rest.
    pub links: Vec<Link>,
}

/// One line of a chain, such as `=b> x`.
pub struct Link {
    /// How the two terms are said to be related.
    pub relation: Relation,
    /// As in `<b=`, it is the second that reduces to the first.
    pub is_backward: bool,
    /// With `:s`, `:w` or `:h`, the order that is said to find no redex in the second.
    pub ends: Option<Order>,
    /// The term before.
    pub from: Term,
    /// Its own term.
    pub to: Term,
    /// Where it is written.
    pub span: Span,
}

/// What a link claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `=a>`: only bound names change.
    Alpha,
    /// `=d>`: only definitions are written out or put back.
    Definition,
    /// `=e>`: one η step.
    Eta,
    /// `=b>`, `=n>` or `=p>`: one β step, anywhere or where this order takes it.
    Step(Option<Order>),
    /// `=*>`, `=n*>` or `=p*>`: any number of those.
    Steps(Option<Order>),
    /// `=~>`: the second is the normal form of the first.
    NormalForm,
}

const RELATIONS: [(&str, Relation); 10] = [
    ("a", Relation::Alpha),
    ("d", Relation::Definition),
    ("e", Relation::Eta),
    ("b", Relation::Step(None)),
    ("n", Relation::Step(Some(Order::Normal))),
    ("p", Relation::Step(Some(Order::Applicative))),
    ("*", Relation::Steps(None)),
    ("n*", Relation::Steps(Some(Order::Normal))),
    ("p*", Relation::Steps(Some(Order::Applicative))),
    ("~", Relation::NormalForm),
];

impl Relation {
    /// How it is written.
    pub fn mark(self) -> String {
        RELATIONS.iter().filter(|(_, own)| *own == self).map(|(letters, _)| format!("={letters}>")).collect()
    }
}

impl Claims {
    /// Reads the `files`, one after another. The error is why they are rejected.
    pub fn read(files: &[Source]) -> Result<Claims, Error> {
        let mut claims = Claims::default();
        files
            .iter()
            .try_for_each(|file| claims.add(&mut Tokens::new(file, Layout::Chains)?))
            .map_err(|unread| unread.error)?;
        Ok(claims)
    }

    fn add(&mut self, tokens: &mut Tokens<'_>) -> Result<(), Unread> {
        loop {
            match tokens.kind() {
                Kind::End => return Ok(()),
                Kind::Let => {
                    tokens.position += 1;
                    let (name, place) = tokens.name("a name")?;
                    tokens.expect(Kind::Equals, "`=`")?;
                    self.definitions.push(Definition { name, place, term: term(tokens)? });
                }
                Kind::Chain => self.chains.push(chain(tokens)?),
                Kind::Word | Kind::Lambda | Kind::Open => return Err(tokens.lacking("`let`, `eval` or `conf`")),
                _ => return Err(tokens.misplaced()),
            }
        }
    }
}

fn term(tokens: &mut Tokens<'_>) -> Result<Term, Unread> {
    let (Parsed::Term(term) | Parsed::Abbreviation(_, term)) = TermReader::new(tokens, false, 0).read(false)?;
    Ok(term)
}

fn chain(tokens: &mut Tokens<'_>) -> Result<Chain, Unread> {
    let (first_byte, must_end) = (tokens.bytes().start, tokens.text() == "eval");
    tokens.position += 1;
    let (name, place) = tokens.name("the name of the reduction")?;
    tokens.expect(Kind::Colon, "`:`")?;
    let (start, mut links) = (term(tokens)?, Vec::<Link>::new());
    while tokens.kind() == Kind::Link {
        let (mark, first_byte) = (tokens.text(), tokens.bytes().start);
        let Some((relation, ends)) = meaning(mark) else {
            let help = format!("the steps are {}", RELATIONS.map(|(_, relation)| relation.mark()).join(" "));
            return Err(tokens.fault(&format!("there is no step `{mark}`"), tokens.span(), Some(&help)));
        };
        tokens.position += 1;
        let (from, to) = (links.last().map_or(&start, |link| &link.to).clone(), term(tokens)?);
        links.push(Link {
            relation,
            is_backward: mark.starts_with('<'),
            ends,
            from,
            to,
            span: tokens.since(first_byte),
        });
    }
    Ok(Chain { name, place, span: tokens.since(first_byte), must_end, start, links })
}

fn meaning(mark: &str) -> Option<(Relation, Option<Order>)> {
    let inside = &mark[1..mark.len() - 1];
    let (letters, ends) = match inside.split_once(':') {
        None => (inside, None),
        Some((letters, "s")) => (letters, Some(Order::Normal)),
        Some((letters, "w")) => (letters, Some(Order::Value)),
        Some((letters, "h")) => (letters, Some(Order::Head)),
        Some(_) => return None,
    };
    let (_, relation) = RELATIONS.into_iter().find(|(own, _)| *own == letters)?;
    let can_go_back = ends.is_none() && matches!(relation, Relation::Eta | Relation::Step(_) | Relation::Steps(_));
    (mark.starts_with('=') || can_go_back).then_some((relation, ends))
}
