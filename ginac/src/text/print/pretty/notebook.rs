//! The protocol of evcxr, the Rust kernel of Jupyter: blocks of content on standard output.

use std::fmt::{self, Display, Write};

use super::Pretty;

/// A browser takes seconds to typeset a longer formula.
const MOST_BYTES: usize = 20_000;

/// Text that refuses to grow past [`MOST_BYTES`].
struct Bounded(String);

impl Write for Bounded {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.0.len() + text.len() > MOST_BYTES {
            return Err(fmt::Error);
        }
        self.0.write_str(text)
    }
}

/// Returns the text, or as an error its start.
fn bounded(value: &dyn Display) -> Result<String, String> {
    let mut text = Bounded(String::new());
    if write!(text, "{value}").is_ok() { Ok(text.0) } else { Err(text.0) }
}

impl Pretty {
    /// Shows this as mathematics in a notebook of evcxr. Of a very long formula it shows the start,
    /// as text.
    pub fn evcxr_display(&self) {
        print!("{}", self.notebook_content());
    }

    fn notebook_content(&self) -> String {
        let block = |kind, text| format!("EVCXR_BEGIN_CONTENT {kind}\n{text}\nEVCXR_END_CONTENT\n");
        let mut content = block("text/plain", bounded(self).unwrap_or_else(|start| start + "\n…"));
        if let Ok(latex) = bounded(&self.latex()) {
            let macros = if latex.contains(r"\clifford") { r"\def\clifford[#1]{}" } else { "" };
            content += &block("text/latex", format!("$${macros}{latex}$$"));
        }
        content
    }
}

#[cfg(test)]
mod tests {
    use crate::Ex;

    #[test]
    fn a_notebook_gets_latex_and_text_or_the_start_of_an_endless_formula() {
        let mut ex: Ex = "1 - x^2".parse().unwrap();
        assert_eq!(
            ex.pretty().notebook_content(),
            "EVCXR_BEGIN_CONTENT text/plain\n1 - x²\nEVCXR_END_CONTENT\n\
             EVCXR_BEGIN_CONTENT text/latex\n$$1 - x^{2}$$\nEVCXR_END_CONTENT\n"
        );
        for _ in 0..60 {
            ex = Ex::list([&ex, &ex]);
        }
        let content = ex.pretty().notebook_content();
        assert!(content.ends_with("…\nEVCXR_END_CONTENT\n") && !content.contains("latex"));
    }
}
