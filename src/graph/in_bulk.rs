//! Serialises long lists for the way from one thread of the program to another, so that their lengths can be trusted.
//! A list of numbers goes as its bytes, in one copy.

use std::marker::PhantomData;

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serializer};
use wide::bytemuck::{Pod, cast_slice, cast_slice_mut};

pub(crate) fn serialize<T: Pod, S: Serializer>(numbers: &[T], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(cast_slice(numbers))
}

pub(crate) fn deserialize<'de, T: Pod, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<T>, D::Error> {
    let bytes = <&[u8]>::deserialize(deserializer)?;
    let mut numbers = vec![T::zeroed(); bytes.len() / size_of::<T>()];
    cast_slice_mut(&mut numbers).copy_from_slice(&bytes[..bytes.len() - bytes.len() % size_of::<T>()]);
    Ok(numbers)
}

/// Makes room for the whole list at once. serde doubles it step by step, which takes up to three times the memory.
pub(crate) fn at_once<'de, T: Deserialize<'de>, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<T>, D::Error> {
    deserializer.deserialize_seq(List(PhantomData))
}

struct List<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for List<T> {
    type Value = Vec<T>;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Vec<T>, A::Error> {
        let mut list = Vec::with_capacity(items.size_hint().unwrap_or(0));
        while let Some(item) = items.next_element()? {
            list.push(item);
        }
        Ok(list)
    }
}
