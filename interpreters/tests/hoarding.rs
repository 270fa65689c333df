//! An interpreter that keeps what it is handed, and gives it back elsewhere, gets an error and harms nothing.

use std::cell::RefCell;

use funarg_interpreters::Setq;
use funarg_shared::{About, Answer, Call, Code, Interpreter, Lambda, Name, Options, Place, Scope, Session, Sources};

thread_local! {
    static CODE: RefCell<Option<Code>> = const { RefCell::new(None) };
    static PLACE: RefCell<Option<Place>> = const { RefCell::new(None) };
    static CALL: RefCell<Option<Call>> = const { RefCell::new(None) };
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Hoarder {
    Quotations,
    Procedures,
    Places,
    PlacesAsAlternatives,
    Calls,
}

/// Keeps `code`, and gives what was kept before, inside code of its own.
fn swapped(code: Code) -> Code {
    CODE.replace(Some(code)).map_or_else(Code::nil, |kept| Code::nil().then(kept.forced()))
}

impl Interpreter for Hoarder {
    fn about(&self) -> About {
        About { name: "hoarder", rule: "", source: "" }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    fn quote(&self, datum: Code) -> Code {
        if *self == Hoarder::Quotations { swapped(datum) } else { datum }
    }

    fn procedure(&self, lambda: &Lambda, scope: &mut Scope<'_>) -> Code {
        if *self == Hoarder::Procedures { swapped(scope.closure(lambda)) } else { scope.closure(lambda) }
    }

    fn find(&self, name: Name, scope: &mut Scope<'_>) -> Place {
        let place = Setq.find(name, scope);
        match (self, PLACE.replace(Some(place.clone()))) {
            (Hoarder::Places, Some(kept)) => kept,
            (Hoarder::PlacesAsAlternatives, Some(kept)) => place.or(kept),
            _ => place,
        }
    }

    fn call(&self, call: Call, scope: &mut Scope<'_>) -> Code {
        let call = if *self == Hoarder::Calls { CALL.replace(Some(call)) } else { Some(call) };
        call.map_or_else(Code::nil, |call| Setq.call(call, scope))
    }
}

fn is_refused(hoarder: &'static Hoarder, program: &str) -> bool {
    let mut session = Session::program(hoarder, &Sources::of("test", program), &Options::default()).unwrap();
    let last = std::iter::from_fn(|| session.run_next(&mut String::new())).last().unwrap();
    matches!(last.answer, Answer::Error(error) if error.to_string().contains("where it does not belong"))
}

fn forget() {
    drop((CODE.take(), PLACE.take(), CALL.take()));
}

#[test]
fn what_is_kept_from_another_form_or_session_is_refused() {
    for (hoarder, form) in [
        (&Hoarder::Quotations, "'(a b)"),
        (&Hoarder::Procedures, "(lambda () '(a b))"),
        (&Hoarder::Places, "x"),
        (&Hoarder::PlacesAsAlternatives, "x"),
        (&Hoarder::Calls, "((lambda () '(a b)))"),
    ] {
        forget();
        assert!(!is_refused(hoarder, form), "{hoarder:?}");
        assert!(is_refused(hoarder, form), "{hoarder:?} in another session");
        forget();
        assert!(is_refused(hoarder, &format!("{form} {form}")), "{hoarder:?} in another form");
    }
}

#[test]
fn so_is_a_variable_outside_its_scope() {
    assert!(is_refused(&Hoarder::Places, "(progn (let ((x 1)) x) (let ((y 2)) y))"));
    forget();
    assert!(!is_refused(&Hoarder::Places, "(let ((x 1)) x (let ((y 2)) y))"));
}
