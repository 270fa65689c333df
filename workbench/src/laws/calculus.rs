//! The laws of the lambda calculus, on generated terms, and its two readers on damaged files.

use fastrand::Rng;
use funarg_notations::calculus::{
    Halt, Method, Order, Reduced, Reduction, Rule, Spelling, Term, Vocabulary, reduce, tokens_and_comments, type_of,
};
use funarg_shared::{Dialect, Options, Sources, Span};
use lambda_calculus::{APP, CBN, CBV, HAP, HNO, NOR};

use super::fuzz::{Case, assert_located, assert_sound, damaged_among};
use super::scale;
use crate::calculus::{Checked, Conventions, Reducer, ReductionsJson, Request, all_runs, are_claims};

/// So few that they often clash, and one of them is what another would be renamed to.
const NAMES: [&str; 4] = ["x", "y", "z", "x'"];
const CONSTANTS: [&str; 8] = ["0", "1", "true", "false", "if", "(=)", "+", "*"];

fn limits() -> Options {
    let mut options = Options::default();
    (options.max_steps, options.max_memory) = (Some(150), 1 << 20);
    options
}

fn roomy_limits() -> Options {
    let mut options = Options::default();
    (options.max_steps, options.max_memory) = (Some(1_000_000), 32 << 20);
    options
}

/// A term of about `size` nodes, whose leaves are `atoms` and the names that it binds.
fn text(size: usize, atoms: &[&str], random: &mut Rng) -> String {
    let (name, left) = (NAMES[random.usize(..NAMES.len())], random.usize(..=size));
    let (inside, has_constants) = ([atoms, &[name, name]].concat(), atoms.contains(&"if"));
    match random.u8(..9) {
        _ if size < 2 && !atoms.is_empty() => atoms[random.usize(..atoms.len())].to_owned(),
        kind if kind < 2 || size < 2 => format!("(\\{name}. {})", text(size.saturating_sub(1), &inside, random)),
        2..=4 => format!("((\\{name}. {}) {})", text(left, &inside, random), text(size - left, atoms, random)),
        5 | 6 if has_constants => {
            let operator = ["+", "(=)", "if true", "if ((=) 1 x)"][random.usize(..4)];
            format!("({operator} {} {})", text(left / 2, atoms, random), text((size - left) / 2, atoms, random))
        }
        _ => format!("({} {})", text(left.min(size - 1), atoms, random), text(size - left.max(1), atoms, random)),
    }
}

fn read(text: &str, has_constants: bool) -> Term {
    Vocabulary::new(Conventions { has_constants, ..Conventions::default() }).term(text, &Options::default()).unwrap()
}

/// Tries a `law` on closed terms, on open ones and on ones with constants. It says how many things it has checked.
fn checked(count: u64, mut law: impl FnMut(&Term, bool) -> usize) -> u64 {
    let checks = (0..count * scale()).map(|seed| {
        let (mut random, atoms) = (Rng::with_seed(seed), [&[], &NAMES[..], &CONSTANTS][seed as usize % 3]);
        let (text, has_constants) = (text(random.usize(3..16), atoms, &mut random), atoms == CONSTANTS);
        let _case = Case(&text);
        law(&read(&text, has_constants), has_constants) as u64
    });
    checks.sum::<u64>() / scale()
}

fn stepped(term: &Term, method: Method) -> Result<Reduced, Halt> {
    let options = limits();
    let mut reduction = Reduction::new(term, method, &options);
    let term = reduction.try_fold(term.clone(), |_, step| step.map(|step| step.after))?;
    Ok(Reduced { term, steps: reduction.beta_steps() })
}

#[test]
fn the_quick_reducer_gives_and_counts_what_the_stepping_one_does() {
    let ended = checked(1500, |term, _| {
        let agrees =
            |method: &Method| match (stepped(term, *method), reduce(term, method.order, method.has_eta, &limits())) {
                (Ok(slow), Ok(quick)) => {
                    assert!(slow.term.is_like(&quick.term), "{method:?}: {:?} and {:?}", slow.term, quick.term);
                    assert_eq!(slow.steps, quick.steps, "{method:?}");
                    slow.steps > 0
                }
                // Each keeps its terms in its own way.
                (Err(Halt::Memory | Halt::Work), _) | (_, Err(Halt::Memory | Halt::Work)) | (Err(_), Err(_)) => false,
                (slow, quick) => panic!("{method:?}: {:?} and {:?}", slow.err(), quick.err()),
            };
        let methods =
            Order::ALL.into_iter().flat_map(|order| [false, true].map(|has_eta| Method { has_eta, ..order.into() }));
        methods.filter(agrees).count()
    });
    assert!(ended > 15_000, "{ended}");
}

