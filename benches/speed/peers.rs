//! The real Lisps that funarg races, and how a benchmark program is written for each.
//!
//! The `.lisp` programs keep to `define`, `lambda`, `cond`, `begin`, `set!` and a few primitives, so that each form has
//! a plain counterpart. The `.scm` programs are run as they are.

use funarg_shared::Notation;
use funarg_shared::tools::{PieceKind, pieces};

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    Word(String),
    List(Vec<Tree>),
}

use Tree::{List, Word};

pub fn parse(text: &str) -> Vec<Tree> {
    let mut open: Vec<Vec<Tree>> = vec![Vec::new()];
    for piece in pieces(&text.replace("'()", "empty"), Notation::Forms) {
        let tree = match piece.kind {
            PieceKind::Open => {
                open.push(Vec::new());
                continue;
            }
            PieceKind::Close => List(open.pop().expect("balanced parentheses")),
            _ => Word(piece.spelling),
        };
        open.last_mut().expect("balanced parentheses").push(tree);
    }
    open.remove(0)
}

pub struct Peer {
    pub name: &'static str,
    /// The races that it runs in. Guile stays out of `control`: it copies the whole stack at each `call/cc`, and
    /// does not finish the generator in minutes.
    pub races: &'static [&'static str],
    pub command: &'static [&'static str],
    /// A command that compiles the file first, which is not timed.
    pub prepare: &'static [&'static str],
    pub translate: fn(&[Tree]) -> String,
}

pub const PEERS: [Peer; 5] = [
    Peer { name: "PicoLisp", races: &["dynamic"], command: &["picolisp"], prepare: &[], translate: picolisp },
    Peer { name: "Emacs", races: &["dynamic"], command: &["emacs", "-Q", "--script"], prepare: &[], translate: emacs },
    Peer {
        name: "Petite",
        races: &["fluid", "scheme", "control"],
        command: &["petite", "--script"],
        prepare: &[],
        translate: |forms| scheme(forms, "", "values"),
    },
    Peer {
        name: "Guile",
        races: &["fluid", "scheme"],
        command: &["guile"],
        prepare: &[],
        translate: |forms| scheme(forms, "", "values"),
    },
    Peer {
        name: "Racket",
        races: &["lazy"],
        command: &["racket"],
        prepare: &["raco", "make"],
        translate: |forms| scheme(forms, "#lang lazy\n", "!"),
    },
];

/// How one Lisp spells things.
struct Dialect {
    words: &'static [(&'static str, &'static str)],
    /// Patterns in which `NAME`, `PARAMETERS` and `BODY` are replaced.
    definition: &'static str,
    lambda: &'static str,
    /// What goes before an operator that is a parameter.
    funcall: &'static str,
    atom: [&'static str; 2],
}

impl Dialect {
    /// The program's own names get a prefix, so that none is already taken.
    fn write(&self, tree: &Tree, procedures: &[&Tree], parameters: &[&Tree]) -> String {
        let all = |trees: &[Tree], parameters: &[&Tree]| {
            trees.iter().map(|tree| self.write(tree, procedures, parameters)).collect::<Vec<String>>().join(" ")
        };
        let fill = |pattern: &str, own: &[Tree], body: &Tree| {
            let inside: Vec<&Tree> = parameters.iter().copied().chain(own).collect();
            pattern.replace("PARAMETERS", &all(own, &inside)).replace("BODY", &self.write(body, procedures, &inside))
        };
        let parts = match tree {
            Word(word) if parameters.contains(&tree) => return format!("My-{word}"),
            Word(word) if procedures.contains(&tree) => return format!("our-{word}"),
            Word(word) => {
                return self
                    .words
                    .iter()
                    .find(|(ours, _)| ours == word)
                    .map_or(word.as_str(), |(_, theirs)| theirs)
                    .to_owned();
            }
            List(parts) => parts,
        };
        match &parts[..] {
            [Word(head), List(heading), body] if head == "define" => {
                fill(self.definition, &heading[1..], body).replace("NAME", &all(&heading[..1], &[]))
            }
            [Word(head), List(own), body] if head == "lambda" => fill(self.lambda, own, body),
            [Word(head), _] if head == "atom" => {
                format!("{}{}{}", self.atom[0], all(&parts[1..], parameters), self.atom[1])
            }
            [head, ..] if parameters.contains(&head) => format!("({}{})", self.funcall, all(parts, parameters)),
            _ => format!("({})", all(parts, parameters)),
        }
    }

    /// The definitions, and the last form.
    fn program(&self, forms: &[Tree]) -> (String, String) {
        let names = forms.iter().filter_map(|form| match form {
            List(parts) if parts[0] == Word("define".to_owned()) => {
                if let List(heading) = &parts[1] {
                    heading.first()
                } else {
                    None
                }
            }
            _ => None,
        });
        let names: Vec<&Tree> = names.collect();
        let mut written: Vec<String> = forms.iter().map(|form| self.write(form, &names, &[])).collect();
        let last = written.pop().expect("a program");
        (written.join("\n"), last)
    }
}

fn scheme(forms: &[Tree], heading: &str, force: &str) -> String {
    let words = &[("t", "#t"), ("nil", "#f"), ("empty", "'()"), ("null", "null?"), ("eq", "eq?")];
    let dialect = Dialect {
        words,
        definition: "(define (NAME PARAMETERS) BODY)",
        lambda: "(lambda (PARAMETERS) BODY)",
        funcall: "",
        atom: ["(not (pair? ", "))"],
    };
    let (definitions, last) = dialect.program(forms);
    format!("{heading}{definitions}\n(display ({force} {last}))\n")
}

/// Byte code, with dynamic binding. Clause tests that are parameters would be misread, and no program has one.
fn emacs(forms: &[Tree]) -> String {
    let definition = "(defun NAME (PARAMETERS) BODY) (byte-compile 'NAME)";
    let dialect = Dialect {
        words: &[("empty", "nil"), ("remainder", "%")],
        definition,
        lambda: "(lambda (PARAMETERS) BODY)",
        funcall: "funcall ",
        atom: ["(atom ", ")"],
    };
    let (definitions, last) = dialect.program(forms);
    let settings = "(setq max-lisp-eval-depth 20000 max-specpdl-size 100000 gc-cons-threshold 64000000)";
    format!(";;; -*- lexical-binding: nil -*-\n{settings}\n{definitions}\n(princ {last})\n")
}

fn picolisp(forms: &[Tree]) -> String {
    let words = &[("t", "T"), ("nil", "NIL"), ("empty", "NIL"), ("null", "not"), ("remainder", "%"), ("eq", "==")];
    let dialect = Dialect {
        words,
        definition: "(de NAME (PARAMETERS) BODY)",
        lambda: "(quote (PARAMETERS) BODY)",
        funcall: "",
        atom: ["(atom ", ")"],
    };
    let (definitions, last) = dialect.program(forms);
    format!("(gc 64)\n{definitions}\n(println {last})\n(bye)\n")
}
