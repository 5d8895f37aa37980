//! The planning market's assumptions, estimated from history.
