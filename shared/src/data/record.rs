//! Names for the words of an object.

/// Declares a struct that is a copy of the first words of an object of the given kind.
macro_rules! record {
    ($(#[$doc:meta])* $visibility:vis struct $name:ident as $kind:ident { $($(#[$about:meta])* $field:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        $visibility struct $name {
            $($(#[$about])* pub $field: $crate::data::Value,)*
        }

        impl $name {
            pub const WORDS: usize = [$(stringify!($field)),*].len();

            #[inline]
            pub fn read(heap: &$crate::data::Heap, object: $crate::data::Value) -> $name {
                let words = &heap.words[object.address() + 1..][..$name::WORDS];
                let [$($field),*] = std::array::from_fn::<_, { $name::WORDS }, _>(|index| words[index]);
                $name { $($field),* }
            }

            #[inline]
            pub fn words(self) -> [$crate::data::Value; $name::WORDS] {
                [$(self.$field),*]
            }

            #[inline]
            #[allow(dead_code, reason = "one that programs can alter is stored as a container")]
            pub fn store(self, heap: &mut $crate::data::Heap) -> $crate::data::Value {
                heap.object($crate::data::ObjectKind::$kind, &self.words())
            }
        }
    };
}

pub(crate) use record;

record! {
    /// An error that a program can catch.
    pub(crate) struct Condition as Condition {
        /// The error itself, which ends the form if nothing catches it.
        error,
        /// Its whole message, as a string.
        report,
        /// The values that it is about. For a call of `error`, these are the operands.
        culprits,
    }
}
