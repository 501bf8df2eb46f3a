//! Which removed file an added one was.

use foldhash::{HashMap, HashSet};

/// The share of their text that two versions of one file have in common. Git's default is the same.
const SAME_FILE: f64 = 0.5;

/// For each of `added`, the index of the one of `removed` that it is most like, each used once.
pub(crate) fn sources(removed: &[&str], added: &[&str]) -> Vec<Option<usize>> {
    fn lines(text: &str) -> HashSet<&str> {
        text.lines().map(str::trim).collect()
    }
    let size = |lines: &HashSet<&str>| lines.iter().map(|line| line.len()).sum::<usize>();

    let (mut holders, mut sizes) = (HashMap::<_, Vec<_>>::default(), Vec::new());
    for (from, text) in removed.iter().enumerate() {
        let lines = lines(text);
        sizes.push(size(&lines));
        for line in lines {
            holders.entry(line).or_default().push(from);
        }
    }

    let mut likely = Vec::new();
    for (to, text) in added.iter().enumerate() {
        let (lines, mut shared) = (lines(text), vec![0; removed.len()]);
        for line in &lines {
            for &from in holders.get(line).into_iter().flatten() {
                shared[from] += line.len();
            }
        }
        let own_size = size(&lines);
        let shares = (shared.into_iter().enumerate())
            .map(|(from, bytes)| (bytes as f64 / own_size.max(sizes[from]) as f64, from, to));
        likely.extend(shares.filter(|(share, ..)| *share >= SAME_FILE));
    }
    likely.sort_by(|first, second| second.0.total_cmp(&first.0));

    let (mut sources, mut taken) = (vec![None; added.len()], HashSet::default());
    for (_, from, to) in likely {
        if sources[to].is_none() && taken.insert(from) {
            sources[to] = Some(from);
        }
    }
    sources
}
