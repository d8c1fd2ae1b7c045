//! Disjoint sets.

/// Numbers that belong together. Each points to an earlier one of its set, or else to itself.
pub struct Sets(Vec<u32>);

impl Sets {
    pub fn new(count: usize) -> Self {
        Self((0..count as u32).collect())
    }

    pub fn first(&mut self, mut member: u32) -> u32 {
        while self.0[member as usize] != member {
            self.0[member as usize] = self.0[self.0[member as usize] as usize];
            member = self.0[member as usize];
        }
        member
    }

    pub fn join(&mut self, one: u32, other: u32) {
        let [one, other] = [one, other].map(|member| self.first(member));
        self.0[one.max(other) as usize] = one.min(other);
    }
}
