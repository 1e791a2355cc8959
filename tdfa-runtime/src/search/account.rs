//! The work of one call, which is booked in the pattern's ledger every so often, and at its end.

use super::cost::{self, Spent, Tally};
use super::ledger::Page;
use crate::table::search::{Filter, Route, Starts};

/// A long call books its work this often. It is as much as a challenger may at first fall behind by.
pub(super) const BOOKING: usize = 1024;
/// The work that a call may do whatever its text: about 10 µs, so that no short line is ever overdrawn.
const FREE_WORK: usize = 1 << 15;
/// No ordinary line is this long, so none makes a pattern allocate just because the locator might not read all of it.
pub(super) const LONG_TEXT: usize = 4096;
/// A call of the locator, in the bytes that it reads in the same time.
const DFA_CALL_BYTES: usize = cost::DFA_CALL / cost::DFA_BYTE;

pub(super) struct Account<'a, T> {
    page: &'a Page,
    starts: &'a Starts<'a>,
    tally: &'a mut T,
    /// The way to go on.
    pub route: Route,
    /// The call has read its text so often that only the locator keeps it linear, whatever the ledger says.
    pub is_overdrawn: bool,
    /// The work that is not booked yet.
    work: usize,
    /// The part of it that attempts have done, less what the locator would have.
    excess: isize,
    /// How far attempts have read, plus [`DFA_CALL_BYTES`].
    read_to: usize,
    /// Where the call began.
    from: usize,
    /// Where it had come to at the last booking, and all its work until then.
    booked_to: usize,
    booked: u64,
    /// The most that it is known to have read.
    furthest: usize,
    /// The length of its haystack.
    length: usize,
}

impl<'a, T: Tally> Account<'a, T> {
    #[inline(always)]
    pub fn open(
        page: &'a Page,
        starts: &'a Starts<'a>,
        route: Option<Route>,
        tally: &'a mut T,
        from: usize,
        length: usize,
    ) -> Self {
        Self {
            page,
            starts,
            tally,
            route: route.unwrap_or_else(|| starts.route(page.route())),
            is_overdrawn: false,
            work: 0,
            excess: 0,
            read_to: 0,
            from,
            booked_to: from,
            booked: 0,
            furthest: from,
            length,
        }
    }

    #[inline(always)]
    pub fn charge(&mut self, on: Spent, work: usize) {
        self.tally.note(on, work);
        // It is booked before it could overflow, unless one step has taken hours.
        self.work = self.work.wrapping_add(work);
    }

    /// Notes that the locator could have read the window from `start` on up to `stop`, in place of this `work`.
    #[inline(always)]
    pub fn compare_with_locator(&mut self, start: usize, stop: usize, work: usize) {
        // It reads no byte twice, and either is entered anew for a window or reads through a short gap.
        let fresh = (stop + DFA_CALL_BYTES).saturating_sub(start.max(self.read_to));
        self.read_to = self.read_to.max(stop + DFA_CALL_BYTES);
        self.excess = self.excess.wrapping_add(work.wrapping_sub(fresh.wrapping_mul(cost::DFA_BYTE)).cast_signed());
    }

    #[inline(always)]
    pub fn unbooked(&self) -> usize {
        self.work
    }

    #[inline(always)]
    pub fn is_due(&self) -> bool {
        self.work >= BOOKING
    }

    /// Books the work up to `at`, where the filter has read up to `filtered_to`, and takes up the route to go on with.
    #[inline(always)]
    pub fn book(&mut self, at: usize, filtered_to: usize) {
        self.close(at);
        self.booked += core::mem::take(&mut self.work) as u64;
        self.excess = 0;
        self.booked_to = at;
        self.furthest = self.furthest.max(at).max(filtered_to).max(self.read_to);
        let allowed = ((self.furthest - self.from + 1) as u64).saturating_mul(self.starts.most_work as u64);
        self.is_overdrawn = self.booked.saturating_sub(FREE_WORK as u64) > allowed;
        let learnt = self.starts.route(self.page.route());
        self.route = if self.is_overdrawn { Route::new(Filter::None, 0, true) } else { learnt };
    }

    /// Makes the ledger leave a route that cannot go on. That says nothing of the call's own work.
    #[inline(always)]
    pub fn abandon_route(&mut self) {
        self.page.book(self.starts, usize::MAX, 0, 0);
        self.charge(Spent::Locator, BOOKING);
    }

    /// Books the work of a call that has dealt with its text up to `at`.
    #[inline(always)]
    pub fn close(&self, at: usize) {
        debug_assert!(at >= self.booked_to);
        // The call itself counts too. Otherwise a trial would take thousands of calls where each matches at once.
        let work = self.work.wrapping_add(cost::CALL);
        if self.page.is_due_after(work) {
            // From the end of a long text, the locator passes over what even the best filter has to read.
            let from_end = |&route: &u8| Route(route).locates() && Route(route).filter() == Filter::End;
            let reads_in_vain = self.length - self.from >= LONG_TEXT && self.starts.routes.iter().any(from_end);
            let excess = if reads_in_vain { self.work.cast_signed() } else { self.excess };
            self.page.book(self.starts, work, at - self.booked_to + 1, excess);
        }
    }
}
