//! The lanes in which workers claim jobs. The scheduler says how they are used.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lane {
    Brief,
    Express,
    Main,
}

impl Lane {
    pub const ALL: [Self; 3] = [Self::Brief, Self::Express, Self::Main];

    /// A trial lane takes the small jobs that were claimed just so many times before, and leaves
    /// them `queued`. The main lane takes any, and makes it `running`.
    pub fn earlier_claims(self) -> Option<i32> {
        match self {
            Self::Brief => Some(0),
            Self::Express => Some(1),
            Self::Main => None,
        }
    }
}
