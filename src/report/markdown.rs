//! Markdown for a pull request: the verdict, a table of findings, and the proof of each folded away.

use super::excerpt::Sources;
use super::ranking::{self, Ranked};
use super::{Options, TextTable, VERSION, markdown_text, summary, words};
use crate::audit::Audit;
use crate::text::{Language, Text, shortened, text};

/// How many findings are explained in full. A comment on a pull request has a limited size.
const EXPLAINED: usize = 30;
const LISTED: usize = 5;

pub fn render(audit: &Audit, options: &Options) -> String {
    let language = options.language;
    let say = |text: &Text| markdown_text(text.get(language));
    let mut blocks =
        vec![format!("## tieout: {}\n", say(&summary::verdict(audit))), say(&summary::reach(audit)) + "\n"];
    blocks.extend(summary::caveats(audit).iter().map(|caveat| format!("> {}\n", say(caveat))));
    if let Some(incomplete) = summary::incomplete(audit) {
        blocks.extend([format!("**{}**\n", say(&incomplete)), bullets(&summary::problem_lines(audit), "", language)]);
    }
    let (findings, sources) = (ranking::open(audit), Sources::new(audit, language));
    let groups = ranking::groups(&findings);
    if !findings.is_empty() {
        blocks.push(overview(&findings, &sources).markdown());
        blocks.extend(groups.iter().take(EXPLAINED).map(|group| proof(group, &sources)));
    }
    if groups.len() > EXPLAINED {
        let hint = text!(
            "The first {EXPLAINED} findings are explained here. The HTML report explains them all.",
            "ここでは最初の {EXPLAINED} 件だけを説明しています。全件の説明は HTML 版にあります。"
        );
        blocks.push(say(&hint) + "\n");
    }
    blocks.extend(summary::accepted_grid(audit, language).map(|grid| grid.markdown()));
    blocks.push(format!("### {}\n", say(&text!("What was checked", "検算の範囲"))));
    blocks.push(summary::coverage_grid(audit, language).markdown());
    let unchecked = options.list_unchecked.then(|| summary::unchecked_grid(audit, language)).flatten();
    let untraced = options.list_unchecked.then(|| summary::untraced_grid(audit, language)).flatten();
    blocks.extend(unchecked.into_iter().chain(untraced).map(|grid| grid.markdown()));
    if summary::unread_count(audit) > 0 {
        blocks.push(format!("### {}\n", say(&summary::unread_heading(audit))));
        blocks.push(bullets(&summary::unread_lines(audit, 4 * LISTED), "", language));
    }
    blocks.push(format!("<sub>tieout {VERSION}</sub>\n"));
    blocks.join("\n")
}

fn overview<'a>(findings: &[Ranked<'a>], sources: &Sources<'a>) -> TextTable {
    let language = sources.language;
    let headings = [
        text!("No.", "番号"),
        text!("severity", "重大度"),
        text!("place", "箇所"),
        text!("printed", "記載値"),
        text!("should be", "正しい値"),
        text!("finding", "指摘内容"),
    ];
    let mut grid = TextTable::headed(headings, language).numeric([0, 3, 4]);
    for &Ranked { number, finding } in findings {
        grid.row([
            &number.to_string(),
            words::severity(finding.severity).get(language),
            &sources.address(finding),
            &shortened(&finding.printed, 40),
            &shortened(finding.expected_in(language).unwrap_or_default(), 40),
            finding.message.get(language),
        ]);
    }
    grid
}

/// Of a group, the first stands for all.
fn proof<'a>(group: &[Ranked<'a>], sources: &Sources<'a>) -> String {
    let (Ranked { number, finding }, language) = (group[0], sources.language);
    let say = |text: &Text| markdown_text(text.get(language));
    // Markdown's escapes do not work inside an HTML tag, so the summary holds no text of the user's.
    let title = match group.len() - 1 {
        0 => text!("The proof of No. {number}", "番号 {number} の根拠"),
        more => text!(
            "The proof of No. {number}, and of {more} more like it",
            "番号 {number} の根拠（ほか {more} 件も同様）"
        ),
    };
    let mut block = format!("<details><summary>{}</summary>\n\n", title.get(language));
    block += &format!("{} ({})\n\n", say(&finding.message), markdown_text(&finding.id));
    if let Some(correction) = words::correction(finding, language) {
        block += &format!("- {}\n", say(&correction));
    }
    for detail in words::details(finding, sources, LISTED) {
        block += &match &detail.lines[..] {
            [line] => format!("- **{}**: {}\n", say(&detail.heading), say(line)),
            lines => format!("- **{}**:\n{}", say(&detail.heading), bullets(lines, "  ", language)),
        };
    }
    block + "\n</details>\n"
}

fn bullets(lines: &[Text], indent: &str, language: Language) -> String {
    lines.iter().map(|line| format!("{indent}- {}\n", markdown_text(line.get(language)))).collect()
}
