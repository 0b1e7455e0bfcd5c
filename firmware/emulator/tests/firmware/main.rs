//! The release ELF, executed. One test program, since each would link Unicorn again.

mod budget;
mod commands;
mod decoding;
mod image;
mod overload;
mod support;
mod time;
