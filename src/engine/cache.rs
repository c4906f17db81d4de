//! Results kept for reuse.

use std::any::Any;
use std::cell::RefCell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

pub(super) fn key_of(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    hasher.finish()
}

struct Entry {
    key: u64,
    weight: usize,
    value: Rc<dyn Any>,
}

/// Forgets the least recently used heavy entries once their weights pass a budget.
pub(super) struct Cache {
    /// The most recently used last.
    entries: RefCell<Vec<Entry>>,
    budget: usize,
    /// This many heavy entries are kept whatever they weigh, or a request that needs them all could never be answered.
    always_kept: usize,
}

impl Cache {
    pub fn new(budget: usize, always_kept: usize) -> Self {
        Self { entries: RefCell::default(), budget, always_kept }
    }

    pub fn get<T: 'static>(&self, key: u64) -> Option<Rc<T>> {
        let mut entries = self.entries.borrow_mut();
        let found = entries.iter().position(|entry| entry.key == key)?;
        entries[found..].rotate_left(1);
        Rc::clone(&entries.last()?.value).downcast().ok()
    }

    pub fn insert(&self, key: u64, weight: usize, value: Rc<dyn Any>) {
        let mut entries = self.entries.borrow_mut();
        entries.retain(|entry| entry.key != key);
        entries.push(Entry { key, weight, value });
        let is_heavy = |entry: &Entry| entry.weight > self.budget / 1000;
        while entries.iter().map(|entry| entry.weight).sum::<usize>() > self.budget
            && entries.iter().filter(|entry| is_heavy(entry)).count() > self.always_kept
            && let Some(oldest) = entries.iter().position(is_heavy)
        {
            entries.remove(oldest);
        }
    }

    pub fn clear(&self) {
        self.entries.borrow_mut().clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forgets_the_least_recently_used_heavy_entry() {
        let cache = Cache::new(10_000, 1);
        cache.insert(0, 1, Rc::new(0u8));
        (1..3).for_each(|key| cache.insert(key, 4000, Rc::new(key as u8)));
        cache.get::<u8>(1);
        cache.insert(3, 4000, Rc::new(3u8));
        assert_eq!([0, 1, 2, 3].map(|key| cache.get::<u8>(key).as_deref().copied()), [Some(0), Some(1), None, Some(3)]);
        cache.insert(4, 99_000, Rc::new(4u8));
        assert!(cache.get::<u8>(4).is_some() && cache.get::<u8>(3).is_none());
    }
}
