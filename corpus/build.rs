//! Files are built in by the folder, which the compiler does not watch for new ones.

fn main() {
    println!("cargo::rerun-if-changed=.");
}
