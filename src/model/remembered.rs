//! What higher layers work out about a release or a catalog, kept for as long as that is open.

use std::any::Any;
use std::sync::OnceLock;

/// One value of each type. The list only grows, so its values can be lent out.
#[derive(Default)]
pub(super) struct Remembered(OnceLock<(Box<dyn Any + Send + Sync>, Box<Remembered>)>);

impl Remembered {
    pub fn get<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> &T {
        self.slot::<OnceLock<T>>().get_or_init(make)
    }

    fn slot<T: Any + Default + Send + Sync>(&self) -> &T {
        let (value, rest) = self
            .0
            .get_or_init(|| (Box::new(T::default()), Box::default()));
        value.downcast_ref().unwrap_or_else(|| rest.slot())
    }
}
