//! What takes memory and what does not, and the ways of watching that.

mod common;

use common::{answers, funarg};

const SMALL: &[&str] = &["--max-memory", "32M"];
const COUNT_DOWN: &str = "(define (down n) (cond ((= n 0) 'done) (t (down (- n 1)))))";

#[test]
fn ten_million_tail_calls_take_no_space() {
    for interpreter in ["equations", "dynamic", "lexical", "fluid", "special", "lazy"] {
        assert_eq!(answers(interpreter, SMALL, &format!("{COUNT_DOWN} (down 10000000)")), ["done"], "{interpreter}");
    }
}

#[test]
fn nor_do_they_when_each_rebinds_a_dynamic_variable() {
    let through_let =
        "(defvar n) (defun peek () n) (defun ping (n) (if (= (peek) 0) 'done (let ((n (- n 1))) (progn (pong n)))))
                       (defun pong (m) (ping m)) (ping 5000000)";
    assert_eq!(answers("dynamic", SMALL, through_let), ["done"]);
    assert_eq!(answers("special", SMALL, through_let), ["done"]);
    assert_eq!(
        answers("dynamic", &["--max-memory", "4M", "--search", "deep"], &through_let.replace("5000000", "200000")),
        ["done"]
    );
    let fluid = "(define (peek) (dynamic n)) (define (down (dynamic n)) (if (= (peek) 0) 'done (down (- (peek) 1)))) (down 10000000)";
    assert_eq!(answers("fluid", SMALL, fluid), ["done"]);
}

#[test]
fn nor_through_funcall_apply_or_a_closure_on_the_chain() {
    let program = "(define (down n) (cond ((= n 0) 'done) ((evenp n) (funcall 'down (- n 1))) (t (apply down (list (- n 1)))))) (down 300000)";
    for interpreter in ["dynamic", "fluid", "mixed", "reference"] {
        assert_eq!(answers(interpreter, &["--max-memory", "4M"], program), ["done"], "{interpreter}");
    }
}

#[test]
fn a_walk_down_a_lazy_list_lets_go_of_what_it_has_passed() {
    let program = "(define (from n) (cons n (from (+ n 1))))
                   (define (find n items) (if (= (car items) n) n (find n (cdr items))))
                   (find 10000000 (from 0))
                   (define (ones) (cons 1 (ones)))
                   (nth 2000000 (ones))
                   (car (filter (lambda (n) (> n 2000000)) (from 0)))
                   (define (first-past n items) (list (find n items)))
                   (first-past 4000000 (from 0))
                   (let ((items (from 0))) (+ 1 (find 4000000 items)))";
    assert_eq!(answers("lazy", SMALL, program), ["10000000", "1", "2000001", "(4000000)", "4000001"]);
}

#[test]
fn a_million_pending_calls_fit_the_default_limits() {
    let program = "(define (sum n) (cond ((= n 0) 0) (t (+ n (sum (- n 1)))))) (sum 1000000)";
    let report = funarg(&["compare", "--format", "json", "-e", program]).json();
    assert!(report["runs"].as_array().unwrap().iter().all(|run| common::endings(run) == ["500000500000"]));
}

#[test]
fn a_limit_names_its_flag_keeps_the_output_and_lets_the_next_form_run() {
    for (flag, amount) in [("--max-memory", "8M"), ("--max-steps", "1000")] {
        let done = funarg(&[
            "run",
            flag,
            amount,
            "-e",
            "(define (grow l) (grow (cons l l))) (progn (print 'kept) (grow nil)) (list 'next)",
        ]);
        assert_eq!((done.status, done.stdout.as_str()), (1, "kept\n(next)\n"));
        assert!(done.stderr.contains("error[limit]") && done.stderr.contains(flag), "{done:?}");
    }
}

#[test]
fn a_form_may_take_exactly_as_many_steps_as_the_limit() {
    assert_eq!(
        answers("fluid", &["--max-steps", "100"], &format!("{COUNT_DOWN} (down 99) (down 100) (down 99)")),
        ["done", "error limit", "done"]
    );
}

#[test]
fn dropped_rings_leak_only_under_reference_counts() {
    let churn = |make: &str, collector: &str| {
        let program = format!("(dotimes (i 400000 'done) (let ((pair (list i))) {make}))");
        answers("setq", &["--max-memory", "4M", "--gc", collector], &program).remove(0)
    };
    assert_eq!(
        ["mark-sweep", "refcount", "none"].map(|collector| churn("(rplacd pair pair)", collector)),
        ["done", "error limit", "error limit"]
    );
    assert_eq!(
        ["mark-sweep", "refcount", "none"].map(|collector| churn("(rplacd pair (list 1))", collector)),
        ["done", "done", "error limit"]
    );
}

