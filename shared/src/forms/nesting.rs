//! The one place where Rust recursion follows a program: the passes over its code, whose nesting is limited.

/// How deeply code may nest. Data has no such limit.
pub(crate) const MAX_NESTING: usize = 10_000;

/// Runs one level of a recursive pass, on a new piece of stack if this thread's is nearly used up.
pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}
