//! The linear–quadratic recursions of Chen et al.
