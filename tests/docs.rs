//! The commands in the manual print what it shows.

#![cfg(all(feature = "cli", unix))]

use std::fs;
use std::path::Path;
use std::process::Command;

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

#[test]
fn the_commands_in_the_manual_print_what_it_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    fs::create_dir_all(folder.join("examples")).unwrap();
    for example in fs::read_dir(root.join("examples")).unwrap().map(Result::unwrap) {
        fs::copy(example.path(), folder.join("examples").join(example.file_name())).unwrap();
    }
    let mut count = 0;
    for path in pages.chain([root.join("README.md")]) {
        let page = fs::read_to_string(&path).unwrap();
        for program in blocks(&page, "py") {
            fs::write(folder.join("box.py"), program).unwrap();
        }
        let sessions = blocks(&page, "console").concat();
        for example in sessions.split("$ sparsefactor ").skip(1) {
            let (line, shown) = example.split_once('\n').unwrap();
            let mut command = Command::new(env!("CARGO_BIN_EXE_sparsefactor"));
            let output = command.args(shlex::split(line).unwrap()).current_dir(folder).output();
            assert_eq!(String::from_utf8(output.unwrap().stdout).unwrap(), shown, "{line}");
            count += 1;
        }
    }
    assert!(count >= 15);
}
