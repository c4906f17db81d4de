//! Items filed under small numbers, by a counting sort.

pub(crate) struct Buckets<T> {
    /// Bucket after bucket, each in the order in which its items came.
    items: Vec<T>,
    starts: Vec<u32>,
}

impl<T: Copy + Default> Buckets<T> {
    /// `filed` gives each item with its bucket, which is below `count`. It is read twice.
    pub fn new<I: Iterator<Item = (u32, T)>>(count: usize, filed: impl Fn() -> I) -> Self {
        let mut starts = vec![0u32; count + 1];
        filed().for_each(|(bucket, _)| starts[bucket as usize + 1] += 1);
        (0..count).for_each(|bucket| starts[bucket + 1] += starts[bucket]);

        let (mut items, mut next) = (vec![T::default(); starts[count] as usize], starts.clone());
        filed().for_each(|(bucket, item)| {
            let place = &mut next[bucket as usize];
            items[*place as usize] = item;
            *place += 1;
        });
        Self { items, starts }
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn get(&self, bucket: u32) -> &[T] {
        &self.items[self.starts[bucket as usize] as usize..self.starts[bucket as usize + 1] as usize]
    }

    #[inline]
    pub fn get_mut(&mut self, bucket: u32) -> &mut [T] {
        &mut self.items[self.starts[bucket as usize] as usize..self.starts[bucket as usize + 1] as usize]
    }

    pub fn into_items(self) -> Vec<T> {
        self.items
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> {
        (0..self.count() as u32).map(|bucket| self.get(bucket))
    }
}
