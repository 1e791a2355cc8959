/// An automaton outgrew a limit. The text completes "the pattern needs ...".
#[derive(Debug)]
pub(crate) struct TooBig(pub String);

/// Counts work rather than time, so that giving up is the same on every machine.
/// A step is about one turn of an inner loop.
pub(crate) struct Budget {
    limit: usize,
    spent: usize,
    max_states: usize,
    /// The written repetition that most paths were in, by the last determinization on this budget.
    pub busiest: Option<usize>,
}

impl Budget {
    pub fn new(limit: usize) -> Self {
        Self { limit, spent: 0, max_states: usize::MAX, busiest: None }
    }

    /// Also gives up at this many states, which shows an explosion long before the steps run out.
    pub fn with_states(self, max_states: usize) -> Self {
        Self { max_states, ..self }
    }

    pub fn check_states(&self, states: usize) -> Result<(), TooBig> {
        if states > self.max_states {
            return Err(TooBig(format!("more than {} states, which is many for its size", self.max_states)));
        }
        Ok(())
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooBig> {
        self.spent += steps;
        if self.spent > self.limit {
            return Err(TooBig(format!("more than the limit of {} steps of construction", self.limit)));
        }
        Ok(())
    }
}
