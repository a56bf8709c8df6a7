"""Work in other processes: on this machine through loky, which spawns them, or on a Dask cluster."""

import os
import signal
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

from entrobound.entropy.errors import InputError, brief
from entrobound.runtime import progress
from entrobound.solvers.clock import Clock
from entrobound.solvers.errors import SolverError

T = TypeVar("T")


def _start_worker(parent: int) -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    progress.silence()

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


class LocalPool:
    """Processes on this machine. One death fails every task in flight; ``recover`` then makes a new pool."""

    def __init__(self, jobs: int | None) -> None:
        import loky

        self.size = jobs or loky.cpu_count()
        self._loky, self._executor = loky, None

    def submit(self, function: Callable[..., T], *arguments: Any) -> "Future[T]":
        executor = self._executor = self._executor or self._loky.ProcessPoolExecutor(
            self.size, initializer=_start_worker, initargs=(os.getpid(),), env={"OPENBLAS_NUM_THREADS": "1"}
        )
        try:
            future: Future[T] = executor.submit(function, *arguments)
        except self._loky.BrokenProcessPool as error:
            future = Future()
            future.set_exception(error)
        return future

    def is_death(self, error: BaseException | None) -> bool:
        return isinstance(error, self._loky.BrokenProcessPool)

    def close(self) -> None:
        if self._executor:
            self._executor.shutdown(wait=True, kill_workers=True)
        self._executor = None

    recover = close


class DaskPool:
    """A Dask cluster, given by its scheduler's address or a Client. Dask itself retries a dead worker's tasks."""

    def __init__(self, scheduler: Any) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError('Dask is not installed; in the checkout, run: pip install ".[dask]"') from None
        self._died, self._ours = distributed.KilledWorker, not isinstance(scheduler, distributed.Client)
        try:
            self._client = (
                distributed.Client(str(scheduler), timeout=10, set_as_default=False) if self._ours else scheduler
            )
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {brief(scheduler)}: {error}") from None
        self._executor = self._client.get_executor(pure=False)
        self.size = 2 * max(1, sum(self._client.nthreads().values()))

    def submit(self, function: Callable[..., T], *arguments: Any) -> "Future[T]":
        future: Future[T] = self._executor.submit(function, *arguments)
        return future

    def is_death(self, error: BaseException | None) -> bool:
        return isinstance(error, self._died)

    def recover(self) -> None:
        """Nothing to do: the cluster outlives its workers."""

    def close(self) -> None:
        self._executor.shutdown(wait=False)
        if self._ours:
            self._client.close()


class NoPool:
    """This process alone, for work that takes less time than starting another."""

    size = 1

    def submit(self, function: Callable[..., T], *arguments: Any) -> "Future[T]":
        future: Future[T] = Future()
        future.set_result(function(*arguments))
        return future

    def is_death(self, error: BaseException | None) -> bool:
        return False

    def close(self) -> None:
        """There is nothing to stop."""

    recover = close


Pool = LocalPool | DaskPool | NoPool


def open_pool(jobs: int | None, scheduler: Any, quick: bool) -> Pool:
    if jobs is not None and (type(jobs) is not int or jobs < 1):
        raise InputError(f"the number of jobs must be a whole number of at least 1, not {brief(jobs)}")
    if scheduler is not None:
        return DaskPool(scheduler)
    return NoPool() if quick and jobs is None else LocalPool(jobs)


def run_apart(clock: Clock, function: Callable[..., T], *arguments: Any) -> T:
    """Run a call that cannot be interrupted in a process of its own, which is killed if time runs out."""
    pool = LocalPool(1)
    try:
        future = pool.submit(function, *arguments)
        while not wait([future], timeout=0.05).done:
            clock.tick()
        if pool.is_death(future.exception()):
            raise SolverError("the solver's process died, perhaps for lack of memory")
        return future.result()
    finally:
        pool.close()
