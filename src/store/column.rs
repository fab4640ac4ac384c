//! Arrays of plain values that read the same from memory and from a mapped file.

use std::marker::PhantomData;
use std::ops::Deref;

use bytemuck::Pod;
use bytes::Bytes;

/// An immutable array that is cheap to clone.
#[derive(Clone)]
pub struct Column<T> {
    bytes: Bytes,
    values: PhantomData<T>,
}

impl<T: Pod> Column<T> {
    /// `None` unless the bytes are aligned for `T` and hold a whole number of them.
    pub(super) fn from_bytes(bytes: Bytes) -> Option<Self> {
        let fits = bytes.is_empty() || bytemuck::try_cast_slice::<u8, T>(&bytes).is_ok();
        fits.then_some(Self {
            bytes,
            values: PhantomData,
        })
    }
}

impl<T: Pod + Send> From<Vec<T>> for Column<T> {
    fn from(values: Vec<T>) -> Self {
        struct Owner<T>(Vec<T>);
        impl<T: Pod> AsRef<[u8]> for Owner<T> {
            fn as_ref(&self) -> &[u8] {
                bytemuck::cast_slice(&self.0)
            }
        }
        Self {
            bytes: Bytes::from_owner(Owner(values)),
            values: PhantomData,
        }
    }
}

impl<T: Pod> Deref for Column<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        bytemuck::try_cast_slice(&self.bytes).unwrap_or_default()
    }
}

impl Column<u32> {
    /// Reads the column as the bounds of consecutive rows. A row past the end is empty.
    pub fn row(&self, index: usize) -> std::ops::Range<usize> {
        match self.get(index..index.saturating_add(2)) {
            Some(&[start, end]) => start as usize..end as usize,
            _ => 0..0,
        }
    }
}
