//! `explain` on programs in which one known cause is planted among decoys.
//!
//! A *source* is a procedure that gives one number under the first interpreter and another under the second. One
//! source's number goes to the result by a few *conduits*. The others are as near to it as can be, and never get there.

use std::collections::BTreeMap;

use fastrand::Rng;
use funarg_shared::{Options, Sources};

use super::{member, scale};
use crate::explain;
use crate::family::Member;
use crate::run::{Job, Run};

/// The two interpreters, the kind of cause, and the text. `@` marks the line of the cause, `#` makes a name unique, and
/// `LOW` and `HIGH` are the two numbers.
const SOURCES: &[(&str, &str, &str, &str)] = &[
    (
        "setq",
        "dynamic",
        "lookup",
        "(define x# LOW)\n(define (peek#)\n x#)@\n(define (source#) (let ((x# HIGH)) (peek#)))",
    ),
    (
        "setq",
        "dynamic",
        "assignment",
        "(define x# LOW)\n(define (poke#)\n (setq x# HIGH))@\n(define (source#) (let ((x# LOW)) (poke#) x#))",
    ),
    (
        "setq",
        "dynamic",
        "lookup",
        "(define (each# f x#) (f))\n(define (source#) (let ((x# LOW)) (each# (lambda ()\n x#) HIGH)))@",
    ),
    (
        "setq",
        "special",
        "lookup",
        "(defvar x# LOW)\n(defun peek# ()\n x#)@\n(defun source# () (let ((x# HIGH)) (peek#)))",
    ),
    (
        "dynamic",
        "lisp15",
        "lookup",
        "(defun each# (f x#) (funcall f))\n(defun source# () (let ((x# HIGH)) (each# (function (lambda ()\n x#)) LOW)))@",
    ),
    ("setq", "two-level", "lookup", "(define x# HIGH)\n(define (source#) (let ((x# LOW)) ((lambda ()\n x#))))@"),
    ("setq", "flat", "lookup", "(define (other# x#) 0)\n(define (source#) (let ((x# LOW)) (other# HIGH)\n x#))@"),
    (
        "setq",
        "capture-copy",
        "lookup",
        "(define (source#) (let* ((x# HIGH) (f (lambda ()\n x#)))@\n (setq x# LOW) (f)))",
    ),
    (
        "setq",
        "shared-loop",
        "lookup",
        "(define (source#) (let ((f# nil)) (dolist (x# '(LOW HIGH)) (unless f# (setq f# (lambda ()\n x#))))@\n (f#)))",
    ),
    (
        "setq",
        "unhygienic",
        "lookup",
        "(define-syntax with# (syntax-rules () ((_ e) (let ((x# HIGH)) e))))\n(define (source#) (let ((x# LOW)) (with#\n x#)))@",
    ),
    ("setq", "local-setq", "assignment", "(define (source#) (let ((x# HIGH)) ((lambda ()\n (setq x# LOW)))@\n x#))"),
    (
        "setq",
        "reference",
        "assignment",
        "(define (poke# x#)\n (setq x# HIGH))@\n(define (source#) (let ((y# LOW)) (poke# y#) y#))",
    ),
    (
        "setq",
        "lazy",
        "evaluation",
        "(define (drop# v#) 0)\n(define (source#) (let ((x# HIGH)) (drop#\n (setq x# LOW))@\n x#))",
    ),
    ("setq", "lazy", "evaluation", "(define (source#) (let* ((x# LOW) (old#\n (+ x# 0)))@\n (setq x# HIGH) old#))"),
    (
        "setq",
        "lazy",
        "evaluation",
        "(define (source#) (let* ((p# (list LOW)) (old#\n (car p#)))@\n (rplaca p# HIGH) old#))",
    ),
    (
        "speculative",
        "lazy",
        "evaluation",
        "(define (source#) (let* ((x# LOW) (old#\n (+ x# 0)))@\n (setq x# HIGH) old#))",
    ),
    (
        "setq",
        "lazy-cons",
        "evaluation",
        "(define (source#) (let* ((x# LOW) (p# (list\n (+ x# 0))))@\n (setq x# HIGH) (car p#)))",
    ),
    (
        "lazy",
        "name",
        "evaluation",
        "(define (source#) (let* ((x# LOW) (v#\n (+ x# 0)))@\n (+ v# 0) (setq x# HIGH) (+ v# 0)))",
    ),
    (
        "setq",
        "copying",
        "sharing",
        "(define (zap#\n x#)@\n (rplaca (cdr x#) LOW))\n(define (source#) (let ((p# (list 0 HIGH))) (zap# p#) (cadr p#)))",
    ),
    (
        "setq",
        "copying",
        "sharing",
        "(define (source#) (let* ((p# (list HIGH))\n (x# (list p#)))@\n (rplaca p# LOW) (caar x#)))",
    ),
    (
        "setq",
        "copying",
        "sharing",
        "(define p# (list 0))\n(define (same#\n x#) (if (eq x# p#) LOW HIGH))@\n(define (source#) (same# p#))",
    ),
    (
        "setq",
        "hashcons",
        "sharing",
        "(define (source#) (let* ((p# (cons LOW 'k#))\n (q# (cons LOW 'k#)))@\n (rplaca p# HIGH) (car q#)))",
    ),
];

