//! Random programs that tempt a shortcut: they make code, compute symbols, redefine primitives and look at the chain.
//!
//! Each takes only a few of the templates and a few names. One `eval` would otherwise turn most shortcuts off in nearly
//! every program, and names would seldom meet.

use fastrand::Rng;

use crate::family::Member;
use crate::run::Runner;

/// In a template, `$V` is any expression, `$F` a procedure, `$S` a symbol as a value and `$C` a constant. `$n` is a name,
/// `$o` the name of a primitive, and `$k` that of a special form. `$=` repeats the last of those.
const VALUES: &[&str] = &[
    "(+ $V $V)",
    "(- $V $C)",
    "(cons $V $V)",
    "(list $V $V)",
    "($o $V)",
    "($o $V $V)",
    "($n $V)",
    "(print $V)",
    "($o (print $C) $V)",
    "(cond ($V $V) ('t $V))",
    "($k $C $C)",
    "(let (($n $V)) $V)",
    "(let (($n $C)) (symbol-value $S))",
    "(let (($n $C)) (g))",
    "((lambda ($n) $V) $V)",
    "(flet (($n (v) $V)) $V)",
    "(flet ((eval (v) v)) (eval '(defun $o (v) $C)))",
    "(labels (($n (v) $V)) $V)",
    "(do (($n $n) (i 0 (+ i 1))) ((= i 1) $V) $V)",
    "(do ((v $n)) ('t (setq v $C) $=))",
    "(dolist ($n (list $V $C) $V) $V)",
    "(progn $V $V)",
    "(setq $n $V)",
    "(set! $n $V)",
    "(defun $n (v) $V)",
    "(locally (declare (special $n)) $V)",
    "(dynamic $n)",
    "(let (((dynamic $n) $V)) $V)",
    "((lambda (f v) (list (f (let () v)) (f #'v) v)) $F $V)",
    "(h $F $V $V)",
    "(h $F (setq $n $C) $=)",
    "(h $F $n (setq $= $C))",
    "($F $V)",
    "($F $V $V)",
    "(funcall $F $V)",
    "(funcall $S $V)",
    "(apply $F (list $V $V))",
    "(apply (lambda (u v) ($F (car (list u)) (progn v))) (list (print $C) (print $C)))",
    "(apply (lambda (u v) ($F u (print $C))) (list (print $C) $C))",
    "(mapcar $F (list $V))",
    "(mapcar $S (list $V))",
    "(symbol-value $S)",
    "(boundp $S)",
    "(set $S $V)",
    "(fset $S $F)",
    "(eval '$V)",
    "(eval $S)",
    "(eval (list $S $C))",
    "(eval (list 'defun $S '(v) $C))",
    "(eval '(define ($k u v) $C))",
    "(eval '(defvar $n $C))",
    "(eval (list 'let (list (list (gensym) $C)) '$V))",
    "(eval (again code))",
    "(progn (eval (again code)) (eval '(define ($k u v) $C)) (eval (again code)))",
    "(progn (eval (again code)) (rplaca (cdr code) $C) (eval (again code)))",
    "(funcall (read) $V)",
    "(eval '(defun q fexpr (v) v))",
    "(q $V)",
    "(length (alist))",
    "(put $S 'expr (lambda (v) $C))",
    "(put $S 'fexpr '(lambda (v a) v))",
    "(csetq $n $V)",
    "(prog ($n) $V (return $V))",
    "(prog () ($o $V (return $V)))",
    "(prog () (setq $n (cond ($V (go out)) ('t $C))) (return $V) out (return $V))",
    "(prog ($n) a (unwind-protect (cond ($n (return $V))) (setq $= $C)) $V (return $V))",
    "(m $V $V)",
    "(eval '(m $V $n))",
    "(macroexpand '(m $n $C))",
    "(eval '(define-syntax-rule (m u v) (setq u (list $n v))))",
    "(eval '(defmacro $k (u v) (list 'list v u)))",
    "(let-syntax ((l (syntax-rules () ((_ u) (list $n u))))) (let (($= $C)) (l $V)))",
    "(macrolet ((l (u) (list '$o u))) (l $V))",
    "(catch 'u (list $V (throw 'u $V)))",
    "(catch 'u (let (($n $V)) (g) $V))",
    "(throw 'u $V)",
    "(block b ($F (return-from b $V) $V))",
    "(let (($n $V)) (tagbody (go b) a $V (go c) b (setq $n $V) (go a) c) $V)",
    "(unwind-protect $V (print $V))",
    "(mark $V)",
    "(back $V)",
    "(let (($n $C)) (mark $C) (setq $= (list $=)) (back $V) $=)",
    "($F (mark $V) $V)",
    "(do (($n $C (mark $V)) (i 0 (+ i 1))) ((= i 2) $V))",
    "(dynamic-wind (lambda () (print $n)) (lambda () $V) (lambda () (print $n)))",
    "(let/cc $n $V)",
    "(eval '(let (($n $C)) (let/cc c (setq k c)) (setq $= (list $=))))",
    "(fluid-let (($n $V)) $V)",
    "(progv (list $S) (list $V) $V)",
    "(ignore-errors $V)",
    "(guard ($n ($V $V)) $V)",
    "(condition-case $n $V (void-variable (symbol-value (cadr $=))) (void-function 'f) (error $V))",
    "(multiple-value-list $V)",
    "(values $V $V)",
    "(force (delay $V))",
];