#[test]
fn orders_that_end_agree_and_normal_order_ends_if_any_does() {
    let roomy = roomy_limits();
    let agreed = checked(1500, |term, _| {
        let ends =
            Vec::from_iter(Order::ALL.into_iter().filter_map(|order| reduce(term, order, false, &limits()).ok()));
        let Some(normal) = ends.iter().find(|end| !end.term.has_redex()) else { return 0 };
        // A weak order stops on the way to the same normal form.
        for start in ends.iter().map(|end| &end.term).chain([term]) {
            assert!(reduce(start, Order::Normal, false, &roomy).unwrap().term.is_like(&normal.term), "{start:?}");
        }
        let [plain, shared] =
            [Order::Normal, Order::Need].map(|order| reduce(term, order, false, &roomy).unwrap().steps);
        assert!(shared <= plain);
        ends.len()
    });
    assert!(agreed > 9000, "{agreed}");
}

#[test]
fn a_printed_term_reads_back() {
    let options = limits();
    let printed = checked(300, |term, has_constants| {
        let steps = Reduction::new(term, Order::Normal.into(), &options).take(4).flatten().map(|step| step.after);
        let ends =
            [Order::Need, Order::Value].map(|order| reduce(term, order, false, &options).ok().map(|end| end.term));
        let terms = Vec::from_iter(steps.chain(ends.into_iter().flatten()).chain([term.clone()]));
        for (term, spelling) in terms.iter().zip([Spelling::Greek, Spelling::Ascii, Spelling::Elsa].into_iter().cycle())
        {
            assert!(read(&term.text(spelling), has_constants).is_just(term), "{term:?}");
        }
        terms.len()
    });
    assert!(printed > 1200, "{printed}");
}

#[test]
fn a_step_keeps_a_type_and_a_term_with_a_type_has_a_normal_form() {
    let options = limits();
    let kept = checked(1500, |term, has_constants| {
        // Were a free name dropped, nothing would tie its type to the rest.
        let closed = |term: &Term| format!("(\\{}. {term:?})", NAMES.join(" "));
        let Ok(found) = type_of(&read(&closed(term), has_constants), Span::default(), &options) else { return 0 };
        let orders = [Order::Normal, Order::Applicative].into_iter();
        let steps = Vec::from_iter(orders.flat_map(|order| Reduction::new(term, order.into(), &options)));
        for step in &steps {
            // In an annotation a type variable stands only for itself, so this asks for the type or a more general one.
            let annotated = format!("(\\it : {found}. it) {}", closed(&step.as_ref().unwrap().after));
            assert_eq!(type_of(&read(&annotated, has_constants), Span::default(), &options).unwrap(), found);
        }
        steps.len()
    });
    assert!(kept > 1000, "{kept}");
}

#[test]
fn six_orders_take_the_steps_that_another_implementation_does() {
    let theirs = |term: &Term| {
        let text = term.with_plain_names(&limits()).unwrap().text(Spelling::Ascii);
        // It takes one parameter to a λ.
        let pieces = text.split('\\').map(|piece| {
            piece
                .split_once('.')
                .map_or(piece.to_owned(), |(names, body)| format!("\\{}.{body}", names.replace(' ', ".\\")))
        });
        lambda_calculus::parse(&pieces.collect::<String>(), lambda_calculus::Classic).unwrap()
    };
    let orders = [
        (Order::Normal, NOR),
        (Order::Applicative, APP),
        (Order::Name, CBN),
        (Order::Value, CBV),
        (Order::HybridNormal, HNO),
        (Order::HybridApplicative, HAP),
    ];
    let agreed = checked(1500, |term, has_constants| {
        let agrees = |&&(order, their_order): &&(Order, _)| {
            let Ok(end) = reduce(term, order, false, &limits()) else { return false };
            let mut reduced = theirs(term);
            assert_eq!(reduced.reduce(their_order, 200) as u64, end.steps, "{order:?}");
            assert_eq!(reduced, theirs(&end.term), "{order:?}");
            true
        };
        if has_constants || term.free_names().next().is_some() { 0 } else { orders.iter().filter(agrees).count() }
    });
    assert!(agreed > 2500, "{agreed}");
}

