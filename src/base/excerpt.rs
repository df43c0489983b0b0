//! The piece of a text that an error points at.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// A line may be gigabytes long, so only so many characters on each side are looked at.
const REACH: usize = 30;

/// The lines to append to a message about the place between `before`, which starts the line of
/// this `number`, and `after`. There are none for an empty line.
pub(crate) fn excerpt(number: usize, before: &str, after: &str) -> String {
    let left: String = clip(before.chars().rev()).chars().rev().collect();
    let shown = left.clone() + &clip(after.chars().take_while(|&c| c != '\n'));
    if shown.is_empty() {
        return shown;
    }
    let pointer = AnnotationKind::Primary.span(left.len()..left.len());
    let snippet = Snippet::source(&shown).line_start(number).annotation(pointer);
    format!("\n{}", Renderer::plain().render(&[Group::with_level(Level::ERROR).element(snippet)]))
}

fn clip(mut chars: impl Iterator<Item = char>) -> String {
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let shown: String = chars.by_ref().take(REACH).map(printable).collect();
    shown + if chars.next().is_some() { "..." } else { "" }
}
