//! Giving a generated program plain names and constants.

use indexmap::IndexSet;

use crate::written::tree::Tree;

const PROCEDURES: [&str; 4] = ["f", "g", "h", "k"];
const SYMBOLS: [&str; 6] = ["one", "two", "three", "four", "five", "six"];

fn renamed(tree: &Tree, renamings: &[(String, String)]) -> Tree {
    if let Some((_, new)) = renamings.iter().find(|(old, _)| tree.spelling() == Some(old)) {
        return Tree::atom(new);
    }
    let mut copy = tree.clone();
    copy.parts_mut().iter_mut().for_each(|part| *part = renamed(part, renamings));
    copy
}

/// Each once, in the order of writing.
fn distinct<'a>(spellings: impl Iterator<Item = &'a str>) -> Vec<String> {
    IndexSet::<&str>::from_iter(spellings).into_iter().map(str::to_owned).collect()
}

/// Numbers count from 1, and so do the symbols that stand for them. Procedures are `f`, `g` and so on. Each of those
/// changes is kept only if the program then still `holds`.
pub(super) fn tidied(forms: Vec<Tree>, mut holds: impl FnMut(&[Tree]) -> bool) -> Vec<Tree> {
    let whole = Tree::List(forms);
    let atoms = || whole.all().into_iter().filter_map(Tree::spelling);
    let is_tag = |atom: &&str| atom.strip_prefix('k').is_some_and(|digits| digits.parse::<u32>().is_ok());
    let titles = whole
        .parts()
        .iter()
        .filter(|form| form.head() == Some("define"))
        .filter_map(|form| form.parts().get(1)?.head());
    let unused = PROCEDURES.into_iter().filter(|&name| atoms().all(|atom| atom != name));
    let changes: [Vec<(String, String)>; 3] = [
        distinct(atoms().filter(|atom| atom.parse::<u32>().is_ok()))
            .into_iter()
            .zip((1..).map(|n: u32| n.to_string()))
            .collect(),
        distinct(atoms().filter(is_tag)).into_iter().zip(SYMBOLS.map(str::to_owned)).collect(),
        distinct(titles.filter(|title| title.len() == 1)).into_iter().zip(unused.map(str::to_owned)).collect(),
    ];
    let tidy = changes.iter().fold(whole.clone(), |best, change| {
        Some(renamed(&best, change)).filter(|changed| holds(changed.parts())).unwrap_or(best)
    });
    tidy.parts().to_vec()
}
