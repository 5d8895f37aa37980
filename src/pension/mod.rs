//! The member, annuities, life tables and the collective plan.
