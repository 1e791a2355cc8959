/// A set of integers below a bound that is the same for all sets that meet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BitSet(Box<[u64]>);

impl BitSet {
    pub fn new(bound: usize) -> Self {
        Self(vec![0; bound.div_ceil(64)].into())
    }

    #[inline(always)]
    pub fn insert(&mut self, item: usize) {
        self.0[item / 64] |= 1 << (item % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, item: usize) {
        self.0[item / 64] &= !(1 << (item % 64));
    }

    #[inline(always)]
    pub fn contains(&self, item: usize) -> bool {
        self.0[item / 64] >> (item % 64) & 1 != 0
    }

    /// Adds the items of `other`, and tells whether any was new.
    pub fn absorb(&mut self, other: &Self) -> bool {
        let (mine, theirs) = (&mut *self.0, &*other.0);
        let (mut added, mut word) = (0, mine.len());
        while word > 0 {
            word -= 1;
            added |= theirs[word] & !mine[word];
            mine[word] |= theirs[word];
        }
        added != 0
    }

    pub fn intersects(&self, other: &Self) -> bool {
        let (mine, theirs) = (&*self.0, &*other.0);
        let mut word = mine.len();
        while word > 0 {
            word -= 1;
            if mine[word] & theirs[word] != 0 {
                return true;
            }
        }
        false
    }
}
