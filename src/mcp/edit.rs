//! The `edit` tool, which answers with a patch and writes nothing.

use super::call::Call;
use crate::base::error::{Error, Result};
use crate::edit::Set;
use crate::workbench::edit::Request;

pub(super) fn edit_design(call: &mut Call<'_>) -> Result<String> {
    let design = call.design()?;
    let arguments = &call.arguments;
    let (path, value) = (&*arguments.token, &*arguments.value);
    let request = match (&*arguments.action, path.is_empty(), value) {
        ("set" | "rename", _, "") | ("set" | "rename" | "remove", true, _) => {
            return Err(Error::new(
                "send `token`, and for `set` and `rename` also `value`",
            ));
        }
        ("set", ..) => Request::Set(Set {
            path,
            value,
            theme: arguments.theme.as_deref(),
            moves_shades: arguments.shades,
            may_add: arguments.add,
        }),
        ("rename", ..) => Request::Rename {
            path,
            name: value,
            in_code: arguments.code,
        },
        ("remove", ..) => Request::Remove { path },
        ("fix-contrast", ..) => Request::FixContrast,
        ("add-theme", _, "" | "dark") => Request::AddDarkTheme,
        _ => {
            return Err(Error::new(
                "`action` is set, rename, remove, fix-contrast, or add-theme with the value dark",
            ));
        }
    };
    let plan = call.workbench.plan(&design, &request, &call.documents)?;
    let patch = plan.patch()?;
    call.notes = [plan.summary, plan.notes].concat();
    Ok(if patch.is_empty() {
        "Nothing changes.\n".to_owned()
    } else {
        patch
    })
}