const PROCEDURES: &[&str] = &[
    "$o",
    "$n",
    "#'$o",
    "(lambda (u v) $V)",
    "(lambda ($n) $V)",
    "(lambda (u &optional (v $C)) (setq v $C) $V)",
    "(lambda (u . v) $V)",
    "(mu ($n) $V)",
    "'(lambda ($n) $V)",
    "(function (lambda ($n) $V))",
    "(closure (lambda (v) $V) '($n))",
];

const SYMBOLS: &[&str] = &[
    "'$n",
    "'$o",
    "(eq 'u 'u)",
    "(defun $n (v) $C)",
    "(defvar $n)",
    "(car '($n $o))",
    "((lambda ($n) (caar (alist))) $C)",
    "((lambda ($o) (caar (alist))) $C)",
    "(read)",
];

const FORMS: &[&str] = &[
    "$V",
    "(define (g) $V)",
    "(define (g) ($o '(u v)))",
    "(define ($n v) $V)",
    "(define ($o v) $V)",
    "(define $n $V)",
    "(defvar $n $V)",
    "(defun q fexpr (v) (eval v))",
    "(define-syntax-rule (m u v) (let (($n u)) (list v $V)))",
    "(define-syntax-rule (m u v) (begin (define $n u) (define (v) (setq $= (list $=)))))",
    "(defmacro m (u v) `(let (($n ,u)) (list ,v $V)))",
    "(defmacro m (u v) $V (list $S u v))",
];

/// Each is in every program of a member that accepts it.
const OPENING: [&str; 5] = [
    "(define (again v) v)",
    "(define (h f u v) (f u v))",
    "(define (g) ($o '(u v)))",
    "(define $n $C)",
    "(define code '($k $C $C))",
];

/// These are in a program that uses them. It goes back into a continuation only a few times.
const RE_ENTRY: [&str; 4] = [
    "(define k nil)",
    "(define turns '(1 2 3))",
    "(define (mark v) (call/cc (lambda (c) (setq k c) v)))",
    "(define (back w) (if (and k (pop turns)) (funcall k w) w))",
];

const NAMES: &[&str] = &["x", "y", "t", "f", "g", "length", "car", "list", "eval", "set"];
const PRIMITIVES: &[&str] =
    &["car", "cdr", "length", "+", "-", "cons", "list", "eq", "null", "print", "1+", "<", "reverse"];
const CONSTANTS: &[&str] = &["'u", "'(u v)", "nil", "0", "1", "7", "-0.0", "1152921504606846975"];

