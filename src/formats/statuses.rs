//! The words by which files say whether a link carries light.

use super::attributes::plain;
use crate::graph::LinkStatus;

const IN_SERVICE: &str = "inservice is active up live lit connected operational enabled online ok \
                          inuse existing deployed installed built working normal production yes true";
const PLANNED: &str = "plan future designed deploying notbuilt unbuilt";
const OUT_OF_SERVICE: &str = "outofservice notinservice oos inactive down offline disabled \
                              disconnected unavailable failed faulty broken cut retired abandoned \
                              removed dismantled deprecated cancelled canceled deployfailed \
                              undeployed no false";
/// These may go on, as in "Planned 2027".
const PLANNED_STEMS: &str = "planned planning proposed underconstruction inconstruction";
const OUT_OF_SERVICE_STEMS: &str = "decom";

pub fn named(word: &str) -> Option<LinkStatus> {
    let word = plain(word);
    let is = |words: &str| words.split(' ').any(|known| word == known);
    let starts = |stems: &str| stems.split(' ').any(|stem| word.starts_with(stem));
    if is(IN_SERVICE) {
        Some(LinkStatus::InService)
    } else if is(PLANNED) || starts(PLANNED_STEMS) {
        Some(LinkStatus::Planned)
    } else {
        (is(OUT_OF_SERVICE) || starts(OUT_OF_SERVICE_STEMS)).then_some(LinkStatus::OutOfService)
    }
}
