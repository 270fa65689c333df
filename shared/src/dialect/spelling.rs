//! The decisions on how data are read and printed.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    pub case: Case,
    pub brackets: Brackets,
    pub escapes: Escapes,
    pub quoting: Quoting,
    /// Otherwise `nil` and `t` are symbols like any other.
    pub has_nil_and_t: bool,
    pub has_ratios: bool,
    /// `10.` is a float, and not an integer.
    pub point_makes_float: bool,
    /// The letters that can start an exponent.
    pub exponent_marks: &'static str,
    /// How infinity and not-a-number are written, after a sign.
    pub extreme_floats: Option<[&'static str; 2]>,
    /// `?a` is the integer for a character.
    pub has_question_marks: bool,
    /// `x'` is one symbol.
    pub quotes_join_words: bool,
    /// `λ` is a way of writing `lambda`.
    pub has_greek_lambda: bool,
    /// What `#+` takes to be true, if there is such a mark.
    pub features: Option<&'static [&'static str]>,
    /// The prefixes of the only packages, which make no difference.
    pub packages: &'static [&'static str],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    Lower,
    Kept,
    /// Inside funarg each such name is spelled with its case swapped, so that `car` is `car` in every dialect.
    Upper,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Brackets {
    Lists,
    Vectors,
    /// They are letters like any other.
    Letters,
}

/// What a backslash does in a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Escapes {
    /// It only keeps the next character from ending the string.
    Quoting,
    /// `\n` and `\t`.
    Few,
    /// Those of R7RS, which are also printed.
    Report,
    /// Those of C and more, which are not.
    Editor,
}

/// How a symbol gets an unusual character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quoting {
    Bars,
    Backslashes,
    Either,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Printing {
    pub exponents: Exponents,
    /// `(quote a)` is `'a`, and so on.
    pub abbreviates: bool,
    pub records: RecordLook,
    /// What opens a list, what closes it, and the empty one where that is not `nil`.
    pub list: [&'static str; 3],
    /// The characters that are written by name.
    pub character_names: &'static [(char, &'static str)],
    /// What comes before and after the name of a symbol that would not read back, if not what the reader takes.
    pub symbol_marks: Option<[&'static str; 2]>,
    pub void: &'static str,
    /// True and false, where they are not `t` and `nil`.
    pub truths: [&'static str; 2],
    /// What opens the description of a procedure.
    pub opaque: &'static str,
}

/// When a float is printed with an exponent, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exponents {
    /// From `1e16`, and below `0.0001`.
    Bare,
    /// From `1.0e7`, and below `0.001`.
    FromTenMillion,
    /// The same, unless that would save fewer than four zeros.
    WhereShorter,
    /// From `1e+15`, and below `0.0001`, as by C's `%g`.
    Signed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RecordLook {
    /// `#<point x: 1>`
    Opaque,
    /// `#S(POINT :X 1)`
    Keywords,
    /// `#s(point 1)`, and a hash table likewise.
    Positional,
}

impl Case {
    /// From the name of a symbol to its spelling inside funarg, or back.
    pub fn converted(self, name: &str) -> std::borrow::Cow<'_, str> {
        let swapped = |letter: char| {
            let mut other = letter.to_uppercase().chain(letter.to_lowercase()).filter(|&other| other != letter);
            let only = other.next().filter(|_| other.next().is_none());
            only.filter(|only| only.to_uppercase().chain(only.to_lowercase()).any(|back| back == letter))
                .unwrap_or(letter)
        };
        if self == Case::Upper { name.chars().map(swapped).collect() } else { name.into() }
    }
}
