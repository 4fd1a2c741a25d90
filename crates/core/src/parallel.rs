//! Sharing work between threads. Rayon is compiled here once, and not again for each closure.

use rayon::prelude::*;
use std::sync::Mutex;

pub use rayon::current_num_threads as threads;

/// Calls `work` on each item: on all threads if `is_shared`, and otherwise in order on this one.
pub fn each<T: Send>(is_shared: bool, items: impl Iterator<Item = T>, work: impl Fn(T) + Sync) {
    let work: &(dyn Fn(T) + Sync) = &work;
    if !is_shared {
        return items.for_each(work);
    }
    // Each lock is taken once, to hand its item to whichever thread comes for it.
    let items: Vec<_> = items.map(|item| Mutex::new(Some(item))).collect();
    on_all_threads(items.len(), &|index| {
        items[index].lock().ok().and_then(|mut item| item.take()).map(work);
    });
}

/// `work(0)`, `work(1)`, …, `work(count - 1)`, on all threads if `is_shared`.
#[inline]
pub fn map<T: Send>(is_shared: bool, count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if is_shared { map_shared(count, &work) } else { (0..count).map(work).collect() }
}

#[inline(never)]
fn map_shared<T: Send>(count: usize, work: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let results: Vec<_> = (0..count).map(|_| Mutex::new(None)).collect();
    on_all_threads(count, &|index| *results[index].lock().expect(UNSHARED) = Some(work(index)));
    results.into_iter().map(|result| result.into_inner().ok().flatten().expect(UNSHARED)).collect()
}

const UNSHARED: &str = "each index goes to one thread";

#[inline(never)]
fn on_all_threads(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(work);
    crate::interrupt::checkpoint();
}
