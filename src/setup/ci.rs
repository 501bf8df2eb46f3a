//! The GitHub workflow that keeps the design, its exports and the code in step.

use std::fs;
use std::path::Path;
use std::str::FromStr;

use super::plan::Plan;
use crate::base::error::Error;
use crate::project::files;

/// Where designmd's action is hosted, and its pin.
#[derive(Clone)]
pub(crate) struct Action(String);

impl FromStr for Action {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let is_a_name = |part: &str| {
            part.starts_with(|c: char| c.is_ascii_alphanumeric())
                && part
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || "-_./".contains(c))
        };
        match text.split_once('@') {
            Some((place, pin)) if place.contains('/') && is_a_name(place) && is_a_name(pin) => {
                Ok(Self(text.to_owned()))
            }
            _ => Err(Error::new("write it as OWNER/REPO@REF")),
        }
    }
}

/// Plans the workflow for the project in `root`, or without an action says how to get it.
pub(super) fn offer(action: Option<&Action>, root: &Path, plan: &mut Plan) {
    let folder = plan.top.join(".github/workflows");
    let mut workflows = fs::read_dir(&folder).into_iter().flatten().flatten();
    if workflows
        .any(|own| fs::read_to_string(own.path()).is_ok_and(|text| text.contains("designmd check")))
    {
        return;
    }
    let Some(action) = action else {
        let offer = "To check each pull request on GitHub, run `designmd setup --ci OWNER/designmd@COMMIT`, with the repository that you got designmd from";
        plan.advice.insert(offer.to_owned());
        return;
    };
    let inside = files::display(&files::relative(root, &plan.top));
    plan.edit(
        &folder.join("designmd.yml"),
        "check each pull request",
        |text| match text {
            "" => Ok(workflow(action, &inside)),
            _ => Err(Error::new("it holds another workflow")),
        },
    );
}

fn workflow(Action(action): &Action, folder: &str) -> String {
    let defaults = match folder {
        "." => String::new(),
        _ => format!(
            "    defaults:\n      run:\n        working-directory: {}\n",
            serde_json::json!(folder)
        ),
    };
    let commands = [
        "lint --format github",
        "export --check",
        "check --strict --format github",
    ];
    let steps = commands
        .map(|own| format!("      - if: ${{{{ !cancelled() }}}}\n        run: designmd {own}\n"));
    format!(
        "\
name: Design
on:
  pull_request:
  push:
    branches: [main]
permissions:
  contents: read
jobs:
  design:
    runs-on: ubuntu-latest
{defaults}    steps:
      - uses: actions/checkout@v7
      - uses: {action}
        with:
          args: ''
{}",
        steps.concat()
    )
}
