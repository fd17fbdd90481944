/// The inline syntax of Markdown. Most openers are plain text when nothing closes them.
#[derive(Lexer, Clone, Copy)]
enum Token {
    #[regex("#{1,6} ")]
    Heading,
    #[regex("```([^`]|`[^`]|``[^`])*```")]
    Fence,
    #[regex("`[^`]+`")]
    Code,
    #[regex(r"!?\[[^\]]*\]\([^)]*\)")]
    Link,
    #[regex("<[a-z][^>]*>")]
    #[regex("</[a-z]+>")]
    Tag,
    #[regex(r"\*\*[^*]+\*\*")]
    Strong,
    #[regex(r"\*[^* \n][^*]*\*")]
    #[regex("_[^_ \n][^_]*_")]
    Emphasis,
    #[regex(r"\\[!-/:-@\[-`{-~]")]
    Escape,
    #[regex(r"[^#`!\[\]<*_\\\n]+")]
    Text,
    #[regex(r"[#`!\[\]<*_\\]")]
    Punctuation,
    #[token("\n")] Newline,
}