/// What goes before, and an expression whose value is that of `LIVE` whatever each `DEAD` is.
const CONDUITS: &[(&str, &str)] = &[
    ("", "(cadr (list DEAD LIVE DEAD))"),
    ("", "(car (cons LIVE DEAD))"),
    ("", "(nth 2 (list DEAD DEAD LIVE))"),
    ("", "(car (reverse (list DEAD LIVE)))"),
    ("", "(car (last (append (list DEAD) (list DEAD LIVE))))"),
    ("", "(cdr (assoc 'b (list (cons 'a DEAD) (cons 'b LIVE))))"),
    ("", "(progn DEAD LIVE)"),
    ("", "(prog1 LIVE (when (> DEAD MIDDLE) (list 1)))"),
    ("", "(let ((a# DEAD) (b# LIVE) (c# DEAD)) b#)"),
    ("", "(+ (* 0 DEAD) LIVE)"),
    ("", "(- (+ LIVE (length (list DEAD DEAD))) 2)"),
    ("", "(if (> DEAD 0) LIVE 0)"),
    ("", "(if (> LIVE MIDDLE) HIGH LOW)"),
    ("", "(cond ((< DEAD 0) 0) ((< LIVE MIDDLE) LOW) (t HIGH))"),
    ("", "(case LIVE ((LOW) LOW) (t HIGH))"),
    ("", "(or (and (< DEAD 0) 0) LIVE)"),
    ("", "(apply + (list LIVE (* 0 DEAD)))"),
    ("", "(cadr (mapcar (lambda (v#) (+ v# 0)) (list DEAD LIVE)))"),
    ("", "(if (filter (lambda (v#) (> (car v#) MIDDLE)) (list (cons LIVE DEAD))) HIGH LOW)"),
    ("", "(catch 'out# DEAD (throw 'out# LIVE) DEAD)"),
    ("", "(catch 'out# (when (> LIVE MIDDLE) (throw 'out# HIGH)) DEAD LOW)"),
    ("", "(let ((r# 0)) (dolist (v# (list DEAD LIVE) r#) (setq r# v#)))"),
    ("", "(let ((r# LOW)) (when (> LIVE MIDDLE) (setq r# HIGH)) (when (> DEAD MIDDLE) (list r#)) r#)"),
    ("", "(let ((n# 0)) (dotimes (i# LIVE) (incf n#)) DEAD n#)"),
    ("", "(let ((p# (list DEAD 'm#))) (rplaca p# LIVE) (car p#))"),
    ("", "(let ((p# (list LOW DEAD))) (unless (< LIVE MIDDLE) (rplaca p# HIGH)) (car p#))"),
    ("", "(let ((v# (vector DEAD LIVE))) (vector-ref v# 1))"),
    ("", "(force (cadr (list (delay DEAD) (delay LIVE))))"),
    ("", "(length (let loop# ((n# LIVE) (l# nil)) (if (= n# 0) l# (loop# (- n# 1) (cons DEAD l#)))))"),
    ("(defun pick# (a# b# c#) b#)", "(pick# DEAD LIVE DEAD)"),
    ("(defun rest# (a# &rest r#) (cadr r#))", "(rest# DEAD DEAD LIVE)"),
    ("(defun keep# (a# b#) (lambda () b#))", "(funcall (keep# DEAD LIVE))"),
    ("(defun keep# (a#) (lambda () a#))", "(funcall (if (> LIVE MIDDLE) (keep# HIGH) (keep# LOW)))"),
    ("(defun deep# (n# v#) (if (= n# 0) (list v#) (cons n# (deep# (- n# 1) v#))))", "(nth 70 (deep# 70 LIVE))"),
    ("(defvar early# DEAD)\n(defvar kept# LIVE)\n(defvar late# DEAD)", "kept#"),
    ("(defvar flag# nil)\n(progn (when (> LIVE MIDDLE) (setq flag# t)) 0)\n(defvar late# DEAD)", "(if flag# HIGH LOW)"),
];

/// The last form.
const ENDINGS: &[&str] = &[
    "LIVE",
    "(list (> DEAD 0) LIVE)",
    "(progn DEAD (print LIVE) 0)",
    "(/ 0 (- LIVE LOW))",
    "(when (> LIVE MIDDLE) (print 'high) nil)",
];

