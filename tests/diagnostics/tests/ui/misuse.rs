use lexgen_runtime::Lexgen;

enum Plain {}

#[derive(Lexgen)]
#[lexgen(extras = Vec<&str>)]
enum Borrows {}

fn needs_tokens<'s, T: Lexgen<'s>>() {}

fn main() {
    needs_tokens::<Plain>();
    let _ = Borrows::stream(std::io::empty());
}
