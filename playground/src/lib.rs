//! The workbench as WebAssembly. A request goes in as JSON and its reply comes out so; `web/protocol.ts` describes both.

mod program;
mod marks;
mod catalogue;
mod comparing;
mod reducing;
mod explaining;
mod exchange;