struct Planter {
    random: Rng,
    sources: Vec<&'static (&'static str, &'static str, &'static str, &'static str)>,
    text: String,
    names: usize,
}

impl Planter {
    fn unique(&mut self, texts: [&str; 2]) -> [String; 2] {
        self.names += 1;
        texts.map(|text| text.replace('#', &self.names.to_string()))
    }

    /// Gives a call of a new source, and the kind of its cause.
    fn source(&mut self, is_live: bool) -> (String, &'static str) {
        let (.., kind, text) = *self.sources[self.random.usize(..self.sources.len())];
        let [mut text, call] = self.unique([text, "(source#)"]);
        // Decoys with the very values of the cause are the hardest to tell from it.
        if !is_live && self.random.bool() {
            text = text.replace("LOW", &(20 + self.names).to_string()).replace("HIGH", &(90 + self.names).to_string());
        }
        self.text += &(text.replace('@', if is_live { " ; the cause" } else { "" }) + "\n");
        (call, kind)
    }

    fn fill(&mut self, template: &str, live: &str) -> String {
        let mut text = template.to_owned();
        while text.contains("DEAD") {
            text = text.replacen("DEAD", &self.source(false).0, 1);
        }
        text.replace("LIVE", live)
    }

    /// The program, in which `CAUSE` stands for the call that it gives too, and the kind of the cause.
    fn plant(mut self) -> (String, String, &'static str) {
        let ((call, kind), mut live) = (self.source(true), "CAUSE".to_owned());
        for _ in 0..self.random.usize(1..=3) {
            let conduit = CONDUITS[self.random.usize(..CONDUITS.len())];
            let [before, expression] = self.unique(conduit.into()).map(|template| self.fill(&template, &live));
            (self.text, live) = (self.text + &before + "\n", expression);
        }
        let ending = ENDINGS[self.random.usize(..ENDINGS.len())];
        let ending = self.fill(ending, &live);
        ((self.text + &ending).replace("LOW", "3").replace("MIDDLE", "5").replace("HIGH", "8"), call, kind)
    }
}

#[test]
fn a_planted_cause_is_found_among_decoys() {
    assert_found(1500, |name| Some(member(name)));
}

#[test]
fn a_planted_cause_is_found_under_definitions_in_lisp() {
    let names = SOURCES.iter().flat_map(|source| [source.0, source.1]);
    let defined: BTreeMap<&str, Member> = names.map(|name| (name, member(name).in_lisp().unwrap())).collect();
    // The definition of `speculative` starts a suspension by itself, where no event says so.
    assert_found(300, |name| (name != "speculative").then(|| defined[name].clone()));
}

fn assert_found(programs: u64, member: impl Fn(&str) -> Option<Member>) {
    let (mut tried, mut missed) = (0, Vec::new());
    let mut options = Options::default();
    options.max_steps = Some(100_000);
    for seed in 0..programs * scale() {
        let mut random = Rng::with_seed(seed);
        let (first, second, ..) = SOURCES[random.usize(..SOURCES.len())];
        let names = if random.bool() { [first, second] } else { [second, first] };
        let [Some(one), Some(other)] = names.map(&member) else { continue };
        let members = [one, other];
        let sources = SOURCES.iter().filter(|source| (source.0, source.1) == (first, second)).collect();
        let (text, call, kind) = Planter { random, sources, text: String::new(), names: 0 }.plant();
        let job = |cause: &str| Job::without_input(Sources::of("program", &text.replace("CAUSE", cause)), &options);
        let runs = |cause: &str| members.each_ref().map(|member| job(cause).run(member));
        let agree = |runs: [Run; 2]| {
            runs.iter().all(|run| run.rejected.is_none())
                && runs[0].results.iter().zip(&runs[1].results).all(|(a, b)| a.agrees_with(b))
        };
        // A conduit may itself behave differently under the two, and then there is no one cause.
        if !agree(runs("3")) || !agree(runs("8")) || agree(runs(&call)) {
            continue;
        }
        let explanation =
            explain::explain(&job(&call), members.each_ref(), runs(&call).each_ref(), explain::in_turn).unwrap();
        let found = explain::json(&explanation.cause, [first, second], &job(&call).sources);
        let line = text.lines().position(|line| line.ends_with("; the cause")).unwrap() + 1;
        tried += 1;
        if found["isolated"] != true || found["kind"] != kind || found["line"] != line {
            missed.push(format!(
                ";;; {first},{second} {kind} - {line}\n{}\n; {}\n",
                text.replace("CAUSE", &call),
                found["summary"]
            ));
        }
    }
    println!("{} of {tried} planted causes are found", tried - missed.len());
    missed.sort_by_key(String::len);
    assert!(tried * 2 > programs as usize && missed.len() * 100 <= tried, "{}", missed.concat());
}
