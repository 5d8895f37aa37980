//! The latest tables, kept so that an edit or a further question need not fill them again.

use super::table::{Table, TableKey};
use std::sync::Arc;

/// Enough for a plan, and the changes that are compared with it.
const CAPACITY: usize = 12;

/// The most recently used come last.
#[derive(Default)]
pub struct TableCache(Vec<Arc<Table>>);

impl TableCache {
    pub(super) fn table(&mut self, key: TableKey) -> Arc<Table> {
        let cached = self.0.iter().rposition(|table| table.key == key).map(|i| self.0.remove(i));
        let table = cached.unwrap_or_else(|| Arc::new(Table::new(key)));
        if self.0.len() == CAPACITY {
            self.0.remove(0);
        }
        self.0.push(table.clone());
        table
    }
}
