//! What must hold between the members of the family, and of the search for their differences.

use funarg_shared::{ErrorKind, Options, Sources};

use super::{is_beyond_definitions, lisp_examples, member, programs};
use crate::explain;
use crate::family::{Family, Member, definition};
use crate::run::{Gist, Job, Run, Runner};
use crate::search::generate::Ingredient;
use crate::search::shrink::keep_disagreeing;
use crate::search::{Disagreement, run_both};
use crate::written::tree::{self, Tree};

fn assert_agree(runners: &mut [Runner<'_>; 2], text: &str) {
    let runs = run_both(runners, text);
    let answers = runs
        .each_ref()
        .map(|run| run.results.iter().map(|result| (&result.output, &result.answer)).collect::<Vec<_>>());
    assert_eq!(
        Disagreement::between(&runs),
        None,
        "{} and {} on\n{text}{answers:?}",
        runs[0].interpreter,
        runs[1].interpreter
    );
}

fn meets_unbound_name(run: &Run) -> bool {
    run.results.iter().filter_map(|result| result.error()).any(|error| error.kind() == ErrorKind::Unbound)
}

fn last(run: &Run) -> Gist<'_> {
    run.results.last().unwrap().gist()
}

#[test]
fn most_generated_programs_run_to_a_value() {
    let setq = member("setq");
    let mut runner = Runner::small(&setq);
    let values = programs(&[&setq], |_| true, 300)
        .take(300)
        .filter(|text| matches!(last(&runner.run(text)), Gist::Value(_)))
        .count();
    assert!(values > 200, "{values}");
}

#[test]
fn each_definition_agrees_with_its_native_interpreter() {
    for native in &Family::with(&[]).all() {
        let text = definition::whole(native.name()).unwrap();
        let in_lisp = Member::defined("definition", &text).unwrap();
        let mut runners = [Runner::small(native), Runner::small(&in_lisp)];
        programs(&[native, &in_lisp], |_| true, 300).for_each(|text| assert_agree(&mut runners, &text));

        let mut options = Options::default();
        options.max_steps = Some(20_000);
        for example in lisp_examples() {
            let mut sources = Sources::default();
            sources.add(example.file_name, example.text, crate::written::notation_of(example.file_name));
            let job = Job { sources, input: String::new(), options: options.clone() };
            let runs = [job.run(native), job.run(&in_lisp)];
            assert!(
                is_beyond_definitions(&runs[1]) || Disagreement::between(&runs).is_none(),
                "{} under {}",
                example.name,
                native.name()
            );
        }
    }
}

#[test]
fn each_lexical_rung_agrees_with_the_one_before() {
    for [lower, upper] in [["equations", "lexical"], ["lexical", "labels"], ["labels", "setq"], ["setq", "fluid"]]
        .map(|names| names.map(member))
    {
        let mut runners = [Runner::small(&lower), Runner::small(&upper)];
        programs(&[&lower, &upper], |_| true, 300).for_each(|text| assert_agree(&mut runners, &text));
    }
}

#[test]
fn a_combination_agrees_with_the_member_that_has_both_its_rules() {
    let alike = [
        ["static+value", "setq"],
        ["static+reference", "reference"],
        ["static+value-result", "value-result"],
        ["static+text", "text"],
        ["dynamic+value", "dynamic"],
        ["deep-binding+value", "deep-binding"],
    ];
    for [combination, whole] in alike.map(|names| names.map(member)) {
        let mut runners = [Runner::small(&combination), Runner::small(&whole)];
        // That member alone reads a variable before it passes it, and a handler would hide that this has failed.
        let reads_first = whole.name() == "reference";
        let keep = |ingredient| !reads_first || ingredient != Ingredient::Handlers;
        for text in programs(&[&combination, &whole], keep, 200) {
            if !reads_first || !meets_unbound_name(&runners[1].run(&text)) {
                assert_agree(&mut runners, &text);
            }
        }
    }
}

