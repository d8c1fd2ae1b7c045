//! Rebuilds when a file of a built-in publication or a language is added, which embedding alone does not notice.

fn main() {
    println!("cargo::rerun-if-changed=expected");
    println!("cargo::rerun-if-changed=rules");
    println!("cargo::rerun-if-changed=src/lexicon/languages");
}
