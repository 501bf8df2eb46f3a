//! `designmd audit`.

use std::path::PathBuf;
use std::time::Duration;

use super::findings::{Accepting, Printer, Reporting};
use super::{Outcome, input, terminal};
use crate::audit::{self, Progress, report};
use crate::base::error::{Error, Result};
use crate::browser::{self, Browser, Session, Target};
use crate::project::workspace::Workspace;
use crate::project::{discover, files};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  designmd audit http://localhost:3000            A running app
  designmd audit dist/ --crawl --strict           A build, with the pages that it links to
  designmd audit page.html --report audit.html    With screenshots")]
pub(super) struct Arguments {
    /// Addresses, HTML files, or folders with an index.html
    #[arg(required = true, value_name = "URL|PATH")]
    targets: Vec<String>,
    /// The design to compare with [default: the project's DESIGN.md]
    #[arg(long, value_name = "FILE")]
    design: Option<PathBuf>,
    /// Follow links on the same origin
    #[arg(long)]
    crawl: bool,
    /// With --crawl, open no more pages than this
    #[arg(long, value_name = "NUMBER", default_value_t = 25, requires = "crawl")]
    max_pages: usize,
    /// Write an HTML file with each finding boxed on a screenshot
    #[arg(long, value_name = "FILE", conflicts_with = "write_baseline")]
    report: Option<PathBuf>,
    /// Judge only what is inside the elements that match
    #[arg(long, value_name = "SELECTOR")]
    only: Option<String>,
    /// Hide the findings inside the elements that match
    #[arg(long, value_name = "SELECTOR")]
    exclude: Vec<String>,
    #[command(flatten)]
    opening: Opening,
    #[command(flatten)]
    accepting: Accepting,
    #[command(flatten)]
    reporting: Reporting,
}

/// How `audit` and `import` open a page.
#[derive(clap::Args)]
pub(super) struct Opening {
    /// The browser to open pages in [default: CHROME_PATH, or an installed Chrome, Chromium or Edge]
    #[arg(long, value_name = "PATH")]
    browser: Option<PathBuf>,
    /// Log in with a cookies.txt, a JSON list of cookies, or Playwright's storage state
    #[arg(long, value_name = "FILE")]
    cookies: Option<PathBuf>,
    /// Look at a page only once an element matches
    #[arg(long, value_name = "SELECTOR")]
    wait_for: Option<String>,
    /// Give up on a page after this long
    #[arg(long, value_name = "SECONDS", default_value_t = browser::DEFAULT_SECONDS, value_parser = clap::value_parser!(u64).range(1..=3600))]
    timeout: u64,
}

impl Opening {
    pub fn options(&self) -> Result<browser::Options> {
        Ok(browser::Options {
            browser: self.browser.clone(),
            session: self
                .cookies
                .as_deref()
                .map(Session::read)
                .transpose()?
                .unwrap_or_default(),
            timeout: Some(Duration::from_secs(self.timeout)),
            wait_for: self.wait_for.clone(),
            ..browser::Options::default()
        })
    }
}

pub(super) fn run(arguments: &Arguments, workspace: &Workspace) -> Result<Outcome> {
    let config = workspace.config()?;
    let baselines = arguments.accepting.baselines(workspace)?;
    let design = input::design(&match &arguments.design {
        Some(path) => discover::design_at(path)?,
        None => audit::design_for(&arguments.targets[0], &config, workspace)?,
    })?;
    audit::ensure_tokens(&design)?;
    if let Some(path) = arguments
        .report
        .as_ref()
        .filter(|path| path.exists() && !report::is_one(path))
    {
        return Err(Error::new(format!(
            "--report would replace {}, which is no report; name another file",
            files::display(path)
        )));
    }

    let targets = arguments
        .targets
        .iter()
        .map(|own| Target::new(own, &workspace.root));
    let targets = targets.collect::<Result<Vec<_>>>()?;
    let browser = Browser::launch(browser::Options {
        only: arguments.only.clone(),
        exclude: [&config.audit.exclude[..], &arguments.exclude].concat(),
        takes_screenshots: arguments.report.is_some(),
        ..arguments.opening.options()?
    })?;
    let most_pages = arguments.crawl.then_some(arguments.max_pages);
    let (mut pages, errors) = audit::crawl(
        &browser,
        &targets,
        &design,
        most_pages,
        &mut |progress| match progress {
            Progress::Opening { name, number } if arguments.crawl => terminal::status(&format!(
                "Opening {name}, page {number} of at most {}",
                arguments.max_pages
            )),
            Progress::Opening { .. } => {}
            Progress::Redirected(note) | Progress::Stopped(note) => terminal::note(&note),
        },
    );
    drop(browser);
    if pages.is_empty() {
        return Ok(Outcome::BadInput.or_errors(&errors));
    }

    let warnings = audit::warnings(&pages);
    warnings.iter().for_each(terminal::warning);
    terminal::note(&format!("compared with {}", design.file_name));
    let project = audit::project(&mut pages, workspace);
    let mut checked = audit::check(&project, &pages, &design, &config.settings);
    if arguments.accepting.apply(baselines, &mut checked, &[])? {
        return Ok(Outcome::Clean.or_errors(&errors));
    }
    if let Some(path) = &arguments.report {
        let unseen = Vec::from_iter(errors.iter().map(Error::to_string).chain(warnings));
        files::write_atomically(
            path,
            report::render(&checked, &pages, &design, &unseen)?.as_bytes(),
        )?;
        terminal::status(&format!("Wrote {}", files::display(path)));
    }
    let printer = Printer::new(&arguments.reporting);
    let outcome =
        printer.report_on_code("audit", &project, checked, &arguments.accepting, workspace)?;
    Ok(outcome.or_errors(&errors))
}
