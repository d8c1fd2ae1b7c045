use super::*;
#[test]
fn show() {
    for f in [Format::Text, Format::Markdown, Format::Junit] {
        println!("{}", String::from_utf8(render_audit(&sample::audit(), f, &Options::default()).unwrap()).unwrap());
    }
    println!("{}", render_problem(&sample::audit().problems[0], &Options::default()));
}
