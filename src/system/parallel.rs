//! Doing many runs at once, without taking more memory than one may.

use std::num::NonZero;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use funarg_workbench::family::Member;
use funarg_workbench::run::{Job, Run};

/// A share smaller than this would send too many runs round again.
const SMALLEST_SHARE: usize = 32 << 20;

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, NonZero::get)
}

/// Runs the `job` under each of the `members`, several at a time.
pub fn run_all(job: &Job, members: &[Member]) -> Vec<Run> {
    within_memory(
        members,
        job.options.max_memory,
        |member, memory| job.run_within(member, memory),
        Run::wanted_more_memory,
    )
}

/// Does two pieces of work at the same time.
pub fn together(works: [&mut (dyn FnMut() + Send); 2]) {
    map(&works.map(Mutex::new), cores().min(2), |work| work.lock().map(|mut work| work()).is_ok());
}

/// Does `work` on every item, using at most twice `limit` bytes in all.
///
/// That is shared out among the items that run together. One whose result was `starved` on a share of less than the
/// limit is done again, two at a time. So no result depends on how many cores there are.
pub fn within_memory<I: Sync, R: Send>(
    items: &[I],
    limit: usize,
    work: impl Fn(&I, usize) -> R + Sync,
    starved: impl Fn(&R) -> bool + Sync,
) -> Vec<R> {
    let workers = cores().min(items.len()).min((limit / SMALLEST_SHARE).max(1) * 2).max(1);
    let share = if workers <= 2 { limit } else { limit / workers * 2 };
    let mut results =
        map(items, workers, |item| Some(work(item, share)).filter(|result| share == limit || !starved(result)));
    let again: Vec<usize> = (0..items.len()).filter(|&index| results[index].is_none()).collect();
    for (&index, result) in again.iter().zip(map(&again, again.len().min(2), |&index| work(&items[index], limit))) {
        results[index] = Some(result);
    }
    results.into_iter().flatten().collect()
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
