//! Doing many runs at once, without taking more memory than one may.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// A share smaller than this would send too many runs round again.
const SMALLEST_SHARE: usize = 32 << 20;

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, NonZero::get)
}

/// Does `work` on every item, with the `memory` shared out among those that run together. An item whose result was
/// `starved` is done again afterwards, alone, with all of it. So no result depends on how many cores there are.
pub fn within_memory<I: Sync, R: Send>(
    items: &[I],
    memory: usize,
    work: impl Fn(&I, usize) -> R + Sync,
    starved: impl Fn(&R) -> bool + Sync,
) -> Vec<R> {
    let workers = cores().min(items.len()).min(memory / SMALLEST_SHARE).max(1);
    let first_tries = map(items, workers, |item| {
        Some(work(item, memory / workers)).filter(|result| workers == 1 || !starved(result))
    });
    first_tries.into_iter().zip(items).map(|(result, item)| result.unwrap_or_else(|| work(item, memory))).collect()
}

/// The results of `work`, in the order of the items.
pub fn map<I: Sync, R: Send>(items: &[I], workers: usize, work: impl Fn(&I) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        let indices =
            std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&index| index < items.len());
        indices.map(|index| (index, work(&items[index]))).collect::<Vec<(usize, R)>>()
    };
    let mut results = thread::scope(|scope| {
        // If the system will not give a thread, this one does its share.
        let helpers: Vec<_> =
            (1..workers).filter_map(|_| thread::Builder::new().spawn_scoped(scope, take_turns).ok()).collect();
        let mut results = take_turns();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
