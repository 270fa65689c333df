//! The door to JavaScript, which writes a request into one buffer and reads the reply from it.

// Only for `no_mangle`. There is no unsafe block.
#![allow(unsafe_code)]

use std::cell::RefCell;

use funarg_shared::Dialect;
use funarg_workbench::view::Refusal;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::explaining::{self, Focus};
use crate::program::Program;
use crate::{catalogue, comparing, marks, reducing};

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
}

#[derive(Deserialize)]
#[serde(tag = "task", rename_all = "lowercase")]
enum Request {
    Catalogue,
    Compare { program: Program },
    Explain { program: Program, focus: Focus },
}

/// Gives the buffer this `length`, and says where it is.
#[unsafe(no_mangle)]
extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Replaces the request with its reply, and gives the length of that.
#[unsafe(no_mangle)]
extern "C" fn reply() -> usize {
    BUFFER.with_borrow_mut(|buffer| {
        let request = serde_json::from_slice(buffer).map_err(|error| Refusal::unreadable("the request", error));
        *buffer = request.and_then(reply_to).unwrap_or_else(refused).to_string().into_bytes();
        buffer.len()
    })
}

fn reply_to(request: Request) -> Result<Value, Refusal> {
    match request {
        Request::Catalogue => Ok(catalogue::catalogue()),
        Request::Compare { program } => match program.job()? {
            job if job.sources.dialect() == Dialect::LAMBDA => reducing::reduce(&program, &job),
            job => comparing::compare(&program, &job),
        },
        Request::Explain { program, focus } => explaining::explain(&program, &focus),
    }
}

fn refused(refusal: Refusal) -> Value {
    let mark =
        if let Refusal::Definition(error) = &refusal { marks::of(error, &[], &Default::default()) } else { None };
    json!({"refusal": refusal.to_string(), "marks": Vec::from_iter(mark)})
}
