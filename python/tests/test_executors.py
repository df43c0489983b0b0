import multiprocessing
import os
import pickletools
import threading
from concurrent.futures import CancelledError, Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster
from distributed.protocol.pickle import dumps
from samples import Product

import sparsefactor as sf


def factor(box, **options):
    return sf.factor(box, variables=Product.variables, **options)


class Stalled(Executor):
    """Its tasks never run."""

    def __init__(self, cancels=False):
        self.futures, self.cancels = [], cancels

    def submit(self, task):
        self.futures.append(Future())
        if self.cancels:
            self.futures[-1].cancel()
        return self.futures[-1]


@pytest.mark.parametrize("tasks", [1, 3, 1000])
def test_threads_share_each_batch(tasks):
    box, threads = Product(0), []

    def values(p, points):
        threads.append(threading.current_thread())
        return box(p, points)

    with ThreadPoolExecutor(3) as executor:
        answer = factor(values, executor=executor, tasks=tasks)
    alone = factor(box)
    assert (answer, answer.stats.rounds) == (alone, alone.stats.rounds)
    assert threading.current_thread() not in threads
    assert min(tasks, 2) * answer.stats.rounds // 2 < len(threads) <= tasks * answer.stats.rounds


@pytest.mark.parametrize("field", ["Q", 7])
def test_processes(field):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as executor:
        assert factor(Product(1), executor=executor, field=field) == factor(Product(1), field=field)


def test_an_exception_reaches_the_caller_unchanged():
    error = TimeoutError("mine")

    def values(p, points):
        raise error

    with ThreadPoolExecutor(2) as executor, pytest.raises(TimeoutError) as caught:
        factor(values, executor=executor)
    assert caught.value is error


def test_the_timeout_cancels_waiting_tasks():
    executor = Stalled()
    with pytest.raises(sf.TimeLimitError):
        factor(Product(0), executor=executor, timeout=0.3)
    assert all(future.cancelled() for future in executor.futures)


def test_tasks_that_the_executor_cancels_end_the_wait():
    with pytest.raises(CancelledError):
        factor(Product(0), executor=Stalled(cancels=True))


@pytest.fixture(scope="module")
def client():
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        yield client


def test_dask_survives_the_death_of_a_worker(client, tmp_path):
    box, log, tombstone = Product(2), tmp_path / "calls", tmp_path / "killed"

    def values(p, points):
        with log.open("a") as calls:
            calls.write(".")
        if log.stat().st_size > 20:
            try:
                tombstone.touch(exist_ok=False)
                os._exit(1)
            except FileExistsError:
                pass
        return box(p, points)

    before = set(client.run(os.getpid).values())
    answer = factor(values, executor=client.get_executor(), tasks=8)
    client.wait_for_workers(2)
    assert len(before - set(client.run(os.getpid).values())) == 1
    assert answer == factor(box)


def test_dask_brings_an_exception_back(client):
    def values(p, points):
        raise LookupError("mine", 3)

    with pytest.raises(LookupError) as caught:
        factor(values, executor=client.get_executor())
    assert caught.value.args == ("mine", 3)


def test_dask_runs_a_retry_afresh(client, tmp_path):
    box, is_mended = Product(3), tmp_path / "mended"

    def values(p, points):
        if not is_mended.exists():
            raise LookupError("not yet")
        return box(p, points)

    with pytest.raises(LookupError) as kept:
        factor(values, executor=client.get_executor(), tasks=2, seed=0)
    is_mended.touch()
    assert factor(values, executor=client.get_executor(), tasks=2, seed=0) == factor(box)
    assert kept.value.args == ("not yet",)


def test_a_generator_runs_on_the_workers(client):
    box = Product(4)

    def values(p, points):
        yield from box(p, points)

    assert factor(values, executor=client.get_executor(), tasks=2) == factor(box)
    with pytest.raises(sf.BlackBoxError, match="too many"):
        factor(lambda p, points: iter(int, 1), executor=client.get_executor(), tasks=2)


def test_a_task_for_dask_does_not_name_the_package(client):
    task = sf._black_box._task(client.get_executor(), divmod, 7, 2)
    assert "sparsefactor._black_box" not in {text for _, text, _ in pickletools.genops(dumps(task))}