/// Makes programs that one member accepts, as far as it has the forms.
pub(super) struct Tempter {
    /// What it has of the values, procedures, symbols, forms, constants and primitives.
    accepted: [Vec<&'static str>; 6],
    opening: Vec<&'static str>,
}

impl Tempter {
    /// No template has any of the words that are `left_out`.
    pub fn new(member: &Member, left_out: &[&str]) -> Tempter {
        let mut runner = Runner::small(member);
        let mut accepted = |templates: &[&'static str], around: &str| {
            let is_accepted = |template: &&str| {
                let plain = [("$n", "x"), ("$=", "x"), ("$o", "car"), ("$k", "when"), ("$F", "car")];
                let sample =
                    plain.iter().fold(around.replace('_', template), |text, (hole, word)| text.replace(hole, word));
                let sample = ["$V", "$S", "$C"].iter().fold(sample, |text, hole| text.replace(hole, "'u"));
                let run = runner.run(&sample);
                // A primitive that the member lacks is no more than an unbound name.
                let lacks = |name: &&str| {
                    template.contains(&format!("({name}")) && runner.run(&format!("(function {name})")).has_errors()
                };
                run.rejected.is_none()
                    && !["alist", "closure", "put"].iter().any(lacks)
                    && (!template.contains("(mark ") || runner.run(RE_ENTRY[2]).rejected.is_none())
                    && !left_out.iter().any(|word| template.contains(word))
            };
            templates.iter().copied().filter(is_accepted).collect::<Vec<&str>>()
        };
        let kinds =
            [(VALUES, "_"), (PROCEDURES, "_"), (SYMBOLS, "_"), (FORMS, "_"), (CONSTANTS, "_"), (PRIMITIVES, "(_)")];
        Tempter {
            accepted: kinds.map(|(templates, around)| accepted(templates, around)),
            opening: accepted(&OPENING, "_"),
        }
    }

    /// The forms of the program for `seed`, and the input that goes with it.
    pub fn program(&self, seed: u64) -> (Vec<String>, String) {
        let mut random = Rng::with_seed(seed);
        let mut few = |of: &[&'static str], most: usize| {
            let count = random.usize(1..=most);
            random.choose_multiple(of.iter().copied(), count)
        };
        let [values, procedures, symbols, forms, constants, primitives] = &self.accepted;
        let choices = [
            ('V', few(values, 6)),
            ('F', few(procedures, 3)),
            ('S', few(symbols, 2)),
            ('D', few(forms, 4)),
            ('C', constants.clone()),
            ('n', few(NAMES, 3)),
            ('o', few(primitives, 2)),
            ('k', few(&["when", "unless"], 1)),
        ];
        let mut filler = Filler { random, choices, last_name: "x" };
        let mut templates = self.opening.clone();
        templates.extend(["$D", "$V", "$D", "$V", "$V", "(g)"]);
        let mut forms: Vec<String> = templates.iter().map(|template| filler.fill(template, 3)).collect();
        if forms.iter().any(|form| form.contains("(mark ") || form.contains("(setq k ")) {
            forms = RE_ENTRY.map(str::to_owned).into_iter().chain(forms).chain(["(back 'u)".to_owned()]).collect();
        }
        (forms, filler.fill("$o $n eval $o set $n", 0))
    }
}

struct Filler {
    random: Rng,
    /// For the letter of each hole, what may fill it.
    choices: [(char, Vec<&'static str>); 8],
    last_name: &'static str,
}

impl Filler {
    fn fill(&mut self, template: &str, depth: usize) -> String {
        let mut parts = template.split('$');
        let mut text = parts.next().unwrap().to_owned();
        for part in parts {
            let hole = match part.chars().next().unwrap() {
                'V' if depth == 0 || self.random.u8(..4) == 0 => self.random.choice(['C', 'n']).unwrap(),
                hole => hole,
            };
            let choices = self.choices.iter().find(|(letter, _)| *letter == hole);
            let chosen = choices.map_or(self.last_name, |(_, choices)| *self.random.choice(choices).unwrap());
            self.last_name = if hole == 'n' { chosen } else { self.last_name };
            text += &(self.fill(chosen, depth.saturating_sub(1)) + &part[1..]);
        }
        text
    }
}
