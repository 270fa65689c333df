//! Maryland Lisp: LISP 1.5, with the environment put in the programmer's hands.
//!
//! A `fexpr` takes its operands unevaluated, one to a parameter. `(alist)` is the live environment, and `(stack l)`
//! spreads a list among a call's operands. `closure` keeps just the bindings that it is told to, and leaves all other
//! names dynamic:
//!
//! ```lisp
//! (defun make (kept loose) (closure (lambda () (list kept loose)) '(kept)))
//! (defun use (kept loose f) (f))
//! (use 'caller 'caller (make 'maker 'maker))   ;=> (maker caller)
//! ```

use funarg_shared::{About, Feature, Interpreter, Primitive};

use crate::Lisp15;

/// The dialect in which Wood compares delayed evaluation, continuations and closures.
pub struct Maryland;

static PRIMITIVES: [Primitive; 2] = [
    Primitive::in_lisp("alist", "The association list in force.", "(lambda () (%alist))"),
    // A binding is a pair, so putting it on another list shares it. A bare name there means its top-level binding.
    Primitive::in_lisp(
        "closure",
        "`(closure f names)`: a procedure that runs `f` with the present bindings of those names.",
        "(lambda (f names)
           (define (binding-of name alist)
             (cond ((or (null alist) (eq (car alist) name)) name)
                   ((and (consp (car alist)) (eq (caar alist) name)) (car alist))
                   (t (binding-of name (cdr alist)))))
           (%overlay f (mapcar (lambda (name) (binding-of name (%alist))) names)))",
    ),
];

impl Interpreter for Maryland {
    fn about(&self) -> About {
        About {
            name: "maryland",
            rule: "Adds fexprs, and closures over chosen variables.",
            source: "Wood, on the Lisp of the University of Maryland",
        }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Lisp15)
    }

    fn has(&self, feature: Feature) -> bool {
        matches!(feature.name(), "fexpr" | "stack") || Lisp15.has(feature)
    }

    fn primitives(&self) -> &'static [Primitive] {
        &PRIMITIVES
    }
}