fn statistic(name: &str, arguments: &[&str]) -> u64 {
    funarg(&[&["run", "--stats", "--format", "json"], arguments].concat()).json()["stats"][name].as_u64().unwrap()
}

#[test]
fn statistics_count_what_the_program_did() {
    let program = "(define (upto n) (if (= n 0) nil (cons (lambda () n) (upto (- n 1))))) (define kept (upto 100))";
    let counts = ["steps", "deepest_stack", "pairs_made", "closures_made", "suspensions_made"]
        .map(|name| statistic(name, &["-e", program]));
    assert_eq!(counts, [101, 102, 100, 101, 0]);
    assert!(statistic("collections", &["--gc-stress", "-e", program]) >= 200);
    assert_eq!(
        statistic("cells_live", &["-e", program]) - statistic("cells_live", &["-e", &program.replace("100", "0")]),
        200
    );
}

#[test]
fn statistics_show_that_a_tail_call_takes_no_space_and_that_laziness_stops_early() {
    assert_eq!(
        [statistic("deepest_stack", &["iteration"]), statistic("deepest_stack", &["loop-through-progn"])],
        [1, 1]
    );
    assert!(
        10 * statistic("steps", &["-i", "lazy", "same-fringe"]) < statistic("steps", &["-i", "lexical", "same-fringe"])
    );
}

#[test]
fn deep_search_examines_every_binding_on_the_way() {
    // Each of the 1001 calls looks up `n` twice or once, and `dive`; the last also looks up `treasure`.
    let program = "(define (dive n) (if (= n 0) treasure (+ 0 (dive (- n 1))))) (let ((treasure 7)) (dive 1000))";
    let examined = |search| statistic("bindings_examined", &["-i", "dynamic", "--search", search, "-e", program]);
    assert_eq!(examined("shallow"), 2001 + 1001 + 1);
    assert!(examined("deep") > 1001 * 1000 / 2);
}

#[test]
fn so_does_one_in_a_procedure_with_many_variables() {
    for count in [35, 300] {
        let [bindings, names] = [0, 1].map(|part| {
            (0..count).map(|n| [format!("(v{n} (+ k {n})) "), format!("v{n} ")][part].clone()).collect::<String>()
        });
        let program = format!(
            "(define (from n) (cons n (from (+ n 1))))
             (define (find n items) (if (= (car items) n) n (find n (cdr items))))
             (define (walk k) (let* ({bindings} (items (from 0))) (+ (find 1000000 items) (* 0 {names}))))
             (walk 1)"
        );
        assert_eq!(answers("lazy-cons", &["--max-memory", "8M"], &program), ["1000000"], "{count} variables");
    }
}

#[test]
fn code_and_symbols_that_a_loop_makes_are_collected() {
    let turns = [
        "(eval (list '+ n 1))",
        "(eval n)",
        "(gensym)",
        "(eval (list 'defvar (gensym) n))",
        "(eval (list 'defun (gensym) '(x) (list 'lambda nil (list 'quote (list n)))))",
        "(eval (list 'define 'last n))",
        "(let ((name (gensym))) (funcall (eval (list 'lambda (list name) name)) n))",
    ];
    for (turn, interpreter) in turns.iter().flat_map(|turn| ["dynamic", "frozen", "lisp15"].map(|name| (turn, name))) {
        let program = format!("(do ((n 0 (+ n 1))) ((= n 40000) 'done) {turn})");
        assert_eq!(answers(interpreter, &["--max-memory", "2M"], &program), ["done"], "{turn} under {interpreter}");
    }
}

#[test]
fn code_and_symbols_that_can_still_be_reached_are_not() {
    let program = "(define name (gensym))
                   (define held (let ((inner (gensym))) (eval (list 'define inner 7)) (eval (list 'lambda nil inner))))
                   (define (churn) (dotimes (n 30000) (eval (list 'define (gensym) n))))
                   (progn (set name 'kept) (eval (list 'progn '(churn) (list 'quote (gensym)))))
                   (list name (symbol-value name) (held))";
    for collector in ["mark-sweep", "refcount"] {
        let flags = ["--max-memory", "2M", "--gc", collector];
        assert_eq!(answers("setq", &flags, program), ["g3", "(g1 kept 7)"], "{collector}");
    }
}
