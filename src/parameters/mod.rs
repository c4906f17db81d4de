//! A parameter is declared once. Its field, default, flag, address key, control, check and row in the manual all come
//! from that declaration.

mod declaration;
mod field;
#[cfg(test)]
mod manual;

pub(crate) use declaration::{Parameter, parameters, read};
pub(crate) use field::Field;
