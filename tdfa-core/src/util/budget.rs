/// An automaton outgrew a limit. The text completes "the pattern needs ...".
#[derive(Debug)]
pub(crate) struct TooBig(pub String);

/// Counts work rather than time, so that giving up is the same on every machine.
/// A step is about one turn of an inner loop.
pub(crate) struct Budget {
    limit: usize,
    spent: usize,
}

impl Budget {
    pub fn new(limit: usize) -> Self {
        Self { limit, spent: 0 }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooBig> {
        self.spent += steps;
        if self.spent > self.limit {
            return Err(TooBig(format!("more than the limit of {} steps of construction", self.limit)));
        }
        Ok(())
    }
}
