//! The one place where Rust recursion follows a program: the passes over its code, whose nesting is limited.

/// How deeply code may nest. Data has no such limit. WebAssembly has about a megabyte of stack, which cannot grow.
pub(crate) const MAX_NESTING: usize = if cfg!(target_family = "wasm") { 250 } else { 10_000 };

/// Runs one level of a recursive pass, on a new piece of stack if this thread's is nearly used up.
#[cfg(not(target_family = "wasm"))]
pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}

#[cfg(target_family = "wasm")]
pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    level()
}
