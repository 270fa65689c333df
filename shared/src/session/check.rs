//! Reading and checking a whole program, before any of it runs.

use crate::data::Value;
use crate::error::{Error, ErrorKind, Result};
use crate::expand::{Author, FORMS_THAT_PERSIST, FeatureUse, Pass, TopLevel};
use crate::forms::Expr;
use crate::library::Reach;
use crate::reader::{Item, Packet, on_card, read_source};
use crate::source::{Source, Span};
use crate::store::Store;
use crate::translate::{Language, Origin, Scope, unsupported};

/// A form that has been checked, and waits for its turn.
pub(crate) struct Queued {
    pub form: TopLevel,
    pub span: Span,
    /// `None` if it has been built, and not read.
    written: Option<Item>,
    /// What had been learnt about the program's own names before it was checked.
    revision: u64,
    /// It needs a macro to be run, or may do, so it has not been checked.
    pub is_staged: bool,
    /// The packet of a deck that it is the first of.
    pub starts: Option<Packet>,
    /// It is known to be a call of a primitive that prints.
    pub prints: bool,
    /// Its value is already the text to be shown.
    pub is_text: bool,
    /// What runs it, once it has been translated.
    pub procedure: Option<Result<Value>>,
}

impl Queued {
    pub fn built(form: TopLevel, span: Span, language: &Language) -> Queued {
        let revision = language.own_names.revision();
        Queued {
            form,
            span,
            written: None,
            revision,
            is_staged: false,
            starts: None,
            prints: false,
            is_text: false,
            procedure: None,
        }
    }

    /// Has the form expanded by the machine, whether or not it needs to be.
    pub fn stage(&mut self, store: &mut Store, language: &mut Language) {
        if let Some(Item::Form(datum) | Item::Doublet(datum)) = self.written {
            let procedure = Origin::Reached.in_stages(datum, &mut store.data);
            self.procedure = Some(Scope::new(store, language).evaluator(&procedure));
        }
    }

    /// A program may define a keyword or a macro, even by `eval`. Then a form is expanded again when its turn comes, just
    /// as if it had only now been typed.
    pub fn bring_up_to_date(&mut self, store: &mut Store, language: &mut Language) -> Result<()> {
        if self.revision == language.own_names.revision() && !self.is_staged {
            return Ok(());
        }
        let mut expander = language.expander(&mut store.data, Author::Source);
        let (datum, form) = match self.written {
            Some(Item::Form(datum)) => (datum, expander.top_level(datum)?),
            Some(Item::Doublet(datum)) => (datum, expander.doublet(datum)?),
            Some(Item::Start(_)) | None => return Ok(()),
        };
        let (is_new, uses) = (self.is_staged || expander.has_used_macros(), expander.into_uses());
        self.is_staged = form.is_none();
        self.form = match form {
            Some(form) if is_new => Origin::Reached.check(uses, language).map(|()| form)?,
            Some(form) => form,
            None => TopLevel { expr: Origin::Reached.in_stages(datum, &mut store.data), defines: None },
        };
        language.survey.add(&self.form.expr, &store.data, language.namespaces);
        Ok(())
    }
}

pub(crate) fn check(files: &[Source], store: &mut Store, language: &mut Language) -> Result<Vec<Queued>> {
    if !language.dialect.is_read_as_data {
        let message = format!("`{}` is no Lisp, and so cannot be run in this way", language.dialect.name);
        let start = files.first().map(|file| file.span(0..0)).unwrap_or_default();
        return Err(Error::new(ErrorKind::Unsupported, message).at(start));
    }
    let made_by_program = store.data.heap.tally;
    let checked = read_and_check(files, store, language).map_err(|error| error.blamed(&store.data));
    store.data.heap.tally = made_by_program;
    checked
}

fn read_and_check(files: &[Source], store: &mut Store, language: &mut Language) -> Result<Vec<Queued>> {
    let mut items: Vec<(&Source, Item)> = Vec::new();
    for file in files {
        let is_loader =
            |(_, item): &(&Source, Item)| matches!(item, Item::Form(form) if Some(form.span) == file.loaded_by());
        let loader = file.loaded_by().and_then(|_| items.iter().position(is_loader));
        let place = loader.map_or(items.len()..items.len(), |index| index..index + 1);
        items.splice(place, read_source(file, &mut store.data)?.into_iter().map(|item| (file, item)));
    }
    language.own_names.is_deck |= items.iter().any(|(_, item)| matches!(item, Item::Doublet(_)));
    language.keeps_recipes |= FORMS_THAT_PERSIST.iter().any(|word| store.data.symbols.find(word).is_some());
    let at_first = language.own_names.clone();
    let (queued, uses) = loop {
        let before = language.own_names.clone();
        let expanded = expand(&items, at_first.revision(), store, language);
        if !language.own_names.outdates(&before, &store.data) {
            break expanded?;
        }
        language.own_names.rewind(before);
    };
    language.survey.has_macros |= language.own_names.has_macros();
    if language.own_names.revision() != at_first.revision() {
        language.own_names.rewind(at_first);
    }
    for Queued { form, .. } in &queued {
        language.survey.add(&form.expr, &store.data, language.namespaces);
    }
    if queued.iter().any(|queued| queued.is_staged) {
        language.survey.reach = Reach::Everything;
    }
    language.measure_reach(&mut store.data);
    unsupported(&uses, language).map_or(Ok(queued), Err)
}

/// The forms and what they use, or the first fault. The forms after that are expanded too, for their definitions.
fn expand(
    items: &[(&Source, Item)],
    revision: u64,
    store: &mut Store,
    language: &mut Language,
) -> Result<(Vec<Queued>, Vec<FeatureUse>)> {
    let is_guest = language.is_guest;
    let mut expander = language.expander(&mut store.data, Author::Source);
    expander.pass = Pass::Checking;
    let (mut queued, mut starts, mut fault) = (Vec::new(), None, None);
    for &(file, item) in items {
        let (uses, may_lack_macros) = (expander.uses_so_far(), expander.may_lack_macros());
        let (datum, form) = match item {
            Item::Form(datum) => (datum, expander.top_level(datum)),
            Item::Doublet(datum) => (datum, expander.doublet(datum)),
            Item::Start(packet) => {
                starts = Some(packet);
                continue;
            }
        };
        store.program.keep(datum.value);
        match if may_lack_macros { Ok(None) } else { form } {
            Ok(form) => {
                let (span, starts, is_staged) = (datum.span, starts.take(), form.is_none());
                // A definition in Lisp runs no macro, and must say so at once.
                if is_staged && !is_guest {
                    expander.keep_uses(uses);
                }
                let form = form.unwrap_or_else(|| TopLevel { expr: Expr::constant(Value::NIL, span), defines: None });
                queued.push(Queued {
                    form,
                    span,
                    written: Some(item),
                    revision,
                    is_staged,
                    starts,
                    prints: false,
                    is_text: false,
                    procedure: None,
                });
            }
            Err(error) => _ = fault.get_or_insert_with(|| on_card(error, file)),
        }
    }
    let (has_used_macros, uses) = (expander.has_used_macros(), expander.into_uses());
    // Nothing keeps what they have made from being collected.
    if has_used_macros {
        language.own_names.touch();
    }
    fault.map_or(Ok((queued, uses)), Err)
}
