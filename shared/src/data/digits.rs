//! The digits of a big integer, whatever its sign.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, Word};

pub(crate) trait Digits {
    /// From the lowest up.
    fn words(&self) -> &[Word];

    fn numeral(&self, radix: u32) -> String;

    fn bits(&self) -> u64 {
        let unused = self.words().last().map_or(0, |highest| highest.leading_zeros());
        self.words().len() as u64 * u64::from(Word::BITS) - u64::from(unused)
    }
}

impl Digits for IBig {
    fn words(&self) -> &[Word] {
        self.as_sign_words().1
    }

    fn numeral(&self, radix: u32) -> String {
        self.unsigned_abs().in_radix(radix as u8).to_string()
    }
}