#[test]
fn with_no_assignment_it_is_all_one_whether_a_value_or_a_place_is_passed() {
    let assigns_variable =
        |text: &str| ["setq", "set!", "incf", "(push", "(pop"].iter().any(|word| text.contains(word));
    // Rebinding assigns for a while, and a handler would hide the error that is looked for below.
    let keep = |ingredient| ![Ingredient::Rebinding, Ingredient::Handlers].contains(&ingredient);
    for scope in ["static", "dynamic", "deep-binding"] {
        for passing in ["reference", "value-result"] {
            let [by_value, by_place] = ["value", passing].map(|passing| member(&format!("{scope}+{passing}")));
            let mut runners = [Runner::small(&by_value), Runner::small(&by_place)];
            let mut texts = Vec::from_iter(programs(&[&by_value], keep, 400).filter(|text| !assigns_variable(text)));
            // A name with no binding has no value, but it has a place.
            texts.retain(|text| runners[0].run(text).results.iter().all(|result| result.error().is_none()));
            assert!(texts.len() > 30);
            texts.iter().for_each(|text| assert_agree(&mut runners, text));
        }
    }
}

#[test]
fn a_pure_program_that_gives_a_value_strictly_gives_the_same_lazily() {
    let (strict, lazy) = (member("labels"), member("lazy"));
    for text in programs(&[&strict], |ingredient| ingredient != Ingredient::Printing, 500) {
        let runs = run_both(&mut [Runner::small(&strict), Runner::small(&lazy)], &text);
        if matches!(last(&runs[0]), Gist::Value(_)) {
            assert_eq!(last(&runs[0]), last(&runs[1]), "{text}");
        }
    }
}

/// Whether it assigns or alters anything, or defines a name twice.
fn assigns(text: &str) -> bool {
    let forms = tree::parse(text).unwrap();
    let definitions = forms.iter().filter(|form| form.head().is_some_and(|head| head.starts_with("def")));
    let mut names = definitions.map(|form| form.parts()[1].head().or(form.parts()[1].spelling()));
    let mut seen = std::collections::HashSet::new();
    let words = ["set", "incf", "decf", "(push", "(pop", "rplac", "nconc", "fluid-let", "progv"];
    words.iter().any(|word| text.contains(word)) || !names.all(|name| seen.insert(name))
}

#[test]
fn with_no_assignment_speculation_gives_what_laziness_gives() {
    let (lazy, speculative) = (member("lazy"), member("speculative"));
    let mut options = Runner::small_options();
    options.max_steps = Some(100_000);
    let mut runners = [Runner::small(&lazy), Runner::new(&speculative, &options)];
    let (impure, pure): (Vec<_>, Vec<_>) = programs(&[&lazy], |_| true, 3000).partition(|text| assigns(text));
    assert!(pure.len() > 300, "{}", pure.len());
    pure.iter().for_each(|text| assert_agree(&mut runners, text));
    assert!(impure.iter().any(|text| Disagreement::between(&run_both(&mut runners, text)).is_some()));
}

/// Renames the first parameter of each top-level procedure, and every other binding of that name inside it.
fn with_parameters_renamed(text: &str) -> String {
    fn rename(tree: &mut Tree, old: &Tree) {
        if tree == old {
            *tree = Tree::atom("renamed");
        }
        tree.parts_mut().iter_mut().for_each(|part| rename(part, old));
    }
    let mut forms = tree::parse(text).unwrap();
    for form in forms.iter_mut().filter(|form| form.head() == Some("define") && form.parts()[1].head().is_some()) {
        let parameter = form.parts()[1].parts()[1].clone();
        rename(form, &parameter);
    }
    tree::plain(&forms)
}

#[test]
fn renaming_a_bound_variable_changes_only_dynamic_answers() {
    let changed = |name: &str| {
        let member = member(name);
        let mut runner = Runner::small(&member);
        let programs = programs(
            &[&member],
            |ingredient| {
                !matches!(
                    ingredient,
                    Ingredient::Eval
                        | Ingredient::QuotedLambda
                        | Ingredient::Failure
                        | Ingredient::Defmacro
                        | Ingredient::Rebinding
                )
            },
            400,
        );
        programs
            .filter(|text| {
                Disagreement::between(&[runner.run(text), runner.run(&with_parameters_renamed(text))]).is_some()
            })
            .count()
    };
    assert_eq!([changed("lexical"), changed("setq"), changed("lazy")], [0, 0, 0]);
    assert!(changed("dynamic") > 0);
}

