"""Progress, Ctrl-C, and other threads."""

import signal
import threading
import time
from contextlib import suppress
from pathlib import Path

import mbv_solver as mbv
import networkx as nx
import pytest

# Every tree branches, and no cheap bound shows it. So this goes on until it is stopped.
LOPSIDED = nx.complete_bipartite_graph(20, 30)
ENDLESS = {"algorithm": "multi-start-ir", "starts": 4_000_000_000, "time_limit": 60, "threads": 1}


def test_progress_sees_a_tree_and_then_the_result():
    seen = []

    def stop(best):
        seen.append(best)
        raise StopIteration

    plan = mbv.solve(LOPSIDED, progress=stop, **ENDLESS)
    assert [best.stop_reason for best in seen] == [None, "cancelled"] and seen[1] is plan
    assert nx.is_tree(seen[0].to_networkx()) and plan.cost <= seen[0].cost


def test_a_quick_solve_reports_its_result():
    seen = []
    assert [mbv.solve([(1, 2)], progress=seen.append)] == seen[-1:]


def test_an_error_in_progress_ends_the_solve():
    with pytest.raises(ZeroDivisionError):
        mbv.solve(LOPSIDED, progress=lambda _: 1 / 0, **ENDLESS)
    deadline = time.monotonic() + 30
    while any("mbv-solver" in name for name in thread_names()):
        assert time.monotonic() < deadline
        time.sleep(0.01)


def thread_names():
    for thread in Path("/proc/self/task").iterdir():
        with suppress(OSError):
            yield (thread / "comm").read_text()


@pytest.fixture
def ctrl_c_raises():
    """A process that a shell starts in the background inherits SIGINT as ignored."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.usefixtures("ctrl_c_raises")
def test_ctrl_c_from_another_thread_keeps_the_best_plan():
    has_tree = threading.Event()

    def interrupt():
        has_tree.wait()
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        mbv.solve(LOPSIDED, progress=lambda _: has_tree.set(), **ENDLESS)
    assert caught.value.plan.stop_reason == "cancelled"


def test_two_threads_solve_at_once():
    both_running, plans = threading.Barrier(2, timeout=30), []

    def meet(best):
        if best.stop_reason is None:
            both_running.wait()
            raise StopIteration

    def solve():
        plans.append(mbv.solve(LOPSIDED, progress=meet, **ENDLESS))

    other = threading.Thread(target=solve)
    other.start()
    solve()
    other.join()
    assert [plan.stop_reason for plan in plans] == ["cancelled"] * 2
