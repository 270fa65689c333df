//! Files are built into the binary by the folder, which the compiler does not watch for new ones.

fn main() {
    println!("cargo::rerun-if-changed=labs");
}
