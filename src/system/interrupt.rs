//! Ctrl-C. The first asks the running form to stop; if that goes unheard, the second ends the program.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The status with which shells report a program ended by Ctrl-C.
pub const EXIT_STATUS: u8 = 130;

/// Gives the flag that Ctrl-C raises. Where no handler can be set, Ctrl-C just ends the program as usual.
pub fn watch() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    let raised = Arc::clone(&flag);
    let _ = ctrlc::set_handler(move || {
        if raised.swap(true, Ordering::Relaxed) {
            std::process::exit(EXIT_STATUS.into());
        }
    });
    flag
}
