//! Numbered lists of plain values, laid end to end.

use bytemuck::Pod;

use super::{Column, Index, IndexWriter, StoreError};

#[derive(Clone)]
pub struct Lists<T> {
    rows: Column<u32>,
    values: Column<T>,
}

impl<T: Pod + Send> Lists<T> {
    /// `fill` appends the values of one item's list.
    pub fn of<I>(
        items: impl IntoIterator<Item = I>,
        mut fill: impl FnMut(I, &mut Vec<T>),
    ) -> Result<Self, StoreError> {
        let (mut rows, mut values) = (vec![0u32], Vec::new());
        for item in items {
            fill(item, &mut values);
            rows.push(values.len().try_into().map_err(|_| StoreError::TooLarge)?);
        }
        Ok(Self {
            rows: rows.into(),
            values: values.into(),
        })
    }

    /// Puts each value into the list with its number, keeping their order.
    pub fn grouped(lists: usize, values: &[(u32, T)]) -> Result<Self, StoreError> {
        u32::try_from(values.len()).map_err(|_| StoreError::TooLarge)?;
        let rows = bounds(lists, values.iter().map(|&(list, _)| list as usize));
        let (mut placed, mut next) = (vec![T::zeroed(); values.len()], rows.clone());
        for &(list, value) in values {
            placed[next[list as usize] as usize] = value;
            next[list as usize] += 1;
        }
        Ok(Self {
            rows: rows.into(),
            values: placed.into(),
        })
    }

    pub fn len(&self) -> usize {
        self.rows.len().saturating_sub(1)
    }

    /// A list past the last is empty.
    pub fn get(&self, list: usize) -> &[T] {
        self.values.get(self.rows.row(list)).unwrap_or_default()
    }

    /// Whether no list has a value.
    pub fn is_blank(&self) -> bool {
        self.values.is_empty()
    }

    pub fn save(&self, name: &str, index: &mut IndexWriter) -> Result<(), StoreError> {
        index.column(&format!("{name}.rows"), &self.rows)?;
        index.column(&format!("{name}.values"), &self.values)
    }

    pub fn open(name: &str, index: &Index) -> Result<Self, StoreError> {
        Ok(Self {
            rows: index.column(&format!("{name}.rows"))?,
            values: index.column(&format!("{name}.values"))?,
        })
    }
}

/// Where each list begins, and the last one ends, given the list of every value.
pub(super) fn bounds(lists: usize, owners: impl Iterator<Item = usize>) -> Vec<u32> {
    let mut rows = vec![0u32; lists + 1];
    owners.for_each(|list| rows[list + 1] += 1);
    for list in 0..lists {
        rows[list + 1] += rows[list];
    }
    rows
}
