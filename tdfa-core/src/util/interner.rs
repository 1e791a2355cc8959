/// Numbers distinct sequences of words in the order in which they first appear.
pub(crate) struct Interner {
    words: Vec<u32>,
    entries: Vec<Entry>,
    /// Open addressing: the number of an entry plus one, or zero where vacant.
    buckets: Box<[u32]>,
}

#[derive(Clone, Copy)]
struct Entry {
    start: usize,
    end: usize,
    hash: usize,
}

impl Default for Interner {
    fn default() -> Self {
        Self::new()
    }
}

impl Interner {
    pub fn new() -> Self {
        Self { words: Vec::new(), entries: Vec::new(), buckets: vec![0; 16].into() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, number: usize) -> &[u32] {
        let entry = self.entries.as_slice()[number];
        &self.words[entry.start..entry.end]
    }

    /// The number of `key`, and whether it is new.
    pub fn intern(&mut self, key: &[u32]) -> (usize, bool) {
        let hash = hash(key);
        let (entries, mask) = (self.entries.as_slice(), self.buckets.len() - 1);
        let mut bucket = hash & mask;
        while self.buckets[bucket] != 0 {
            let number = self.buckets[bucket] as usize - 1;
            if entries[number].hash == hash && self.get(number) == key {
                return (number, false);
            }
            bucket = (bucket + 1) & mask;
        }
        let (number, start) = (entries.len(), self.words.len());
        self.words.extend_from_slice(key);
        self.entries.push(Entry { start, end: start + key.len(), hash });
        self.buckets[bucket] = number as u32 + 1;
        if number * 2 > mask {
            self.grow();
        }
        (number, true)
    }

    fn grow(&mut self) {
        self.buckets = vec![0; self.buckets.len() * 4].into();
        let mask = self.buckets.len() - 1;
        for (number, entry) in self.entries.iter().enumerate() {
            let mut bucket = entry.hash & mask;
            while self.buckets[bucket] != 0 {
                bucket = (bucket + 1) & mask;
            }
            self.buckets[bucket] = number as u32 + 1;
        }
    }
}

fn hash(key: &[u32]) -> usize {
    let (mut hash, mut index) = (1u64, key.len());
    while index > 0 {
        index -= 1;
        hash = (hash ^ hash >> 32 ^ key[index] as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }
    (hash >> 32) as usize
}
