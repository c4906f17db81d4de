//! Serialises a long list of plain values as its bytes, in one copy, for the way from one thread to another.

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use serde::{Deserialize, Deserializer, Serializer};

pub(crate) fn serialize<T: Pod, S: Serializer>(numbers: &[T], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(cast_slice(numbers))
}

pub(crate) fn deserialize<'de, T: Pod, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<T>, D::Error> {
    let bytes = <&[u8]>::deserialize(deserializer)?;
    let mut numbers = vec![T::zeroed(); bytes.len() / size_of::<T>()];
    cast_slice_mut(&mut numbers).copy_from_slice(&bytes[..bytes.len() - bytes.len() % size_of::<T>()]);
    Ok(numbers)
}
