//! How far the judging of a failed sum looks into other lanes. A streamed table must keep that much of itself.

/// How many of the lanes where a sum holds are compared with one where it fails.
pub const PEERS: usize = 64;
/// A blank may hide a figure if its series has one within so many lanes.
pub const SERIES_REACH: usize = 2;
/// How many sound lanes show what is usual for a figure.
pub const USUAL_LANES: usize = 12;
/// A sum that fails in more years than this, or in several lanes that are no years, has no single slip to place.
pub const FEW_FAILURES: usize = 8;