#[test]
fn the_steps_of_an_order_pass_the_check_and_a_changed_one_does_not() {
    let (options, roomy) = (limits(), roomy_limits());
    let holds = |chain: &str| Checked::of(&Sources::of("chain.lc", chain), &roomy).unwrap().holds();
    let chains = checked(600, |term, has_constants| {
        let steps = Vec::from_iter(Reduction::new(term, Order::Applicative.into(), &options).take(5).flatten());
        let Some(last) = steps.last().filter(|_| !has_constants) else { return 0 };
        let mut chain = format!("conf steps : {term:?}");
        for step in &steps {
            assert_eq!(step.rule, Rule::Beta);
            chain.extend(step.renamed(&options).map(|renamed| format!("\n=a> {renamed:?}")));
            chain += &format!("\n=p> {:?}", step.after);
        }
        assert!(holds(&chain) && holds(&chain.replace("=p>", "=b>")), "{chain}");
        assert!(holds(&format!("conf leap : {term:?} =*> {:?}", last.after)), "{chain}");
        assert!(!holds(&format!("{chain} other")), "{chain}");
        1
    });
    assert!(chains > 300, "{chains}");
}

const WORDS: &str = "( ) [ ] \\ λ . -> => = ; : let in fn lambda eval conf =b> =a> =d> =*> =~> =n*> =b:w> <b= =x> -- {- # \n \r \t \
    漢 \u{1b} 0 3 -1 99999999999999999999999 + if true x' Ω";

#[test]
fn a_damaged_file_of_terms_or_chains_is_reported_on_or_gets_a_located_error() {
    let examples =
        Vec::from_iter(funarg_corpus::examples().into_iter().filter(|example| example.group == "lambda-calculus"));
    let (options, mut accepted) = (limits(), 0);
    for seed in 0..400 * scale() {
        let (mut random, example) = (Rng::with_seed(seed), examples[seed as usize % examples.len()]);
        let text = damaged_among(example.text, tokens_and_comments, WORDS, &mut random);
        let (_case, sources) = (Case(&text), Sources::of(example.file_name, &text).in_dialect(Dialect::LAMBDA));
        if are_claims(&sources) {
            let checked = Checked::of(&sources, &options);
            Checked::json(&checked, &sources);
            checked.iter().for_each(|checked| drop(checked.render(&sources, 50)));
            assert_sound(&all_runs(&sources, &options).unwrap(), &sources);
            continue;
        }
        let [has_constants, has_prelude, has_letters, has_eta, shows_steps, is_naive, has_types] =
            [(); 7].map(|()| random.u8(..4) == 0);
        let conventions = Conventions { has_constants, has_prelude, has_letters };
        let orders = random.choose_multiple(Order::ALL, 1 + seed as usize % 2);
        let request =
            Request { conventions, orders, has_eta, shows_steps, is_naive, has_types, steps_of_endless: None };
        let Ok(request) = request.with_flags_in(&sources) else { continue };
        let (mut reducer, mut json) = (Reducer::new(request, &options), ReductionsJson::default());
        let Ok(items) = reducer.read(&sources).inspect_err(|error| assert_located(error, &sources)) else { continue };
        accepted += 1;
        for item in &items {
            let (taken, sink) = (reducer.take(item), &mut |_: &str| Ok(()));
            taken.error(&options).inspect(|error| assert_located(error, &sources));
            json.add(&taken, item.span, &reducer, &sources);
            for report in taken.report.iter().flatten() {
                reducer.show(report, Some(&sources), 50, sink).and(reducer.latex(report, sink)).unwrap();
            }
        }
    }
    assert!(accepted > 80 * scale(), "only {accepted} get past the reader to try the reducers");
}
