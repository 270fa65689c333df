//! What a picture needs of a form's text. It goes by the usual keywords, and where it knows none it shows more.

use std::ops::Range;

use funarg_shared::Notation;
use funarg_shared::tools::PieceKind;

use super::spelling::{meaningful, on_one_line};

/// A context is sought no further than this into a form.
const DEEPEST: usize = 40;

/// Where each element is, of the list that is written in `form`.
fn elements(text: &str, form: Range<usize>, notation: Notation) -> Vec<Range<usize>> {
    let (mut elements, mut depth, mut start) = (Vec::new(), 0_usize, None);
    for piece in meaningful(&text[form.clone()], notation) {
        if depth == 1 {
            start.get_or_insert(form.start + piece.bytes.start);
        }
        depth = (depth + usize::from(piece.kind == PieceKind::Open))
            .saturating_sub(usize::from(piece.kind == PieceKind::Close));
        if depth == 1 && matches!(piece.kind, PieceKind::Close | PieceKind::Atom) {
            elements.extend(start.take().map(|start| start..form.start + piece.bytes.end));
        }
    }
    elements
}

fn is_list(text: &str) -> bool {
    text.starts_with(['(', '[']) || text.eq_ignore_ascii_case("nil")
}

/// The index of the first form of the body, in a form that gives the value of its last.
fn start_of_body(keyword: &str, second: &str) -> Option<usize> {
    match keyword.to_lowercase().as_str() {
        "begin" | "progn" => Some(1),
        "let" if !is_list(second) => Some(3),
        "define" if !is_list(second) => None,
        "lambda" | "λ" | "define" | "let" | "let*" | "letrec" | "letrec*" | "labels" | "flet" | "when" | "unless" => {
            Some(2)
        }
        "defun" | "cl-defun" | "defsubst" => Some(3),
        _ => None,
    }
}

/// The parameters and the body of the procedure that is written as `text`, each on one line.
pub(crate) fn parameters_and_body(text: &str, notation: Notation) -> Option<(String, String)> {
    let parts = elements(text, 0..text.len(), notation);
    let spelled = |range: &Range<usize>| on_one_line(meaningful(&text[range.clone()], notation));
    let inside = |range: &Range<usize>| elements(text, range.clone(), notation);
    let (keyword, second) = (spelled(parts.first()?), parts.get(1)?);
    let body = start_of_body(&keyword, &text[second.clone()]).unwrap_or(2);
    let list = parts.get(body - 1)?;
    let parameters = match keyword.as_str() {
        "define" => format!("({})", Vec::from_iter(inside(list).iter().skip(1).map(spelled)).join(" ")),
        "let" => {
            let names = inside(list).into_iter().map(|binding| spelled(inside(&binding).first().unwrap_or(&binding)));
            format!("({})", Vec::from_iter(names).join(" "))
        }
        "lambda" | "λ" => spelled(list),
        _ => Some(spelled(list)).filter(|list| is_list(list))?,
    };
    let has_documentation = parts.len() > body + 1 && text[parts[body].clone()].starts_with('"');
    Some((parameters, spelled(&(parts.get(body + usize::from(has_documentation))?.start..parts.last()?.end))))
}

/// The stretch of `form` that is still to be finished once the `hole` has its value. That leaves out whatever has the
/// hole in tail position. `form` is a procedure's, or else an expression.
pub(crate) fn still_to_do(
    text: &str,
    (mut form, is_procedure): (Range<usize>, bool),
    hole: &Range<usize>,
    notation: Notation,
) -> Range<usize> {
    let around_hole =
        |parts: &[Range<usize>]| parts.iter().position(|part| part.start <= hole.start && hole.end <= part.end);
    for depth in 0..DEEPEST {
        let mut parts = elements(text, form.clone(), notation);
        let (Some(mut index), [keyword, second, ..]) = (around_hole(&parts), &parts[..]) else { break };
        let (keyword, second) = (text[keyword.clone()].to_lowercase(), &text[second.clone()]);
        let body = match keyword.as_str() {
            "if" if index == 2 => {
                parts.truncate(3);
                Some(2)
            }
            "if" => Some(3),
            "and" | "or" => Some(parts.len() - 1),
            "cond" | "case" if index > usize::from(keyword == "case") => {
                parts = elements(text, parts[index].clone(), notation);
                index = around_hole(&parts).unwrap_or(0);
                Some(1)
            }
            _ => start_of_body(&keyword, second).or((is_procedure && depth == 0).then_some(2)),
        };
        match (body.filter(|&body| index >= body), parts.last()) {
            (Some(_), Some(last)) if index + 1 < parts.len() => return parts[index].start..last.end,
            (Some(_), Some(last)) => form = last.clone(),
            _ => break,
        }
    }
    form
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_procedure_is_taken_apart_however_it_is_written() {
        for text in [
            "(lambda (a b) (f a) b)",
            "(define (g a b) ; why\n (f a) b)",
            "(DEFUN G (A B) \"Documentation.\" (F A) B)",
            "(let loop ((a 1) (b 2)) (f a) b)",
            "(g (a b) (f a) b)",
        ] {
            assert_eq!(parameters_and_body(text, Notation::Forms), Some(("(a b)".into(), "(f a) b".into())), "{text}");
        }
        assert_eq!(parameters_and_body("(make-thing x y)", Notation::Forms), None);
    }

    #[test]
    fn what_has_the_hole_in_tail_position_is_not_still_to_do() {
        for (text, expected) in [
            ("(define (f n) (if (= n 0) 1 (* n HOLE)))", "(* n HOLE)"),
            ("(define (f n) (if HOLE 1 2))", "(if HOLE 1 2)"),
            ("(lambda () (a) HOLE (b))", "HOLE (b)"),
            ("(defun f () (cond (a b) (c (d) (let ((x HOLE)) x))))", "(let ((x HOLE)) x)"),
            ("(lambda () (cond (HOLE a)))", "(cond (HOLE a))"),
            ("(lambda () (or a (when b HOLE)))", "HOLE"),
            ("(define x HOLE)", "(define x HOLE)"),
        ] {
            let start = text.find("HOLE").unwrap();
            assert_eq!(
                &text[still_to_do(text, (0..text.len(), false), &(start..start + 4), Notation::Forms)],
                expected
            );
        }
    }
}
