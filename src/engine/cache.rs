//! Results kept for reuse.

use std::any::Any;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::Serialize;

pub(super) fn hash_of(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    hasher.finish()
}

/// Encoding into memory fails only for a sequence of unknown length, which no job and no query has.
pub(super) fn encoded(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("every length is known")
}

pub(crate) fn key_of(value: &impl Serialize) -> u64 {
    hash_of(&encoded(value))
}

pub(super) type Shared = Arc<dyn Any + Send + Sync>;

struct Cached {
    value: Shared,
    bytes: usize,
    last_use: u64,
    last_question: u64,
}

/// Forgets the least recently used entries once they pass a budget. What the two latest questions have used is kept
/// whatever it weighs, so an answer never loses one part while it waits for another. It is two, because an export goes
/// on while the page is asked something else. What is held elsewhere is kept too, since forgetting it frees nothing.
pub(super) struct Cache {
    budget: usize,
    contents: Mutex<Contents>,
}

#[derive(Default)]
struct Contents {
    entries: HashMap<u64, Cached>,
    uses: u64,
    /// The latest first.
    questions: [u64; 2],
}

impl Cache {
    pub fn new(budget: usize) -> Self {
        Self { budget, contents: Mutex::default() }
    }

    pub fn begin(&self, question: u64) {
        let questions = &mut self.lock().questions;
        if question != questions[0] {
            *questions = [question, questions[0]];
        }
    }

    pub fn get<T: Send + Sync + 'static>(&self, key: u64) -> Option<Arc<T>> {
        let Contents { entries, uses, questions } = &mut *self.lock();
        let entry = entries.get_mut(&key)?;
        *uses += 1;
        (entry.last_use, entry.last_question) = (*uses, questions[0]);
        Arc::clone(&entry.value).downcast().ok()
    }

    pub fn insert(&self, key: u64, bytes: usize, value: Shared) {
        let Contents { entries, uses, questions } = &mut *self.lock();
        *uses += 1;
        // Another thread may have made the same value, and its hold on that one has to last.
        entries.entry(key).or_insert(Cached { value, bytes, last_use: *uses, last_question: questions[0] });

        let is_needed =
            |entry: &Cached| questions.contains(&entry.last_question) || Arc::strong_count(&entry.value) > 1;
        let mut total: usize = entries.values().map(|entry| entry.bytes).sum();
        while total > self.budget {
            let unneeded = entries.iter().filter(|(_, entry)| !is_needed(entry));
            let Some((&oldest, entry)) = unneeded.min_by_key(|(_, entry)| entry.last_use) else { break };
            total -= entry.bytes;
            entries.remove(&oldest);
        }
    }

    /// No step leaves the contents half changed, so a panic elsewhere does not spoil them.
    fn lock(&self) -> MutexGuard<'_, Contents> {
        self.contents.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn held(cache: &Cache) -> Vec<u64> {
        let mut keys: Vec<u64> = cache.lock().entries.keys().copied().collect();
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
    fn what_is_held_elsewhere_outlasts_its_question() {
        let (cache, value) = (Cache::new(10), Arc::new(()));
        cache.insert(0, 4000, value.clone());
        cache.insert(1, 4000, Arc::new(()));
        (1..4).for_each(|question| cache.begin(question));
        cache.insert(2, 4000, Arc::new(()));
        assert_eq!(held(&cache), [0, 2]);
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
