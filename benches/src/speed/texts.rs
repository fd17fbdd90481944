//! The inputs of the sections `shapes` and `additions`. Files with lexical errors are included.

use crate::inputs::{self, files_under, has_extension, npm_folder, package_folder};
use crate::process::{output, read, stdout};
use crate::Result;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{env, fs};

const MIN_BYTES: usize = 300_000;
const MAX_BYTES: usize = 1_000_000;

/// Repeats a short text, and cuts a long one at the end of a line.
pub fn fit(text: &str) -> Result<String> {
    if text.is_empty() {
        return Err("its input is empty".into());
    }
    let mut text = text.repeat(MIN_BYTES.div_ceil(text.len()));
    let mut line_ends = text.match_indices('\n').map(|(at, _)| at + 1);
    let end = line_ends.find(|&end| end >= MAX_BYTES);
    text.truncate(end.unwrap_or(text.len()));
    Ok(text)
}

/// Concatenates the files. Bytes that are not UTF-8 become replacement characters.
fn join(files: &[PathBuf]) -> Result<String> {
    let text = |file| Ok(String::from_utf8_lossy(&fs::read(file)?).into_owned() + "\n");
    files.iter().map(text).collect()
}

/// Returns the rest of `text`, starting at the line after `mark`.
fn after(text: &str, mark: &str) -> Result<String> {
    let rest = text
        .split_once(mark)
        .and_then(|(_, rest)| rest.split_once('\n'));
    Ok(rest.ok_or(format!("its input has no `{mark}`"))?.1.into())
}

fn toolchain_path(relative: &str) -> Result<PathBuf> {
    let root = stdout(Command::new("rustc").args(["--print", "sysroot"]))?;
    Ok(Path::new(root.trim_end()).join(relative))
}

fn rust_docs_path(relative: &str) -> Result<PathBuf> {
    let path = toolchain_path("share/doc/rust/html")?.join(relative);
    let missing = format!(
        "{} is missing; it is part of rustup's rust-docs",
        path.display()
    );
    Ok(path.exists().then_some(path).ok_or(missing)?)
}

pub fn rust_docs(file: &str) -> Result<String> {
    read(&rust_docs_path(file)?)
}

/// The paragraphs of one of the toolchain's books, without their tags.
pub fn prose(book: &str) -> Result<String> {
    let page = rust_docs(&format!("{book}/print.html"))?;
    let paragraphs = page.split("<p>").skip(1).filter_map(|rest| {
        let pieces = rest.split_once("</p>")?.0.split('<');
        let pieces = pieces.map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
        Some(pieces.collect::<String>() + "\n\n")
    });
    Ok(paragraphs.collect())
}

/// Returns the HTML of a book as JSON strings of 20 lines each, with all non-ASCII characters escaped.
pub fn json_strings(book: &str) -> Result<String> {
    let page = rust_docs(&format!("{book}/print.html"))?;
    let lines: Vec<_> = page.lines().collect();
    let strings: Vec<_> = lines.chunks(20).map(|lines| lines.join("\n")).collect();
    let json = serde_json::to_string_pretty(&strings)?;
    let escape = |unit| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    Ok(json.encode_utf16().map(escape).collect())
}

pub fn minified_css() -> Result<String> {
    join(&files_under(&rust_docs_path("static.files")?, &["css"])?)
}

pub fn toml() -> Result<String> {
    let mut files = Vec::new();
    for package in ["syn", "libsqlite3-sys"] {
        let folder = package_folder(package)?;
        files.extend(files_under(&folder, &["toml", "orig", "lock"])?);
    }
    let channel = toolchain_path("lib/rustlib/multirust-channel-manifest.toml")?;
    Ok(join(&files)? + &read(&channel)?)
}

pub fn dpkg_log() -> Result<String> {
    read(Path::new("/var/log/dpkg.log"))
}

pub fn jinja() -> Result<String> {
    let folder = env::var_os("LEXGEN_JINJA")
        .ok_or("set LEXGEN_JINJA to a folder of Jinja templates, such as Sphinx's package")?;
    join(&files_under(Path::new(&folder), &["html", "jinja"])?)
}

pub fn markdown() -> Result<String> {
    join(&files_under(&npm_folder()?, &["md"])?)
}

pub fn javascript() -> Result<String> {
    // Cached, because every addition lexes this text and asking npm for its folder is slow.
    static TEXT: OnceLock<String> = OnceLock::new();
    if let Some(text) = TEXT.get() {
        return Ok(text.clone());
    }
    let text = fit(&join(&files_under(&npm_folder()?, &["js", "mjs", "cjs"])?)?)?;
    Ok(TEXT.get_or_init(|| text).clone())
}

pub fn python() -> Result<String> {
    let mut files = inputs::sorted_entries(&inputs::python_folder()?)?;
    files.retain(|file| has_extension(file, &["py"]));
    join(&files)
}

/// Returns SQLite's source from `btree.c` onwards. The start of the file is nearly all comments.
pub fn c_functions() -> Result<String> {
    after(&inputs::sqlite()?, "Begin file btree.c")
}

/// Returns SQLite's assembly from the B-tree code onwards. The start of the file is nearly all data.
pub fn assembly(scratch: &Path) -> Result<String> {
    let kept = scratch.join("sqlite3.s");
    if !kept.exists() {
        std::fs::create_dir_all(scratch)?;
        let source = inputs::sqlite_path()?;
        output(Command::new("cc").args(["-S", "-o"]).args([&kept, &source]))?;
    }
    after(&read(&kept)?, "sqlite3BtreeOpen:")
}

/// The commands that store each row of a CSV file in a Redis list, each with its reply.
pub fn resp() -> Result<String> {
    let mut text = String::new();
    for (number, row) in inputs::corpus("birdstrikes.csv")?.lines().enumerate() {
        let key = format!("row:{number}");
        let words: Vec<_> = ["RPUSH", &key].into_iter().chain(row.split(',')).collect();
        text += &format!("*{}\r\n", words.len());
        for word in &words {
            text += &format!("${}\r\n{word}\r\n", word.len());
        }
        text += &format!(":{}\r\n", words.len() - 2);
    }
    Ok(text)
}
