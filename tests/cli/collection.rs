//! A folder of designs, `all`, that changes at random. A seed always gives the same changes.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::support::{CLEAN, Project};

pub struct Collection {
    pub project: Project,
    state: u64,
    /// The folder of each entry. No two have had the same name.
    folders: Vec<String>,
}

impl Collection {
    /// It starts with an entry `child`, which extends a file that is no entry.
    pub fn new(seed: u64) -> Self {
        let child = "---\nname: Child\nextends: ../.base.md\n---\n";
        let mut collection = Self {
            project: Project::new(&[("all/.base.md", CLEAN), ("all/child/DESIGN.md", child)]),
            state: seed * 7919,
            folders: Vec::new(),
        };
        (0..3).for_each(|_| drop(collection.add()));
        collection
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.state = self.state * 48271 % 2_147_483_647;
        self.state as usize % limit
    }

    pub fn design(&mut self) -> String {
        let color = format!("#{:06x}", self.below(1 << 24));
        let name = format!("Name {}", self.below(100));
        let font = ["Inter", "Lora"][self.below(2)];
        CLEAN
            .replace("#1a1c1e", &color)
            .replace("Café", &name)
            .replace("Söhne", font)
    }

    pub fn add(&mut self) -> String {
        let folder = self.new_folder();
        let design = self.design();
        self.project.write(&format!("{folder}/DESIGN.md"), design);
        self.folders.push(folder.clone());
        format!("adding {folder}")
    }

    fn new_folder(&mut self) -> String {
        let category = ["", "shops/", "tools/"][self.below(3)];
        format!("all/{category}entry-{}", self.state)
    }

    /// Makes one change, and says what it was.
    pub fn change_an_entry(&mut self) -> String {
        if self.folders.is_empty() {
            return self.add();
        }
        let (index, design) = (self.below(self.folders.len()), self.design());
        let folder = self.folders[index].clone();
        let (file, text) = match self.below(8) {
            0 => return self.add(),
            1 => {
                let new = self.new_folder();
                fs::create_dir_all(self.project.path(&new).parent().unwrap()).unwrap();
                fs::rename(self.project.path(&folder), self.project.path(&new)).unwrap();
                self.folders[index] = new;
                return format!("renaming {folder}");
            }
            2 => {
                fs::remove_dir_all(self.project.path(&self.folders.remove(index))).unwrap();
                return format!("deleting {folder}");
            }
            3 => (format!("{folder}/DESIGN.md"), String::new()),
            4 => (
                format!("{folder}/README.md"),
                format!("Read {}.\n", self.state),
            ),
            5 => ("all/.base.md".to_owned(), design),
            6 => (
                "all/README.md".to_owned(),
                format!("- [Kid {}](child/): young\n", self.state),
            ),
            _ => (format!("{folder}/DESIGN.md"), design),
        };
        self.project.write(&file, &text);
        format!("writing {} bytes to {file}", text.len())
    }
}

/// Every file under `root`, by its path from there.
pub fn files_in(root: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(root).unwrap().map(Result::unwrap) {
        let (name, path) = (entry.file_name().into_string().unwrap(), entry.path());
        if path.is_dir() {
            let inside = files_in(&path).into_iter();
            files.extend(inside.map(|(path, bytes)| (format!("{name}/{path}"), bytes)));
        } else {
            files.insert(name, fs::read(path).unwrap());
        }
    }
    files
}
