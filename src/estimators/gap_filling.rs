//! Fills the years of a series that have no data. Known values are pairs of a year and a value, in any order.

use super::Number;

/// The last known value up to the year, or the first of all for a year before it. `None` if none is known.
///
/// ```
/// use tieout::estimators::gap_filling::hold;
///
/// let known = [(2000, 3.0), (2005, 4.0)];
/// assert_eq!([1990, 2004, 2010].map(|year| hold(&known, year)), [Some(3.0), Some(3.0), Some(4.0)]);
/// ```
pub fn hold<N: Number>(known: &[(i32, N)], year: i32) -> Option<N> {
    last_until(known, year).or_else(|| first_from(known, year)).map(|(_, value)| value.clone())
}

/// The value on the straight line between the known years on either side. `None` if a side has none.
///
/// ```
/// use tieout::estimators::gap_filling::interpolate;
///
/// let known = [(2000, 3.0), (2004, 5.0)];
/// assert_eq!([2001, 2004, 2005].map(|year| interpolate(&known, year)), [Some(3.5), Some(5.0), None]);
/// ```
pub fn interpolate<N: Number>(known: &[(i32, N)], year: i32) -> Option<N> {
    let ((start, first), (end, last)) = (last_until(known, year)?, first_from(known, year)?);
    if start == end {
        return Some(first.clone());
    }
    on_line((*start, first), (*end, last), year)
}

/// The value on the straight line through the last two known years, or through the first two for a year before them.
/// Between known years it interpolates. `None` if fewer than two are known.
///
/// ```
/// use tieout::estimators::gap_filling::extrapolate;
///
/// let known = [(2000, 3.0), (2004, 5.0), (2005, 4.0)];
/// assert_eq!([1998, 2002, 2007].map(|year| extrapolate(&known, year)), [Some(2.0), Some(4.0), Some(2.0)]);
/// ```
pub fn extrapolate<N: Number>(known: &[(i32, N)], year: i32) -> Option<N> {
    let ((start, first), (end, last)) = match (last_until(known, year), first_from(known, year)) {
        (Some(last), None) => (last_until(known, last.0.checked_sub(1)?)?, last),
        (None, Some(first)) => (first, first_from(known, first.0.checked_add(1)?)?),
        _ => return interpolate(known, year),
    };
    on_line((*start, first), (*end, last), year)
}

fn on_line<N: Number>((start, first): (i32, &N), (end, last): (i32, &N), year: i32) -> Option<N> {
    let [span, to_end, from_start] = [end.checked_sub(start)?, end.checked_sub(year)?, year.checked_sub(start)?];
    // Each end stands once, so the rounding of neither is counted twice.
    Some((first.clone() * N::whole(to_end) + last.clone() * N::whole(from_start)) / N::whole(span))
}

/// A base year's value, moved in step with a statistic that is known for both years.
///
/// ```
/// // The surrogate was three quarters of its level in the base year.
/// assert_eq!(tieout::estimators::gap_filling::scale_by_surrogate(8.0, 150.0, 200.0), 6.0);
/// ```
pub fn scale_by_surrogate<N: Number>(base_value: N, surrogate: N, base_surrogate: N) -> N {
    base_value * (surrogate / base_surrogate)
}

/// The part of a year's total that has the same share as in a base year.
///
/// ```
/// // The part was 50 of 200 in the base year.
/// assert_eq!(tieout::estimators::gap_filling::scale_by_share(120.0, 50.0, 200.0), 30.0);
/// ```
pub fn scale_by_share<N: Number>(total: N, base_part: N, base_total: N) -> N {
    total * (base_part / base_total)
}

fn last_until<N>(known: &[(i32, N)], year: i32) -> Option<&(i32, N)> {
    known.iter().filter(|(known, _)| *known <= year).max_by_key(|(known, _)| *known)
}

fn first_from<N>(known: &[(i32, N)], year: i32) -> Option<&(i32, N)> {
    known.iter().filter(|(known, _)| *known >= year).min_by_key(|(known, _)| *known)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn takes_the_nearest_years_in_any_order() {
        let known = [(2010, 0.0), (2000, 10.0), (2020, 50.0), (2005, 20.0)];
        assert_eq!(interpolate(&known, 2006), Some(16.0));
        assert_eq!(hold(&known, 2009), Some(20.0));
    }

    #[test]
    fn gives_nothing_where_it_cannot_fill() {
        assert_eq!(hold::<f64>(&[], 2000), None);
        assert_eq!(interpolate(&[(2000, 1.0)], 1999), None);
        assert_eq!(interpolate(&[(i32::MIN, 1.0), (i32::MAX, 2.0)], 0), None);
    }
}
