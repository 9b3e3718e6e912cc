//! Gives each unsettled part its workers.

use super::crew::{Hand, Role};
use super::rota::Rota;
use super::standings::Standings;
use crate::solve::Settings;
use crate::solve::parallel::LARGE;
use crate::solve::random::Random;

/// A part that is most of the graph gets copies of its searchers, so that every thread has work.
/// Copies on a large part would only spend their turns catching up with each other.
pub(super) fn staff<'a, const ROLES: usize>(
    standings: &Standings<'a>,
    settings: &Settings,
    roles: impl Fn(usize) -> [Option<Role<'a>>; ROLES],
) -> Rota<'a> {
    let parts = standings.parts();
    let mut rota = Rota::new(settings.proof_memory);
    let mut random = Random::new(settings.seed);
    let size = |part: usize| parts[part].ends.len();
    let mut open: Vec<usize> =
        (0..parts.len()).filter(|&part| !standings.is_settled(part)).collect();
    open.sort_by_key(|&part| size(part));
    let total: usize = open.iter().map(|&part| size(part)).sum();
    for part in open {
        for role in roles(part).into_iter().flatten() {
            let memory = role.allowance(&parts[part], settings.proof_memory);
            let is_single = memory > 0 || size(part) > LARGE || matches!(role, Role::Relax);
            let copies =
                if is_single { 1 } else { (settings.threads.max(1) * size(part)).div_ceil(total) };
            for copy in 0..copies {
                rota.enrol(part, Hand::new(role, copy, copies, memory, random.bits()));
            }
        }
    }
    rota
}
