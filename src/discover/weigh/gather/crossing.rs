//! Failures that one correction would mend. They have one cause, and each speaks for the other.

use super::Failed;
use super::mend::Mend;
use crate::claims::Sets;
use crate::discover::weigh::Sign;
use crate::table::Span;
use rayon::prelude::*;

/// Each need of a figure is compared with so many that are next to it in size.
const COMPARED: usize = 3;
/// Needs that agree in fewer bits may do so by chance, and are no one cause.
const ONE_CAUSE: f32 = 1.0;

/// What one failure needs one figure to be.
pub struct Need {
    figure: u64,
    failure: u32,
    /// How far that is from what is printed.
    gap: f32,
    needed: Span,
}

impl Need {
    pub fn new(failure: usize, mend: &Mend) -> Self {
        let gap = (mend.needed.middle() - mend.printed.to_f64()).abs() as f32;
        Self { figure: mend.figure, failure: failure as u32, gap, needed: mend.needed }
    }
}

/// Two failures that need one figure to be the same, with how unlikely that is by chance.
struct Agreement {
    failures: [u32; 2],
    bits: f32,
}

pub fn add(failures: &mut [Failed], mut needs: Vec<Need>) {
    needs.par_sort_unstable_by(|a, b| {
        let by_size = || a.needed.middle().total_cmp(&b.needed.middle()).then(a.failure.cmp(&b.failure));
        a.figure.cmp(&b.figure).then_with(by_size)
    });
    let mut agreements: Vec<Agreement> = needs.chunk_by(|a, b| a.figure == b.figure).flat_map(agreements).collect();
    drop(needs);
    agreements.sort_by_key(|agreement| agreement.failures);
    let mut causes = Sets::new(failures.len());
    for shared in agreements.chunk_by(|a, b| a.failures == b.failures) {
        let [one, other] = shared[0].failures;
        if shared.iter().any(|agreement| agreement.bits >= ONE_CAUSE) {
            causes.join(one, other);
        }
        // Two claims that agree on several figures are much the same claim.
        let [Agreement { bits, .. }] = *shared else { continue };
        let is_one_relation = failures[one as usize].candidate == failures[other as usize].candidate;
        let sign = if is_one_relation { Sign::Echoed } else { Sign::Crossed };
        for position in [one, other] {
            let evidence = &mut failures[position as usize].failure.evidence;
            evidence.bits(sign, f64::from(bits));
            // The sums that hold through the figure have carried its slip.
            evidence.remove(Sign::AllBorneOut);
        }
    }
    join_followers(failures, &mut causes);
    for position in 0..failures.len() {
        failures[position].failure.cause = failures[causes.first(position as u32) as usize].failure.cause;
    }
}

fn agreements(needs: &[Need]) -> impl Iterator<Item = Agreement> {
    let choice = (needs.len().max(2) as f32 - 1.0).log2();
    let pairs = (0..needs.len()).flat_map(|at| needs[at + 1..].iter().take(COMPARED).map(move |next| (at, next)));
    pairs.filter_map(move |(at, other)| {
        let own = &needs[at];
        let width = (own.needed.width() + other.needed.width()) as f32;
        let bits = (4.0 * own.gap.min(other.gap) / width.max(f32::MIN_POSITIVE)).log2() - choice / 2.0;
        let failures = [own.failure.min(other.failure), own.failure.max(other.failure)];
        (own.failure != other.failure && own.needed.meets(other.needed)).then_some(Agreement { failures, bits })
    })
}

fn join_followers(failures: &[Failed], causes: &mut Sets) {
    let mut lanes: Vec<(usize, usize, u32)> = (0..).zip(failures).map(|(at, it)| (it.candidate, it.lane, at)).collect();
    lanes.sort_unstable();
    for (position, failed) in (0..).zip(failures) {
        let Some(lane) = failed.failure.follows else { continue };
        if let Ok(found) = lanes.binary_search_by_key(&(failed.candidate, lane), |it| (it.0, it.1)) {
            causes.join(position, lanes[found].2);
        }
    }
}
