//! Results kept for reuse.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use serde::Serialize;

pub(super) fn hash_of(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    hasher.finish()
}

pub(crate) fn key_of(value: &impl Serialize) -> postcard::Result<u64> {
    Ok(hash_of(&postcard::to_stdvec(value)?))
}

struct Cached {
    value: Arc<dyn Any + Send + Sync>,
    bytes: usize,
    last_use: u64,
    last_question: u64,
}

/// Forgets the least recently used entries once they pass a budget. What the two latest questions have used is kept
/// whatever it weighs, so an answer never loses one part while it waits for another. It is two, because an export goes
/// on while the page is asked something else.
pub(super) struct Cache {
    entries: RefCell<HashMap<u64, Cached>>,
    budget: usize,
    uses: Cell<u64>,
    /// The latest first.
    questions: Cell<[u64; 2]>,
}

impl Cache {
    pub fn new(budget: usize) -> Self {
        Self { entries: RefCell::default(), budget, uses: Cell::new(0), questions: Cell::new([0; 2]) }
    }

    pub fn begin(&self, question: u64) {
        let [latest, _] = self.questions.get();
        if question != latest {
            self.questions.set([question, latest]);
        }
    }

    pub fn get<T: Send + Sync + 'static>(&self, key: u64) -> Option<Arc<T>> {
        let mut entries = self.entries.borrow_mut();
        let entry = entries.get_mut(&key)?;
        (entry.last_use, entry.last_question) = self.stamp();
        Arc::clone(&entry.value).downcast().ok()
    }

    pub fn insert(&self, key: u64, bytes: usize, value: Arc<dyn Any + Send + Sync>) {
        let (last_use, last_question) = self.stamp();
        let mut entries = self.entries.borrow_mut();
        entries.insert(key, Cached { value, bytes, last_use, last_question });

        let mut total: usize = entries.values().map(|entry| entry.bytes).sum();
        while total > self.budget {
            let unneeded = entries.iter().filter(|(_, entry)| !self.questions.get().contains(&entry.last_question));
            let Some((&oldest, entry)) = unneeded.min_by_key(|(_, entry)| entry.last_use) else { break };
            total -= entry.bytes;
            entries.remove(&oldest);
        }
    }

    fn stamp(&self) -> (u64, u64) {
        self.uses.set(self.uses.get() + 1);
        (self.uses.get(), self.questions.get()[0])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn held(cache: &Cache) -> Vec<u64> {
        let mut keys: Vec<u64> = cache.entries.borrow().keys().copied().collect();
        keys.sort_unstable();
        keys
    }

    #[test]
    fn one_question_keeps_all_that_it_needs_however_small_the_budget() {
        let cache = Cache::new(10);
        cache.begin(1);
        (0..50).for_each(|key| cache.insert(key, 4000, Arc::new(())));
        cache.begin(2);
        cache.insert(50, 4000, Arc::new(()));
        assert_eq!(held(&cache).len(), 51);
    }

    #[test]
    fn older_questions_lose_their_least_recently_used_entries() {
        let cache = Cache::new(12_000);
        cache.begin(1);
        (0..3).for_each(|key| cache.insert(key, 4000, Arc::new(())));
        cache.get::<()>(0);
        cache.begin(2);
        cache.begin(3);
        cache.insert(3, 4000, Arc::new(()));
        assert_eq!(held(&cache), [0, 2, 3]);
    }
}