#[test]
fn generated_programs_show_capture_by_a_macro_and_a_jump_that_is_put_off() {
    let words = |names: [&str; 2], wanted: Ingredient| {
        let members = names.map(member);
        let mut runners = members.each_ref().map(Runner::small);
        let plain = [Ingredient::Numbers, Ingredient::Let, Ingredient::Lambda, Ingredient::TopLevelVariables];
        let mut texts =
            programs(&[&members[0]], |ingredient| ingredient == wanted || plain.contains(&ingredient), 2000);
        texts.find_map(|text| {
            let found = Disagreement::between(&run_both(&mut runners, &text)).filter(|found| found.rank() == 0)?;
            let shrunk = tree::plain(&keep_disagreeing(&mut runners, tree::parse(&text)?, found, &|| ()));
            ["syntax", "throw"].into_iter().find(|word| shrunk.contains(word))
        })
    };
    assert_eq!(words(["setq", "unhygienic"], Ingredient::SyntaxRules), Some("syntax"));
    assert_eq!(words(["setq", "lazy"], Ingredient::Escapes), Some("throw"));
}

#[test]
fn printing_and_reading_back_is_the_identity() {
    let fluid = member("fluid");
    let (mut runner, mut random) = (Runner::small(&fluid), fastrand::Rng::with_seed(1));
    let alphabet: Vec<char> = "aZ1.-+e/#|\\\"'`,;() \n\tλİß’−\u{200b}t!<".chars().collect();
    for _ in 0..1500 {
        let mut word = || {
            (0..random.usize(..5))
                .map(|_| alphabet[random.usize(..alphabet.len())])
                .collect::<String>()
                .replace('\\', "\\\\")
        };
        let (symbol, string) = (word().replace('|', "\\|"), word().replace('"', "\\\""));
        let float = Some(f64::from_bits(random.u64(..))).filter(|float| float.is_finite()).unwrap_or(0.5);
        let datum = format!("(|{symbol}| (\"{string}\" . {}) {float:e})", random.i128(..));
        let printed = runner.run(&format!("'{datum}"));
        let Gist::Value(printed) = last(&printed) else { panic!("{datum}") };
        assert_eq!(
            last(&runner.run(&format!("(equal '{datum} '{printed})"))),
            Gist::Value("t"),
            "{datum} prints as {printed}"
        );
    }
}

#[test]
fn each_generated_disagreement_has_a_cause_and_no_agreement_has() {
    let (family, mut random) = (Family::with(&[]).all(), fastrand::Rng::with_seed(2));
    let (mut disagreements, mut isolated) = (0, 0);
    let mut options = Options::default();
    options.max_steps = Some(3000);
    for _ in 0..60 {
        let members = [(); 2].map(|()| &family[random.usize(..family.len())]);
        for text in programs(&members, |_| true, 25) {
            let job = Job { sources: Sources::of("program", &text), input: String::new(), options: options.clone() };
            let runs = members.map(|member| job.run(member));
            let agree = runs[0].results.iter().zip(&runs[1].results).all(|(first, second)| first.agrees_with(second));
            let explanation = explain::explain(&job, members, runs.each_ref(), explain::in_turn);
            assert_eq!(explanation.is_none(), agree, "{text}");
            disagreements += usize::from(!agree);
            match explanation {
                Some(found) if !found.cause.is_isolated => println!("{:?}\n{text}\n", members.map(Member::name)),
                found => isolated += usize::from(found.is_some()),
            }
        }
    }
    println!("{isolated} of {disagreements} causes are isolated");
    assert!(disagreements > 100 && isolated * 100 >= disagreements * 98);
}

#[test]
fn every_pair_of_the_family_has_a_witness() {
    let family = Family::with(&[]).all();
    let pairs: Vec<[&Member; 2]> = family
        .iter()
        .enumerate()
        .flat_map(|(index, first)| family[index + 1..].iter().map(move |second| [first, second]))
        .collect();
    assert!(pairs.len() >= family.len());
    for members in pairs {
        let found = crate::search::witness::search(members, 0, 300, true, &|| ()).witness;
        let text = tree::pretty(&found.unwrap_or_else(|| panic!("{} and {}", members[0].name(), members[1].name())));
        assert!(
            Disagreement::between(&run_both(&mut members.map(Runner::small), &text)).is_some() && text.len() < 300,
            "{text}"
        );
    }
}
